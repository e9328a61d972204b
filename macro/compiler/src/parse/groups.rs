//! The capture groups of a pattern.

use regex_syntax::hir::{Capture, Hir, HirKind};

use crate::syntax::Subsearch;

/// One capture group.
///
/// ```
/// use const_dfa_compiler::{Kind, Options, compile};
///
/// let groups = compile(&["(?<key>a)(b)?"], Kind::Regex, &Options::default())?.groups;
/// assert_eq!(groups[1].name.as_deref(), Some("key"));
/// assert!(!groups[1].optional && groups[2].optional);
/// # Ok::<(), const_dfa_compiler::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    /// The `name` of `(?<name>...)`.
    pub name: Option<String>,
    /// Whether the pattern can match without it.
    pub optional: bool,
    /// How many groups within it take part when it does, if that is always the same.
    pub inner: Option<usize>,
}

/// Lists the groups by index, group 0 first.
///
/// The parser removes a group under `{0}`. As in `regex`, it keeps its index
/// only if a later group remains, and never its name.
pub fn groups(hir: &Hir) -> Vec<Group> {
    const REMOVED: Group = Group {
        name: None,
        optional: true,
        inner: None,
    };

    let mut groups = vec![Group {
        name: None,
        optional: false,
        inner: always_set(hir),
    }];
    let mut pending = vec![(hir, false)];
    while let Some((hir, optional)) = pending.pop() {
        if hir.properties().explicit_captures_len() == 0 {
            continue;
        }
        let optional = match hir.kind() {
            HirKind::Capture(capture) if Subsearch::of(capture.index).is_none() => {
                let index = capture.index as usize;
                groups.resize(groups.len().max(index + 1), REMOVED);
                let name = capture.name.as_deref().map(String::from);
                let inner = always_set(&capture.sub);
                groups[index] = Group {
                    name,
                    optional,
                    inner,
                };
                optional
            }
            HirKind::Capture(capture) => optional || is_negative(capture),
            HirKind::Repetition(repetition) => optional || repetition.min == 0,
            HirKind::Alternation(_) => true,
            _ => optional,
        };
        pending.extend(hir.kind().subs().iter().map(|sub| (sub, optional)));
    }
    groups
}

/// Whether it is a negative look-around, whose groups never take part.
fn is_negative(capture: &Capture) -> bool {
    Subsearch::of(capture.index).is_some_and(Subsearch::is_negated)
}

/// How many groups take part in a match, if that is always the same. The parser's own count
/// would include subsearches. Its nesting limit bounds the recursion.
fn always_set(hir: &Hir) -> Option<usize> {
    match hir.kind() {
        _ if hir.properties().explicit_captures_len() == 0 => Some(0),
        HirKind::Capture(capture) if is_negative(capture) => Some(0),
        HirKind::Capture(capture) => {
            Some(always_set(&capture.sub)? + usize::from(Subsearch::of(capture.index).is_none()))
        }
        HirKind::Repetition(repetition) => {
            always_set(&repetition.sub).filter(|&count| count == 0 || repetition.min > 0)
        }
        HirKind::Alternation(branches) => branches
            .iter()
            .map(always_set)
            .reduce(|a, b| a.filter(|_| a == b))?,
        other => other.subs().iter().map(always_set).sum(),
    }
}
