//! Each engine behind one face: the groups of the first match from an offset.

use const_dfa_tests::config::Config;
use const_dfa_tests::load;
use const_dfa_tests::operation::{Answer, Groups, Operation};
use const_dfa_tests::reference::may_be_empty;
use const_dfa_tests::spec::{Dialect, Spec};
use regex_syntax::ast::Ast;
use regex_syntax::ast::parse::Parser;

/// Gives `None` where the engine gives up.
pub type Engine = Box<dyn Fn(&str, usize) -> Option<Option<Groups>>>;

/// Gives `None` for a pattern that the engine refuses.
pub type Compile = fn(&str) -> Option<Engine>;

pub const PEERS: [(&str, Compile); 3] = [
    ("fancy-regex", fancy),
    ("PCRE2", pcre2),
    ("regress", regress),
];

pub fn spec(pattern: &str) -> Spec {
    Spec::regex(Dialect::Text, pattern).extended()
}

pub fn ours(pattern: &str) -> Option<Engine> {
    ours_with(pattern, &Config::default())
}

pub fn ours_with(pattern: &str, config: &Config) -> Option<Engine> {
    let spec = spec(pattern);
    let compiled = load::compile(&spec, config).ok()?;
    let subject = load::wrap(&spec, &compiled, &load::intern).expect("valid tables");
    Some(Box::new(move |text, at| {
        match subject.call(Operation::CapturesAt(at), text.as_bytes()) {
            Answer::Groups(groups) => Some(groups),
            other => unreachable!("{other:?}"),
        }
    }))
}

pub fn fancy(pattern: &str) -> Option<Engine> {
    let regex = fancy_regex::Regex::new(pattern).ok()?;
    Some(Box::new(move |text, at| {
        let found = regex.captures_from_pos(text, at).ok()?;
        Some(found.map(|groups| groups.iter().map(|group| Some(group?.range())).collect()))
    }))
}

pub fn pcre2(pattern: &str) -> Option<Engine> {
    let regex = pcre2::bytes::RegexBuilder::new()
        .utf(true)
        .build(pattern)
        .ok()?;
    Some(Box::new(move |text, at| {
        let mut groups = regex.capture_locations();
        let found = regex
            .captures_read_at(&mut groups, text.as_bytes(), at)
            .ok()?;
        let spans = (0..groups.len()).map(|index| groups.get(index).map(|(start, end)| start..end));
        Some(found.map(|_| spans.collect()))
    }))
}

/// Whether a repetition holds another of something that may be empty. It reads the pattern as
/// written, since a `Hir` has already dropped the repetition in `(?:\b)+`.
fn nests_an_empty_repetition(pattern: &str) -> bool {
    fn nests(text: &str, node: &Ast, repeated: bool) -> bool {
        match node {
            Ast::Repetition(repetition) => {
                let span = repetition.ast.span();
                let sub = regex_syntax::parse(&text[span.start.offset..span.end.offset]);
                repeated && may_be_empty(&sub.expect("a pattern"))
                    || nests(text, &repetition.ast, true)
            }
            Ast::Group(group) => nests(text, &group.ast, repeated),
            Ast::Concat(all) => all.asts.iter().any(|sub| nests(text, sub, repeated)),
            Ast::Alternation(any) => any.asts.iter().any(|sub| nests(text, sub, repeated)),
            _ => false,
        }
    }
    let text = (["(?=", "(?!", "(?<=", "(?<!"].iter()).fold(pattern.to_owned(), |text, opener| {
        text.replace(opener, "(?:|")
    });
    nests(
        &text,
        &Parser::new().parse(&text).expect("a pattern"),
        false,
    )
}

/// It has no atomic groups, but it alone takes any look-behind.
pub fn regress(pattern: &str) -> Option<Engine> {
    let regex = regress::Regex::with_flags(pattern, "u").ok()?;
    // On some of these it never ends, and takes all the memory that there is.
    if nests_an_empty_repetition(pattern) {
        return None;
    }
    Some(Box::new(move |text, at| {
        Some(
            regex
                .find_from(text, at)
                .next()
                .map(|found| found.groups().collect()),
        )
    }))
}
