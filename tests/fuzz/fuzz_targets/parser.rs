//! The step before `regex-syntax`: any text is read or refused with carets, a pattern of `regex`
//! keeps its meaning, and a definition means what it would if written out.
//!
//! An input is a byte of options, the pattern, and after a NUL each the definitions `a` and `b`.
//! The compiler itself asserts that each error's span is a part of its pattern.

#![no_main]

use const_dfa_compiler::{Options, Subsearch, escape, parse};
use libfuzzer_sys::{Corpus, fuzz_target};
use regex_syntax::ParserBuilder;
use regex_syntax::hir::{Hir, HirKind};

fuzz_target!(|input: &[u8]| -> Corpus { run(input).map_or(Corpus::Reject, |()| Corpus::Keep) });

fn run(input: &[u8]) -> Option<()> {
    let (&bits, text) = input.split_first()?;
    let mut texts = str::from_utf8(text).ok()?.splitn(3, '\0');
    let pattern = texts.next()?;
    let definitions = ["a", "b"].into_iter().zip(texts);
    let options = Options {
        bytes: bits & 3 != 0,
        unicode: bits & 3 != 3,
        possessive: bits & 4 != 0,
        ascii: bits & 24 == 24,
        definitions: definitions
            .map(|(name, text)| (name.into(), text.into()))
            .collect(),
        ..Options::default()
    };

    let ours = parse(pattern, &options);
    if let Err(error) = &ours {
        assert!(error.to_string().contains("^\n"), "no carets: {error}");
        if error.definition_index().is_some() {
            return Some(());
        }
    }
    let mut plain = ParserBuilder::new();
    plain.utf8(!options.bytes).unicode(options.unicode);
    if let (false, Ok(theirs)) = (options.ascii, plain.build().parse(pattern)) {
        let ours = ours.as_ref().expect("a pattern of `regex` is accepted");
        assert!(*ours == theirs || options.possessive && has_subsearch(ours));
    }

    // A comment would swallow the closing parenthesis.
    if let (Some((_, a)), Ok(_)) = (options.definitions.first(), &ours)
        && !a.contains('#')
    {
        let [named, written] = ["(?&a)".into(), format!("(?:{a})")]
            .map(|part| parse(&format!("(x){part}{pattern}"), &options).ok());
        assert_eq!(named, written);
    }

    // This is all that the option `literal` does to a string.
    let literal = Options {
        possessive: options.possessive,
        ..Options::default()
    };
    assert_eq!(
        parse(&escape(pattern), &literal),
        Ok(Hir::literal(pattern.as_bytes()))
    );
    Some(())
}

fn has_subsearch(tree: &Hir) -> bool {
    matches!(tree.kind(), HirKind::Capture(group) if Subsearch::of(group.index).is_some())
        || tree.kind().subs().iter().any(has_subsearch)
}
