//! An enum's lexer against a plain one, which tries each rule on its own at each position.

use const_dfa_compiler::description::Loadable;
use const_dfa_compiler::report::Engine;
use const_dfa_compiler::{Kind, load};
use const_dfa_engine::operations::{Lexed, LexerOperations, Lexing, Spans};
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::below;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::load::{compile, intern};
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};
use regex_automata::nfa::thompson::{self, pikevm};
use regex_automata::util::captures::Captures;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Hir, HirKind};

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

    fn at(&mut self, text: &[u8], at: usize) -> Captures {
        let input = Input::new(text).range(at..).anchored(Anchored::Yes);
        let mut captures = self.0.create_captures();
        self.0.search(&mut self.1, &input, &mut captures);
        captures
    }
}

fn is_lazy(tree: &Hir) -> bool {
    matches!(tree.kind(), HirKind::Repetition(it) if !it.greedy && it.max != Some(it.min))
        || tree.kind().subs().iter().any(is_lazy)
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

fn plain(spec: &Spec, rules: &mut [Rule], text: &[u8]) -> Vec<Lexed> {
    all(spec, text, |at| {
        let ends = (rules.iter_mut().enumerate().rev())
            .filter_map(|(index, rule)| Some((index, rule.at(text, at).get_match()?.end())));
        match ends.max_by_key(|&(_, end)| end) {
            _ if at == text.len() => Lexed::End(at),
            Some((rule, end)) if end > at => Lexed::Token(rule, at, end),
            _ => Lexed::Unmatched(at),
        }
    })
}

fn ours(
    spec: &Spec,
    (lexer, skipped): (LexerOperations, usize),
    text: &[u8],
    partial: bool,
) -> Vec<Lexed> {
    let mut lexing = Lexing::new();
    lexing.partial = partial;
    all(spec, text, |at| match lexing.take() {
        Some((rule, start, end)) => Lexed::Token(rule, start, end),
        None => lexing.read(lexer, skipped, text, at),
    })
}

fn check_groups(spec: &Spec, config: &Config, rules: &mut [Rule], cases: &[(Vec<u8>, Vec<Lexed>)]) {
    for (index, rule) in rules.iter_mut().enumerate() {
        let one = Spec::new(Kind::Groups, spec.dialect, &spec.patterns[index..=index]);
        if rule.0.get_nfa().group_info().all_group_len() == 1 {
            continue;
        }
        let compiled = compile(&one, config).unwrap();
        let groups = load::groups(Loadable(&compiled.program, &intern)).unwrap();
        for (text, tokens) in cases {
            for &token in tokens {
                if let Lexed::Token(winner, start, end) = token
                    && winner == index
                {
                    let mut spans = Spans::<32>::empty();
                    spans.of_span(groups, text, (start, end));
                    let found = spans.as_slice().iter();
                    let found =
                        found.map(|&[start, end]| (start != usize::MAX).then_some(start..end));
                    let expected = rule.at(text, start);
                    let expected = expected.iter().map(|span| Some(span?.range()));
                    let text = text.escape_ascii();
                    assert_eq!(
                        Vec::from_iter(found),
                        Vec::from_iter(expected),
                        "{one:?}, {config}, {text} at {start}"
                    );
                }
            }
        }
    }
}

fn run(count: usize, dialect: Dialect, palette: Palette) {
    let rng = &mut rng(std::thread::current().name().unwrap_or_default());
    let (count, mut compared) = (scaled(count), 0);
    for _ in 0..count {
        let sizes: Vec<_> = (0..=below(rng, 5)).map(|_| 1 + below(rng, 4)).collect();
        let mut draw = Patterns { rng, palette };
        let mut patterns: Vec<_> = sizes.into_iter().map(|size| draw.tree(size)).collect();
        // With a rule for anything, batches run on through the noise.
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
        let cases = texts.into_iter().map(|text| {
            let tokens = plain(&spec, &mut rules, &text);
            (text, tokens)
        });
        let cases: Vec<_> = cases.collect();
        for config in Config::sample(rng, 2) {
            check_groups(&spec, &config, &mut rules, &cases);
            let compiled = match compile(&spec, &config) {
                Err(error) if error.to_string().starts_with("a lazy rule needs") => continue,
                other => other.unwrap(),
            };
            compared += 1;
            let skipped = below(rng, patterns.len());
            let lexer = (
                load::lexer(Loadable(&compiled.program, &intern)).unwrap(),
                skipped,
            );
            let has_dfa = compiled.report.operations[0].engine == Engine::Dfa;
            for (text, tokens) in &cases {
                let case = format!(
                    "{spec:?}, {config}, {skipped} skipped, {}",
                    text.escape_ascii()
                );
                for loser in &compiled.losers {
                    let wins =
                        |token: &_| matches!(*token, Lexed::Token(rule, ..) if rule == loser.rule);
                    assert!(!tokens.iter().any(wins), "{loser:?} wins: {case}");
                }
                let mut kept = tokens.clone();
                kept.retain(|token| !matches!(*token, Lexed::Token(rule, ..) if rule < skipped));
                assert_eq!(ours(&spec, lexer, text, false), kept, "{case}");

                let piece = &text[..below(rng, text.len() + 1)];
                if has_dfa && (!spec.needs_utf8() || str::from_utf8(piece).is_ok()) {
                    let settled = ours(&spec, lexer, piece, true);
                    assert!(kept.starts_with(&settled), "cut at {}: {case}", piece.len());
                }
            }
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
