//! Writes positive look-arounds out as text, so that their literals can be scanned for.
//!
//! Wherever `(?<=Mr\. )\w+(?=, said)` matches, `Mr\. \w+, said` matches four bytes earlier.

use crate::syntax::{Classes, Expr, Length, Subsearch};

/// The most bytes of a look-behind that are written out. Each skip reads as many again.
const LONGEST_BEHIND: usize = 64;

/// The most NFA states in a look-ahead that is written out. To spell the literals of a larger one
/// can take longer than all the rest of the build, and it seldom has a rare one.
const LARGEST_AHEAD: usize = 200;

/// An expression that matches wherever `exact` does, and by how many bytes it starts earlier.
/// Without `behind`, that is none.
pub(super) fn written_out(exact: &Expr, classes: &Classes, behind: bool) -> (Expr, Length) {
    let mut texts = Vec::new();
    let branches = exact.branches().iter().map(|branch| {
        let text = if behind {
            text_behind(branch, classes)
        } else {
            Expr::concat([])
        };
        texts.push(text.clone());
        Expr::concat([text, with_text_ahead(branch)])
    });
    let expr = Expr::alternation(branches.collect::<Vec<_>>());
    (expr, Expr::Alternation(texts).length(classes))
}

/// The end of a look-behind that stands at the start of `branch`.
fn text_behind(branch: &Expr, classes: &Classes) -> Expr {
    let mut leading = branch
        .parts()
        .iter()
        .take_while(|part| part.length(classes).max == 0);
    let body = leading.find_map(|part| match part {
        Expr::Subsearch(Subsearch::Behind, body) => Some(body.relaxed()),
        _ => None,
    });
    let (parts, mut length) = (body.as_ref().map_or(&[][..], Expr::parts), 0_usize);
    let kept = parts.iter().rev().take_while(|part| {
        length = length.saturating_add(part.length(classes).max);
        length <= LONGEST_BEHIND
    });
    Expr::concat(parts[parts.len() - kept.count()..].iter().cloned())
}

/// `expr` up to its last look-ahead, and then the body of that in place of the rest.
fn with_text_ahead(expr: &Expr) -> Expr {
    match expr {
        Expr::Subsearch(Subsearch::Ahead, body) if body.nfa_size() > LARGEST_AHEAD => {
            expr.relaxed()
        }
        Expr::Subsearch(Subsearch::Ahead | Subsearch::Atomic, body) => with_text_ahead(body),
        Expr::Alternation(branches) => Expr::alternation(branches.iter().map(with_text_ahead)),
        Expr::Concat(parts) if !parts.is_empty() => {
            let is_ahead = |part: &Expr| matches!(part, Expr::Subsearch(Subsearch::Ahead, _));
            let last = parts.iter().rposition(is_ahead).unwrap_or(parts.len() - 1);
            let before = parts[..last].iter().map(Expr::relaxed);
            Expr::concat(before.chain([with_text_ahead(&parts[last])]))
        }
        other => other.relaxed(),
    }
}
