//! An enum's lexer against a plain one, which tries each rule on its own at each position.

use const_dfa_compiler::lexer::conflicts;
use const_dfa_compiler::report::Engine;
use const_dfa_compiler::{Compiled, Kind, Options, Subsearch, load};
use const_dfa_engine::operations::{Lexed, LexerOperations, Lexing, Spans};
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::generate::{below, pick};
use const_dfa_tests::load::{compile, intern};
use const_dfa_tests::operation::Groups;
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};
use fastrand::Rng;
use regex_automata::nfa::thompson::{self, pikevm};
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

mod shortcut;

struct Rule(pikevm::PikeVM, pikevm::Cache);

impl Rule {
    fn new(tree: &Hir) -> Option<Rule> {
        let mut compiler = thompson::Compiler::new();
        let compiler = compiler.configure(thompson::Config::new().utf8(false));
        let kind = match is_lazy(tree) {
            true => MatchKind::LeftmostFirst,
            false => MatchKind::All,
        };
        let mut builder = pikevm::Builder::new();
        let builder = builder.configure(pikevm::Config::new().match_kind(kind));
        let vm = builder.build_from_nfa(compiler.build_from_hir(tree).ok()?);
        let vm = vm.ok()?;
        let cache = vm.create_cache();
        Some(Rule(vm, cache))
    }

    fn at(&mut self, text: &[u8], at: usize) -> Option<Groups> {
        let input = Input::new(text).range(at..).anchored(Anchored::Yes);
        let mut captures = self.0.create_captures();
        self.0.search(&mut self.1, &input, &mut captures);
        let spans = captures.iter().map(|span| Some(span?.range()));
        captures.is_match().then(|| spans.collect())
    }
}

/// A look-around has no say in where its rule ends.
pub fn is_lazy(tree: &Hir) -> bool {
    match tree.kind() {
        HirKind::Repetition(it) if !it.greedy && it.max != Some(it.min) => true,
        HirKind::Capture(group) if Subsearch::of(group.index).is_some_and(|it| !it.is_atomic()) => {
            false
        }
        other => other.subs().iter().any(is_lazy),
    }
}

/// Everything up to `End`. After an error it goes on a character later, or over bytes a byte.
fn all(spec: &Spec, text: &[u8], mut next: impl FnMut(usize) -> Lexed) -> Vec<Lexed> {
    let (mut found, mut at) = (Vec::new(), 0);
    loop {
        let lexed = next(at);
        at = match lexed {
            Lexed::Token(_, _, end) => end,
            Lexed::Unmatched(at) if spec.needs_utf8() => {
                at + text[at].leading_ones().max(1) as usize
            }
            Lexed::Unmatched(at) => at + 1,
            Lexed::End(_) => return found,
        };
        found.push(lexed);
    }
}

/// A text with its right tokens.
pub struct Case<'a> {
    text: &'a [u8],
    tokens: Vec<Lexed>,
    /// The rule and the groups of each token that has any.
    groups: Vec<(usize, Groups)>,
}

/// `matches` takes a rule and a position.
pub fn plain<'a>(
    spec: &Spec,
    text: &'a [u8],
    mut matches: impl FnMut(usize, usize) -> Option<Groups>,
) -> Case<'a> {
    let mut groups = Vec::new();
    let tokens = all(spec, text, |at| {
        let ends = (0..spec.patterns.len()).rev().filter_map(|rule| {
            let found = matches(rule, at)?;
            Some((rule, found[0].as_ref()?.end, found))
        });
        match ends.max_by_key(|&(_, end, _)| end) {
            _ if at == text.len() => Lexed::End(at),
            Some((rule, end, found)) if end > at => {
                groups.extend((found.len() > 1).then_some((rule, found)));
                Lexed::Token(rule, at, end)
            }
            _ => Lexed::Unmatched(at),
        }
    });
    Case {
        text,
        tokens,
        groups,
    }
}

fn ours(spec: &Spec, lexer: LexerOperations, text: &[u8], partial: bool) -> Vec<Lexed> {
    let mut lexing = Lexing::new();
    lexing.partial = partial;
    all(spec, text, |at| lexing.read(lexer, text, at))
}

/// Gives `None` for the refusals that are documented.
fn served(spec: &Spec, config: &Config) -> Option<Compiled> {
    let refusals = match spec.extended {
        true => &[
            "a lazy rule needs",
            "again and again",
            "its NFA is past the limit",
        ][..],
        false => &["a lazy rule needs"],
    };
    match compile(spec, config) {
        Err(error) if refusals.iter().any(|why| error.to_string().contains(why)) => None,
        other => Some(other.unwrap_or_else(|error| panic!("{spec:?}, {config}: {error}"))),
    }
}

fn check_groups(spec: &Spec, config: &Config, cases: &[Case]) {
    for (index, pattern) in spec.patterns.iter().enumerate() {
        let one = Spec {
            kind: Kind::Groups,
            patterns: vec![pattern.clone()],
            ..*spec
        };
        let won: Vec<_> = (cases.iter())
            .flat_map(|case| case.groups.iter().map(|token| (case.text, token)))
            .filter(|(_, token)| token.0 == index)
            .collect();
        let Some(compiled) = won.first().and_then(|_| served(&one, config)) else {
            continue;
        };
        let groups = load::groups(&compiled.program, &intern).unwrap();
        for (text, (_, expected)) in won {
            let (mut spans, token) = (Spans::<32>::empty(), expected[0].clone().unwrap());
            spans.of_span(groups, text, (token.start, token.end));
            let found: Groups = (spans.as_slice().iter())
                .map(|&[start, end]| (start != usize::MAX).then_some(start..end))
                .collect();
            let text = text.escape_ascii();
            assert_eq!(&found, expected, "{one:?}, {config}, {text}");
        }
    }
}

/// Gives whether the rules compiled.
pub fn check(rng: &mut Rng, spec: &Spec, config: &Config, cases: &[Case]) -> bool {
    check_groups(spec, config, cases);
    let Some(compiled) = served(spec, config) else {
        return false;
    };
    let by_table = load::lexer(&compiled.program, &intern).unwrap();
    let shortcut = shortcut::of(&compiled.program).map(shortcut::interpreted);
    let lexers = [
        by_table,
        LexerOperations {
            shortcut,
            ..by_table
        },
    ];
    let has_dfa = compiled.report.operations[0].engine == Engine::Dfa;
    let rules: Vec<_> = spec.patterns.iter().map(String::as_str).collect();
    let found = conflicts(&rules, &[], &spec.options(&config.options));
    let shadowed = found.unwrap().shadowed;
    for Case { text, tokens, .. } in cases {
        let case = format!("{spec:?}, {config}, {}", text.escape_ascii());
        for hidden in shadowed
            .iter()
            .filter(|it| !it.wins_by_folding || text.is_ascii())
        {
            let wins = |token: &_| matches!(*token, Lexed::Token(rule, ..) if rule == hidden.rule);
            assert!(!tokens.iter().any(wins), "{hidden:?} wins: {case}");
        }
        let piece = &text[..below(rng, text.len() + 1)];
        for lexer in lexers {
            assert_eq!(&ours(spec, lexer, text, false), tokens, "{case}");
            if has_dfa && (!spec.needs_utf8() || str::from_utf8(piece).is_ok()) {
                let settled = ours(spec, lexer, piece, true);
                assert!(
                    tokens.starts_with(&settled),
                    "cut at {}: {case}",
                    piece.len()
                );
            }
        }
    }
    true
}

fn run(count: usize, dialect: Dialect, palette: Palette) {
    let rng = &mut rng(std::thread::current().name().unwrap_or_default());
    let (count, mut compared) = (scaled(count), 0);
    for _ in 0..count {
        let sizes: Vec<_> = (0..=below(rng, 5)).map(|_| 1 + below(rng, 4)).collect();
        let mut draw = Patterns { rng, palette };
        let mut patterns: Vec<_> = sizes.into_iter().map(|size| draw.tree(size)).collect();
        patterns.extend(rng.bool().then(|| "(?s:.)".into()));
        let spec = Spec::new(Kind::Lexer, dialect, &patterns);
        let rules = spec
            .parse()
            .and_then(|trees| trees.iter().map(Rule::new).collect());
        let Some::<Vec<_>>(mut rules) = rules else {
            continue;
        };
        let mut texts = Haystacks::new(rng, &spec).batch(12, 0);
        texts.push(texts.concat());
        texts.push(texts[..4].join(&b" ".repeat(3 + below(rng, 24))[..]));
        let cases: Vec<_> = (texts.iter())
            .map(|text| plain(&spec, text, |rule, at| rules[rule].at(text, at)))
            .collect();
        for config in Config::sample(rng, 2) {
            compared += usize::from(check(rng, &spec, &config, &cases));
        }
    }
    assert!(
        compared >= count,
        "only {compared} of {count} cases compiled"
    );
}

#[test]
fn seeded_loops() {
    run(80, Dialect::Text, Palette::PLAIN);
}

#[test]
fn seeded_assertions() {
    run(80, Dialect::Text, Palette::ASCII);
}

#[test]
fn seeded_unicode() {
    run(20, Dialect::Text, Palette::UNICODE);
}

#[test]
fn seeded_invalid_utf8() {
    run(20, Dialect::Bytes, Palette::UNICODE);
}

#[test]
fn seeded_raw_bytes() {
    run(30, Dialect::Bytes, Palette::RAW);
}

/// Words that are prefixes of one another or differ in case, among rules that cover all, some or
/// none of them.
#[test]
fn seeded_keywords() {
    const LETTERS: [&str; 8] = ["a", "s", "k", "S", "_", "1", "-", "abcdefgh"];
    const OTHERS: [&str; 8] = [
        "[a-z]+",
        r"\w+",
        "[^ ]+",
        "[A-Za-z_][A-Za-z0-9_]*",
        "[a-z]+(?:-[a-z]+)*",
        r"(?-u:\b)[a-zA-Z]{1,9}",
        "[a-z]+?k",
        "(?s:.)",
    ];
    let rng = &mut rng("keywords");
    let (count, mut looked_up) = (scaled(60), 0);
    for _ in 0..count {
        let word =
            |rng: &mut Rng| String::from_iter((0..=below(rng, 4)).map(|_| pick(rng, &LETTERS)));
        let words: Vec<_> = (0..12).map(|_| word(rng)).collect();
        let mut patterns: Vec<_> = (words.chunks(1 + below(rng, 2)))
            .map(|words| pick(rng, &["", "", "(?i)", "(?i-u)"]).to_owned() + &words.join("|"))
            .collect();
        patterns.extend((0..2).map(|_| pick(rng, &OTHERS).to_owned()));
        rng.shuffle(&mut patterns);
        let spec = Spec::new(
            Kind::Lexer,
            pick(rng, &[Dialect::Text, Dialect::Bytes]),
            &patterns,
        );
        let mut rules: Vec<_> = spec.parse().unwrap().iter().flat_map(Rule::new).collect();
        let spell = |word: &String| match below(rng, 7) {
            0 => word.to_uppercase(),
            1 => word.replacen('s', "ſ", 1).replacen('k', "\u{212A}", 1),
            2 => word.replace('_', "\x7F").replace('1', "\x11"),
            _ => word.clone(),
        } + pick(rng, &[" ", " ", " ", "", "\0", "é"]);
        let pieces: Vec<_> = words.iter().cycle().take(60).map(spell).collect();
        let texts: Vec<_> = pieces.chunks(6).map(<[_]>::concat).collect();
        let cases: Vec<_> = (texts.iter().map(String::as_bytes))
            .map(|text| plain(&spec, text, |rule, at| rules[rule].at(text, at)))
            .collect();
        for config in [Config::default(), Config::only("shortcut")] {
            assert!(check(rng, &spec, &config, &cases));
        }
        let program = compile(&spec, &Config::default()).unwrap().program;
        looked_up += usize::from(shortcut::of(&program).unwrap().keywords.is_some());
    }
    assert!(
        looked_up > count / 2,
        "only {looked_up} of {count} have keywords"
    );
}

#[test]
fn a_thousand_keywords_in_any_case_need_no_table() {
    let rng = &mut rng("a thousand keywords");
    let word = |_| String::from_iter((0..rng.usize(6..24)).map(|_| rng.lowercase()));
    let words: Vec<_> = (0..1000).map(word).collect();
    let rules: Vec<_> = words.iter().map(|word| format!("(?i){word}")).collect();
    let mut rules: Vec<_> = rules.iter().map(String::as_str).collect();
    rules.push("[A-Za-z_][A-Za-z0-9_]*");
    let compiled = const_dfa_compiler::compile(&rules, Kind::Lexer, &Options::default()).unwrap();
    let read = shortcut::interpreted(shortcut::of(&compiled.program).unwrap());
    for (rule, word) in words.iter().enumerate() {
        for (text, rule) in [(word.to_uppercase(), rule), (format!("{word}_"), 1000)] {
            let token = Lexed::Token(rule, 0, text.len());
            assert_eq!(read(text.as_bytes(), 0, false), Ok(token), "{text}");
        }
    }
}
