//! How specific a rule is.

use regex_syntax::hir::{Hir, HirKind};

use crate::error::Error;
use crate::options::Options;
use crate::parse::parse;
use crate::syntax::Subsearch;

/// Twice the fewest characters in a match, which is the priority that `logos` 0.16 gives a regex.
///
/// # Errors
///
/// If the pattern is malformed.
///
/// ```
/// use const_dfa_compiler::{Options, lexer::priority};
///
/// assert_eq!(priority("[a-z]+", &Options::default())?, 2);
/// assert_eq!(priority("let|const", &Options::default())?, 6);
/// # Ok::<(), const_dfa_compiler::Error>(())
/// ```
pub fn priority(pattern: &str, options: &Options) -> Result<usize, Error> {
    Ok(fewest_characters(&parse(pattern, options)?).saturating_mul(2))
}

/// The parser's nesting limit bounds the recursion.
fn fewest_characters(hir: &Hir) -> usize {
    let parts = hir.kind().subs().iter().map(fewest_characters);
    match hir.kind() {
        HirKind::Literal(text) => {
            str::from_utf8(&text.0).map_or(text.0.len(), |text| text.chars().count())
        }
        HirKind::Class(_) => 1,
        HirKind::Capture(group) if Subsearch::of(group.index).is_some_and(|it| !it.is_atomic()) => {
            0
        }
        HirKind::Repetition(it) => fewest_characters(&it.sub).saturating_mul(it.min as usize),
        HirKind::Alternation(_) => parts.min().unwrap_or(0),
        _ => parts.fold(0, usize::saturating_add),
    }
}
