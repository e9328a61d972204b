//! Every small pattern on every short string, against `regex`.

use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::exhaustive::{patterns, strings};
use const_dfa_tests::run::scaled;
use const_dfa_tests::spec::{Dialect, Spec};

/// Each pattern runs as a user gets it, on the NFA, and under one more configuration in turn.
fn run(dialect: Dialect, atoms: &[&str], operators: &[&str], nodes: usize, haystacks: &[Vec<u8>]) {
    let nodes = nodes + scaled(1).ilog10() as usize;
    let (always, others) = Config::all().split_at(2);
    for (pattern, other) in patterns(atoms, operators, nodes)
        .iter()
        .zip(others.iter().cycle())
    {
        let configs = [always, std::slice::from_ref(other)].concat();
        check_valid(&Spec::regex(dialect, pattern), &configs, haystacks);
    }
}

#[test]
fn priorities() {
    let operators = ["X*", "X+", "X?", "X*?", "X+?", "X??"];
    run(
        Dialect::Text,
        &["a", "b", ""],
        &operators,
        4,
        &strings(&["a", "b"], 3),
    );
}

#[test]
fn groups_in_loops() {
    let operators = ["(X)*", "(X)+?", "(X?)"];
    run(
        Dialect::Text,
        &["a", "([ab])", "()"],
        &operators,
        4,
        &strings(&["a", "b"], 4),
    );
}

#[test]
fn overlapping_alternatives() {
    run(
        Dialect::Text,
        &["a", "ab", ".", "b$"],
        &["X+"],
        5,
        &strings(&["a", "b"], 4),
    );
}

/// Long enough for the check of all positions at once, with characters that take
/// as many bytes as an ASCII branch does.
#[test]
fn fixed_shapes_beside_longer_characters() {
    let atoms = ["(?:aa|é)", "(?:a1|1a)", r"\w\d", "..", "a{3}"];
    run(
        Dialect::Text,
        &atoms,
        &["X?", "X{2}"],
        3,
        &strings(&["a", "1", "é"], 5),
    );
}

#[test]
fn counted_repetition() {
    let operators = ["X{0}", "(X){2}", "X{2,}", "(X){0,2}", "X{1,2}?", "X{2,}?"];
    run(
        Dialect::Text,
        &["a", "[ab]", "b?"],
        &operators,
        3,
        &strings(&["a", "b"], 5),
    );
}

#[test]
fn line_anchors() {
    let atoms = [
        ".", r"\n", r"\r", "^", "$", "(?m:^)", "(?m:$)", "(?Rm:^)", "(?Rm:$)",
    ];
    run(
        Dialect::Text,
        &atoms,
        &["X*"],
        3,
        &strings(&["a", "\n", "\r"], 3),
    );
}

#[test]
fn word_boundaries() {
    let atoms = [
        ".",
        "é",
        r"\b",
        r"\B",
        r"\<",
        r"\>",
        r"\b{start-half}",
        r"(?-u:\b)",
        r"(?-u:\B)",
    ];
    run(
        Dialect::Text,
        &atoms,
        &["X+"],
        3,
        &strings(&["a", "é", "€"], 3),
    );
}

#[test]
fn word_boundaries_in_invalid_utf8() {
    let atoms = [
        ".",
        "(?-u:.)",
        r"\b",
        r"\B",
        r"\>",
        r"\b{start-half}",
        r"\b{end-half}",
    ];
    run(
        Dialect::Bytes,
        &atoms,
        &["X*"],
        3,
        &strings(&[b"a", b" ", b"\xC3", b"\xA9"], 3),
    );
}

/// `regex` looks up to four bytes back for the character before a boundary.
#[test]
fn word_boundaries_after_stray_continuation_bytes() {
    let mut haystacks = Vec::new();
    for before in ["", "a", " ", "é", "×", "中", "€", "𝛃", "😀"] {
        for strays in 0..6 {
            for after in ["", "a", " ", "é"] {
                haystacks
                    .push([before.as_bytes(), &[0x80; 5][..strays], after.as_bytes()].concat());
            }
        }
    }
    for look in [
        r"\b",
        r"\B",
        r"\<",
        r"\>",
        r"\b{start-half}",
        r"\b{end-half}",
    ] {
        for shape in ["X", r"X\w", r".X", r"(?-u:\x80)X", r"(?-u:[^a])*?X(.)"] {
            let spec = Spec::regex(Dialect::Bytes, &shape.replace('X', look));
            check_valid(&spec, &Config::all()[..2], &haystacks);
        }
    }
}

#[test]
fn raw_bytes_beside_characters() {
    let atoms = ["é", ".", "[^é]", r"(?-u:\xC3)", r"(?-u:\xA9)", "(?-u:[^a])"];
    run(
        Dialect::Bytes,
        &atoms,
        &["X*", "(X??)"],
        3,
        &strings(&[b"a", b"\xC3", b"\xA9"], 4),
    );
}

#[test]
fn large_classes_on_every_character() {
    let step = 64usize.div_ceil(scaled(1)) | 1;
    let all = ('\0'..'\u{3100}')
        .chain(('\u{3100}'..=char::MAX).step_by(step))
        .chain([char::MAX]);
    let haystack = [all.collect::<String>().into_bytes()];
    let configs = [
        Config::default(),
        Config::default().for_size(),
        Config::default().size_limit(0),
    ];
    for pattern in [
        r"(\p{Lu}+)|(\p{Ll}+)|(\d+)|(\s+)|(\p{Han}+)|(\w+)",
        r"\b",
        r"(?i)[a-zσǆ]+",
    ] {
        check_valid(&Spec::regex(Dialect::Text, pattern), &configs, &haystack);
    }
}
