//! The entry points of one pattern.

use super::program::Program;
use super::search::{self, Span};
use super::source::{Context, Source, constructors};
use super::{UNSET, captures, constant, whole};

/// One function pointer for each operation. Once the optimiser has turned a
/// call into a direct one, nothing refers to the others or to their tables.
#[derive(Clone, Copy)]
pub struct RegexEngine {
    context: Context,
    /// For the `const_` methods, which cannot call through a pointer.
    program: &'static Program,
    is_match: fn(Context, &[u8]) -> bool,
    is_full_match: fn(Context, &[u8]) -> bool,
    find_prefix: fn(Context, &[u8]) -> usize,
    find: fn(Context, &[u8], usize) -> Span,
    captures: fn(Context, &[u8], usize, &mut [usize]) -> bool,
}

constructors!(RegexEngine);

#[inline]
pub(super) fn is_match<S: Source>(context: Context, hay: &[u8]) -> bool {
    search::is_match(S::new(context), hay)
}

#[inline]
fn is_full_match<S: Source>(context: Context, hay: &[u8]) -> bool {
    whole::is_full_match(S::new(context), hay)
}

#[inline]
fn find_prefix<S: Source>(context: Context, hay: &[u8]) -> usize {
    search::find_prefix(S::new(context), hay)
}

#[inline]
fn find<S: Source>(context: Context, hay: &[u8], at: usize) -> Span {
    search::find(S::new(context), hay, at)
}

#[inline]
fn captures<S: Source>(context: Context, hay: &[u8], at: usize, slots: &mut [usize]) -> bool {
    let find = move |at| find::<S>(context, hay, at);
    captures::captures(S::new(context), hay, at, slots, find)
}

impl RegexEngine {
    #[inline(always)]
    const fn with<S: Source>(context: Context, program: &'static Program) -> Self {
        RegexEngine {
            context,
            program,
            is_match: is_match::<S>,
            is_full_match: is_full_match::<S>,
            find_prefix: find_prefix::<S>,
            find: find::<S>,
            captures: captures::<S>,
        }
    }

    #[inline(always)]
    pub(crate) fn is_match(&self, hay: &[u8]) -> bool {
        (self.is_match)(self.context, hay)
    }

    #[inline(always)]
    pub(crate) fn is_full_match(&self, hay: &[u8]) -> bool {
        (self.is_full_match)(self.context, hay)
    }

    /// The end of the match that starts at 0.
    #[inline(always)]
    pub(crate) fn find_prefix(&self, hay: &[u8]) -> Option<usize> {
        let end = (self.find_prefix)(self.context, hay);
        (end != UNSET).then_some(end)
    }

    #[inline(always)]
    pub(crate) fn finder(&self) -> Finder {
        Finder(self.context, self.find)
    }

    #[inline(always)]
    pub(crate) fn capturer(&self) -> Capturer {
        Capturer(self.context, self.captures)
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) const fn const_is_match(&self, hay: &[u8]) -> bool {
        constant::find(self.program, hay, true).get().is_some()
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) const fn const_is_full_match(&self, hay: &[u8]) -> bool {
        constant::is_full_match(self.program, hay)
    }

    #[inline(always)]
    #[track_caller]
    pub(crate) const fn const_find(&self, hay: &[u8]) -> Option<(usize, usize)> {
        constant::find(self.program, hay, false).get()
    }
}

/// The search alone, so that an iterator keeps no other operation in the binary.
#[derive(Clone, Copy)]
pub(crate) struct Finder(Context, fn(Context, &[u8], usize) -> Span);

impl Finder {
    #[inline(always)]
    pub fn find_at(self, hay: &[u8], at: usize) -> Option<(usize, usize)> {
        (self.1)(self.0, hay, at).get()
    }
}

/// The search for groups alone.
#[derive(Clone, Copy)]
pub(crate) struct Capturer(Context, fn(Context, &[u8], usize, &mut [usize]) -> bool);

impl Capturer {
    /// On a match, writes the start and end of each group, or `UNSET`.
    #[inline(always)]
    pub fn captures_at(self, hay: &[u8], at: usize, slots: &mut [usize]) -> bool {
        (self.1)(self.0, hay, at, slots)
    }
}
