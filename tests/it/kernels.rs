//! Each vector kernel on each instruction set against the plain loop, at every length and
//! alignment, between unreadable pages. After a crash, `--nocapture` shows the last pattern.

use const_dfa_compiler::{Isa, Use};
use const_dfa_tests::compare::Failure;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::{below, pick};
use const_dfa_tests::load;
use const_dfa_tests::operation::Operation;
use const_dfa_tests::run::{aloud, rng};
use const_dfa_tests::spec::{Dialect, Spec};
use const_dfa_tests::subject::Subject;

use crate::fence::Fenced;

const LONGEST: usize = 300;
const WIDEST_VECTOR: usize = 64;

struct Kernel {
    spec: Spec,
    plain: Box<dyn Subject>,
    tuned: Vec<(Config, Box<dyn Subject>)>,
    memory: Fenced,
}

impl Kernel {
    fn new(path: &str, pattern: &str) -> Self {
        println!("{path}: {pattern}");
        let spec = Spec::regex(Dialect::Bytes, pattern);
        let configs = Isa::available().map(|isa| Config::only(path).on(isa));
        Kernel {
            plain: load::subject(&spec, &Config::paths(Use::Never)),
            tuned: configs
                .map(|config| (config.clone(), load::subject(&spec, &config)))
                .collect(),
            memory: Fenced::new(LONGEST + WIDEST_VECTOR),
            spec,
        }
    }

    /// Places `haystack` `gap` bytes after the first unreadable page, or against the second.
    fn compare(&mut self, operation: Operation, haystack: &[u8], gap: Option<usize>) {
        let expected = self.plain.answer(operation, haystack);
        let placed = match gap {
            Some(gap) => self.memory.at_start(gap, haystack),
            None => self.memory.at_end(haystack),
        };
        for (config, subject) in &self.tuned {
            let actual = subject.answer(operation, placed);
            if actual != expected {
                let failure = Failure {
                    spec: self.spec.clone(),
                    options: format!("{config}, alignment {}", placed.as_ptr().addr() % 64),
                    haystack: haystack.to_vec(),
                    operation: Some(operation),
                    expected,
                    actual,
                };
                panic!("{failure}");
            }
        }
    }
}

/// Without this, a test could be comparing the plain loop with itself.
#[track_caller]
fn assert_takes(path: &str, method: &str, pattern: &str) {
    let strategy = |config| {
        let compiled = load::compile(&Spec::regex(Dialect::Bytes, pattern), &config).unwrap();
        let mut operations = compiled.report.operations.into_iter();
        operations
            .find(|operation| operation.name == method)
            .unwrap()
            .strategy
    };
    let (plain, tuned) = (
        strategy(Config::paths(Use::Never)),
        strategy(Config::only(path)),
    );
    assert_ne!(
        plain, tuned,
        "{method} of {pattern:?} does not take the fast path `{path}`"
    );
}

/// Hides `needle`, whole or cut by an end of the haystack, in `filler` strewn with `decoy`.
/// What earlier haystacks left around this one is bait for a read that strays within the pages.
fn search(path: &str, pattern: &str, [filler, decoy, needle]: [&str; 3]) {
    assert_takes(path, "find", pattern);
    let mut kernel = Kernel::new(path, pattern);
    let rng = &mut rng(pattern);
    let backgrounds = [1, 7, 90, LONGEST].map(|gap| {
        let unit = filler.repeat(gap) + decoy;
        unit.repeat(2 * LONGEST / unit.len() + 1).into_bytes()
    });
    let mut haystack = Vec::new();
    for len in 0..=LONGEST {
        let against_pages = [Some(0), None].repeat(4);
        for gap in (1..WIDEST_VECTOR).map(Some).chain(against_pages) {
            haystack.clear();
            haystack.extend_from_slice(&backgrounds[below(rng, backgrounds.len())][..len]);
            let last = len.saturating_sub(needle.len());
            let anywhere = below(rng, len + 1);
            let at = pick(
                rng,
                &[
                    0,
                    last,
                    len.min(last + 1),
                    len,
                    anywhere,
                    anywhere,
                    anywhere,
                ],
            );
            let fits = needle.len().min(len - at);
            haystack[at..at + fits].copy_from_slice(&needle.as_bytes()[..fits]);
            let from = Operation::FindAt(below(rng, len + 1));
            let operation = pick(
                rng,
                &[Operation::Find, Operation::Find, Operation::IsMatch, from],
            );
            kernel.compare(operation, &haystack, gap);
        }
    }
}

macro_rules! searches {
    ($($name:ident: $path:literal, $pattern:literal, $texts:expr;)*) => {$(
        #[test]
        fn $name() {
            search($path, $pattern, $texts);
        }
    )*};
}

searches! {
    one_byte: "skip", "@", [" ", "`", "@"];
    one_literal: "skip", "quartz", [" ", "quertz", "quartz"];
    long_literal: "skip", "Z-{70}Q", [" ", "Z--Q", &format!("Z{}Q", "-".repeat(70))];
    case_insensitive_literal: "skip", "(?i)jinx", [" ", "JiMX", "jInX"];
    literal_with_wide_case_partners: "skip", "(?i)kiosk", [" ", "KIOS", "\u{212A}ioſk"];
    non_ascii_literal: "skip", "Щука", ["о", "Щуко", "Щука"];
    case_insensitive_non_ascii_literal: "skip", "(?i)щука", ["о", "ЩУКО", "ЩуКа"];
    three_literals: "skip", "fox|quail|zebra", [" ", "foquaizebr", "quail"];
    many_literals: "skip", "ant|bee|cod|doe|eel|fly|gnu|hen|jay|koi|owl|yak", [" ", "aeebnt", "yak"];
    leading_range: "skip", "[0-9]+", ["x", "/:", "907"];
    leading_class: "skip", "[#%+=A-F^~][a-z]", [" ", "$a~~", "~z"];
    run_of_a_class: "skip", "[a-z_]{9}", [" ", "abcdefgh", "long_word"];
    run_longer_than_a_vector: "skip", "[a-zé]{20,}", ["-", "abcdefghijklmnopqré", "ébcdefghijklmnopqrst"];
    byte_confirmed_by_sets: "skip", "/[a-z_.-]{2}", [" ", "//a/", "/a-"];
    literal_at_a_line_end: "skip", "(?m)[a-z]*[QZ]$", [" ", "Q;", "aZ\n"];
    alternative_literal: "alternative", "@@[a-z]{0,9}#~", [" ", "@@ ", "@@a#~"];
    folded_range: "skip", "(?i)[x-z]", [" ", "w{[", "Y"];
    literals_of_two_scripts: "skip", "щука|quail|ёж", [" ", "щуquё", "ёж"];
    inner_literal: "skip", "[a-z]+@@[a-z]+", [" ", "a@b @@ ", "me@@it"];
    suffix_literal: "skip", "[a-z]+QZ", [" ", " QZ aQ", "abcQZ"];
    run_of_characters: "skip", "[a-zа-я]{6}", [" ", "абвгд", "абвгдf"];
    hashed_short_literals: "hashing", "ox|ant|bee|zebra|quetzal", [" ", "zebr quetza", "ant"];
    hashed_long_literals: "hashing", "(?i)kestrel|albatross|пеликан", [" ", "KESTRE albatro", "\u{212A}eStrel"];
    loop_left_by_one_byte: "loops", "(?-u)^[^;]*;", ["x", ":", ";"];
    loop_left_by_few_bytes: "loops", r#"^(?:[^"\\]|\\.)*""#, ["x", "é\\\"", "\""];
    loop_over_a_class: "loops", "^[a-z0-9_]*[ ;]", ["x", "_9", ";"];
}

/// These loops read in blocks, so a fault goes at each offset of each length.
#[test]
fn shifts_and_pairs() {
    for (path, pattern) in [
        ("shift", "[ab]*abb"),
        ("shift", r"\w*abb"),
        ("pairs", "[ab]*abb"),
        ("pairs", r"\w*abb"),
    ] {
        assert_takes(path, "is_full_match", pattern);
        let mut kernel = Kernel::new(path, pattern);
        let text = "ab".repeat(LONGEST) + "b";
        for len in 0..=LONGEST {
            for at in (len % 7..=len).step_by(7) {
                let mut haystack = text.as_bytes()[text.len() - len..].to_vec();
                let fault = [&b"b"[..], b" ", "é".as_bytes(), b"\xC3"][at % 4];
                haystack[at..]
                    .iter_mut()
                    .zip(fault)
                    .for_each(|(byte, &new)| *byte = new);
                kernel.compare(
                    Operation::IsFullMatch,
                    &haystack,
                    (at % 3 == 0).then_some(0),
                );
            }
        }
    }
}

/// One class for each position, with a member and the non-members beside it.
const POSITIONS: [(&str, u8, [u8; 2]); 5] = [
    ("[0-9]", b'9', *b"/:"),
    ("[a-f]", b'a', *b"`g"),
    ("-", b'-', [b',', b'-' | 0x80]),
    ("[0-9A-Fa-f]", b'F', *b"G@"),
    ("[A-Z]", b'A', [b'a', 0xFF]),
];

#[test]
fn fixed_length() {
    for width in 1..=64 {
        let positions = || POSITIONS.iter().cycle().skip(width);
        let pattern: String = positions().take(width).map(|position| position.0).collect();
        // Anything shorter is less than one load, and is left to the DFA.
        if width >= 4 {
            assert_takes("fixed", "is_full_match", &pattern);
        }
        let mut kernel = Kernel::new("fixed", &pattern);
        let mut compare = |hay: &[u8], gap| kernel.compare(Operation::IsFullMatch, hay, gap);

        let valid: Vec<u8> = positions()
            .take(LONGEST)
            .map(|position| position.1)
            .collect();
        for len in 0..=LONGEST {
            compare(&valid[..len], Some(0));
            compare(&valid[..len], None);
        }
        for gap in (0..WIDEST_VECTOR).map(Some).chain([None]) {
            let mut haystack = valid[..width].to_vec();
            compare(&haystack, gap);
            for (at, (_, member, others)) in positions().take(width).enumerate() {
                haystack[at] = others[gap.unwrap_or(0) % 2];
                compare(&haystack, gap);
                haystack[at] = *member;
            }
        }
    }
}

#[test]
fn says_which_instruction_sets_go_untested() {
    let available: Vec<Isa> = Isa::available().collect();
    assert!(available.contains(&Isa::Portable));
    for isa in [Isa::Base, Isa::Ssse3, Isa::Avx2, Isa::Avx512] {
        if !available.contains(&isa) {
            aloud(&format!(
                "SKIPPED: the kernels for {isa:?}, which this CPU lacks"
            ));
        }
    }
}
