//! Seeded patterns and texts, over text and bytes and in several scripts.

use const_dfa_compiler::{Kind, load::lexer};
use const_dfa_engine::operations::{Lexed, LexerOperations, Lexing};
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::generate::pick;
use const_dfa_tests::load;
use const_dfa_tests::operation::Operation::{self, *};
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};
use fastrand::Rng;

use super::Engine::{self, Bits, Pike, ProgramThenBits, ProgramThenPike};
use super::cases::{OF_A_REGEX, OF_A_SET};
use super::meter::{bytes_read, page_size};
use super::{Case, MOST_PASSES, MOST_PASSES_OF_PROGRAM, PAGES};

const ENGINES: &[Engine] = &[
    Engine::Default,
    ProgramThenBits,
    ProgramThenPike,
    Bits,
    Pike,
];

/// Ways to read on to the end of a text that holds no `\x01`.
const OVERRUNS: &[&str] = &[r"(?s:.)*\x01", r"[^\x01]*?\x01", r"(?s:..)+\x01"];

fn most_passes(engine: Engine) -> f64 {
    match engine {
        Bits | Pike => MOST_PASSES,
        _ => MOST_PASSES_OF_PROGRAM,
    }
}

/// With `overrunning`, the first pattern has a better branch that fails only at the far end.
fn draw_spec(rng: &mut Rng, kind: Kind, count: usize, overrunning: bool) -> Spec {
    let palette = pick(rng, &[Palette::PLAIN, Palette::ASCII, Palette::UNICODE]);
    let mut draw = Patterns { rng, palette };
    let mut patterns: Vec<String> = (0..count)
        .map(|_| match draw.rng.bool() {
            true => draw.searchable().to_string(),
            false => draw.tree(6).to_string(),
        })
        .collect();
    if overrunning {
        let (first, overrun) = (&patterns[0], pick(rng, OVERRUNS));
        patterns[0] = format!("(?:{first}){overrun}|(?:{first})");
    }
    Spec::new(kind, pick(rng, &[Dialect::Bytes, Dialect::Text]), &patterns)
}

/// Text drawn from the patterns, of which at most one part in `parts` is kept.
fn draw_text(rng: &mut Rng, spec: &Spec, parts: usize) -> Vec<u8> {
    let mut text = Haystacks::new(rng, spec).sample(3);
    text.retain(|&byte| byte != 1);
    text.truncate((text.len() / parts).min(200));
    if spec.needs_utf8() {
        text = String::from_utf8_lossy(&text).into_owned().into();
    }
    text.extend(pick(rng, &["~", " ", "é", "語"]).as_bytes());
    text
}

/// `each` has the kinds of macro, with a number of patterns and the operations to run.
fn check(name: &str, iterates: bool, each: &[(Kind, usize, &[Operation])]) {
    let rng = &mut rng(name);
    let (count, mut checked) = (scaled(if iterates { 12 } else { 30 }), 0);
    for _ in 0..count {
        let ((kind, patterns, operations), engine) = (pick(rng, each), pick(rng, ENGINES));
        let spec = draw_spec(rng, kind, patterns, iterates);
        let Ok(compiled) = load::compile(&spec, &engine.config()) else {
            continue;
        };
        let case = Case {
            head: Vec::new(),
            // A match would end a single search at once, so its unit is one that has been cut short.
            unit: draw_text(rng, &spec, if iterates { 1 } else { 2 }),
            tail: draw_text(rng, &spec, 1),
            most_passes: most_passes(engine),
            spec,
        };
        case.check_compiled(engine, &compiled, operations);
        checked += 1;
    }
    assert!(checked * 3 >= count, "only {checked} of {count} compiled");
}

#[test]
fn one_search() {
    let each = [(Kind::Regex, 1, OF_A_REGEX), (Kind::Set, 2, OF_A_SET)];
    check("growth", false, &each);
}

#[test]
fn iteration() {
    let each = [
        (Kind::Regex, 1, &[FindIter][..]),
        (Kind::Regex, 1, &[CapturesIter]),
        (Kind::Set, 2, &[SetFindIter]),
        (Kind::Set, 2, &[Tokens]),
    ];
    check("growth of iteration", true, &each);
}

/// After each token it may change to another mode, as `morph` does, or go on later, as `bump` does.
fn lex_restlessly(modes: &[LexerOperations], text: &[u8], is_text: bool, mut rng: Rng) {
    let (mut lexing, mut mode, mut at) = (Lexing::new(), modes[0], 0);
    loop {
        at = match lexing.read(mode, text, at) {
            Lexed::Token(_, _, end) => end,
            Lexed::Unmatched(at) => at + 1,
            Lexed::End(_) => return,
        };
        match rng.u8(..4) {
            0 => {
                mode = pick(&mut rng, modes);
                lexing.change_rules();
            }
            1 => at += rng.usize(..4),
            _ => {}
        }
        while is_text && text.get(at).is_some_and(|byte| byte & 0xC0 == 0x80) {
            at += 1;
        }
    }
}

#[test]
fn lexers_that_morph_and_bump() {
    let rng = &mut rng("growth of lexers");
    let (count, mut checked) = (scaled(6), 0);
    // Most drawn lexers are refused, for a rule that can be empty or can never win.
    for _ in 0..20 * count {
        let mut specs = [(); 3].map(|()| draw_spec(rng, Kind::Lexer, 2, true));
        let (dialect, engine) = (specs[0].dialect, pick(rng, ENGINES));
        specs.iter_mut().for_each(|spec| spec.dialect = dialect);
        let modes = specs.iter().filter_map(|spec| {
            let compiled = load::compile(spec, &engine.config()).ok()?;
            lexer(&compiled.program, &load::intern)
        });
        let modes: Vec<_> = modes.collect();
        if modes.len() < 2 {
            continue;
        }
        let unit: Vec<u8> = specs.iter().flat_map(|it| draw_text(rng, it, 1)).collect();
        let text = unit.repeat(6 * PAGES * page_size() / unit.len());
        let (bound, fork) = (
            modes.len() * most_passes(engine) as usize * text.len(),
            rng.fork(),
        );
        let is_text = specs[0].needs_utf8();
        let lex = move |text: &[u8]| lex_restlessly(&modes, text, is_text, fork);
        let read = bytes_read(&text, bound, lex);
        let unit = unit.escape_ascii();
        assert!(
            read.is_some(),
            "{engine:?}, {specs:#?}, \"{unit}\" repeated"
        );
        checked += 1;
        if checked == count {
            return;
        }
    }
    panic!("only {checked} of {count} compiled");
}
