//! Lazy replacement: the part that text and bytes share.

pub(crate) mod bytes;
#[cfg(feature = "alloc")]
mod owned;
mod pad;
mod template;
pub(crate) mod text;

use const_dfa_engine::operations::{Capturer, Finder, ReadWindow, Spans};

use crate::captures::{Captures, GroupInfo};
use crate::cursor::Cursor;
use crate::haystack::Haystack;
use crate::regex::Regex;

/// A replacement that is inserted as it is, `$` included.
///
/// It needs no groups, so it links no capture tables.
///
/// ```
/// use const_dfa::{NoExpand, regex_dfa};
///
/// assert_eq!(regex_dfa!("PRICE").replace("only PRICE", NoExpand("$1")), "only $1");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct NoExpand<T>(pub T);

/// Markers for the kinds of replacer. Without them the blanket implementations would overlap.
mod kind {
    pub enum Template {}
    pub enum Verbatim {}
    pub enum Closure {}
}

#[derive(Clone, Copy)]
enum Search {
    /// The replacement does not read the groups.
    Spans(Finder, Option<ReadWindow>),
    Groups(Capturer),
}

/// Goes through the matches that are to be replaced.
struct Edits<'h, const N: usize, H: ?Sized> {
    search: Search,
    cursor: Cursor,
    /// The current match.
    captures: Captures<'h, N, H>,
    /// How much of the haystack has been given out or replaced.
    done: usize,
    remaining: usize,
}

impl<'h, const N: usize, H: Haystack + ?Sized> Edits<'h, N, H> {
    #[inline(always)]
    fn new(regex: &Regex<N, H>, haystack: &'h H, limit: usize, reads_groups: bool) -> Self {
        let mut captures = Captures::empty(haystack, GroupInfo::of(regex.names));
        captures.spans = Spans::unset(regex.names.len());
        Edits {
            search: match reads_groups {
                true => Search::Groups(regex.engine.captures.copied()),
                false => Search::Spans(regex.engine.find.copied(), regex.engine.window),
            },
            cursor: Cursor::start(),
            captures,
            done: 0,
            remaining: if limit == 0 { usize::MAX } else { limit },
        }
    }

    /// Moves to the next match, and returns the unchanged text before it.
    #[inline]
    fn advance(&mut self) -> Option<&'h H> {
        self.remaining = self.remaining.checked_sub(1)?;
        let haystack = self.captures.haystack;
        let ahead = match self.search {
            Search::Spans(_, window) => self.cursor.read_ahead(window, haystack.as_ref()),
            Search::Groups(_) => None,
        };
        let (start, end) = match ahead {
            Some(span) => span,
            None => (self.cursor)
                .next(|at, memo| match self.search {
                    Search::Spans(finder, _) => memo.find(finder, haystack.as_ref(), at),
                    Search::Groups(capturer) => {
                        (self.captures.spans).next(capturer, haystack.as_ref(), at, memo)
                    }
                })?
                .get()?,
        };
        self.captures.spans.set_match((start, end));
        Some(haystack.part(core::mem::replace(&mut self.done, end), start))
    }

    /// All that follows the current match.
    fn rest(&self) -> &'h H {
        let haystack = self.captures.haystack;
        haystack.part(self.done, haystack.as_ref().len())
    }
}

impl<const N: usize, H: ?Sized> Clone for Edits<'_, N, H> {
    fn clone(&self) -> Self {
        Edits {
            captures: self.captures.clone(),
            ..*self
        }
    }
}
