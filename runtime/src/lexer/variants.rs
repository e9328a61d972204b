//! An enum's `parse` and `find_iter`, and the groups of the variant that won.
//!
//! Both keep a lexer at the match, since that is what a callback takes.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use const_dfa_engine::operations::Capture;

use super::filter::Filter;
use super::tokens::{Built, FromToken, Lex, Lexer};
use crate::captures::{Captures, GroupInfo};
use crate::cursor::Cursor;
use crate::from_match::ParseError;
use crate::matches::Match;

/// The iterator of an enum's [`find_iter`](crate::FromMatch::find_iter). It goes on after an error.
///
/// ```
/// #[derive(Debug, PartialEq, const_dfa::FromMatch)]
/// enum Reading {
///     #[pattern("([0-9]+)%")]
///     Charge(u8),
///     #[pattern("([0-9]+)mV")]
///     Voltage(u16),
/// }
///
/// let found: const_dfa::VariantIter<Reading> = Reading::find_iter("at 80%, 3900mV");
/// assert!(found.eq([Ok(Reading::Charge(80)), Ok(Reading::Voltage(3900))]));
/// ```
#[must_use = "iterators are lazy"]
pub struct VariantIter<'h, T: Lex> {
    lexer: Lexer<'h, T>,
    cursor: Cursor,
}

impl<'h, T: FromToken<'h>> Iterator for VariantIter<'h, T> {
    type Item = Result<T, ParseError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (lexer, finder) = (&mut self.lexer, T::__choice().find_iter);
        let text = lexer.haystack().as_ref();
        loop {
            let found = self.cursor.find_next(finder, text)?;
            let (start, end) = found.get()?;
            lexer.move_to((start, end));
            let built = build(found.pattern, lexer);
            if lexer.span().end > end {
                self.cursor.extend_to(lexer.span().end);
            }
            match built {
                Ok(Filter::Emit(variant)) => return Some(Ok(variant)),
                Ok(Filter::Skip) => {}
                Err(failure) => return Some(Err(failure.cause)),
            }
        }
    }
}

impl<'h, T: FromToken<'h>> FusedIterator for VariantIter<'h, T> {}

impl<T: Lex<State: Clone>> Clone for VariantIter<'_, T> {
    fn clone(&self) -> Self {
        VariantIter {
            lexer: self.lexer.clone(),
            cursor: Clone::clone(&self.cursor),
        }
    }
}

impl<T: Lex> fmt::Debug for VariantIter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("VariantIter").finish_non_exhaustive()
    }
}

/// The variant for a pattern of `T::__choice`.
#[inline]
fn build<'h, T: FromToken<'h>>(pattern: usize, lexer: &mut Lexer<'h, T>) -> Built<T> {
    let rule = T::CHOICES.get(pattern).map_or(0, |&rule| rule as usize);
    T::__build(rule, lexer)
}

/// The derived `find_iter`.
#[inline]
pub fn find_variants<T: Lex>(lexer: Lexer<'_, T>) -> VariantIter<'_, T> {
    let cursor = Cursor::start();
    VariantIter { lexer, cursor }
}

/// The derived `parse`. The longest match is all of the text if any is.
#[inline]
pub fn parse_variant<'h, T: FromToken<'h>>(mut lexer: Lexer<'h, T>) -> Result<T, ParseError> {
    let text = lexer.haystack().as_ref();
    let longest = T::__choice().token.call(text, 0);
    if longest.end != text.len() {
        return Err(ParseError::NoMatch);
    }
    lexer.move_to((0, text.len()));
    match build(longest.pattern, &mut lexer) {
        Ok(Filter::Emit(variant)) => Ok(variant),
        Ok(Filter::Skip) => Err(ParseError::NoMatch),
        Err(failure) => Err(failure.cause),
    }
}

/// The lexer's token, for a field that takes all of it.
#[inline(always)]
pub fn whole_token<'h, T: Lex>(lexer: &Lexer<'h, T>) -> Option<Match<'h, T::Haystack>> {
    let Range { start, end } = lexer.span();
    Some(Match::new(lexer.haystack(), (start, end)))
}

/// The groups of the lexer's token.
#[inline(always)]
pub fn token_groups<'h, const N: usize, T: Lex>(
    groups: Capture,
    lexer: &Lexer<'h, T>,
) -> Captures<'h, N, T::Haystack> {
    let mut captures = Captures::empty(lexer.haystack(), GroupInfo::of(&[]));
    let span = (lexer.span().start, lexer.span().end);
    captures
        .spans
        .of_span(groups, lexer.haystack().as_ref(), span);
    captures
}
