//! Replacement in bytes, as an iterator of slices.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::{Edits, NoExpand, kind, template};
use crate::captures::Captures;
use crate::regex::Regex;

impl<const N: usize> Regex<N, [u8]> {
    /// The bytes with their first match replaced. See [`Replacer`] for what can replace it.
    ///
    /// ```
    /// let pieces = const_dfa::regex_dfa!(b"(.)-(.)").replace(b"a-b c-d", b"$2-$1");
    /// assert!(pieces.flatten().eq(b"b-a c-d"));
    /// ```
    #[inline(always)]
    pub fn replace<'a, R: Replacer<'a, K, N>, K>(
        &self,
        haystack: &'a [u8],
        replacer: R,
    ) -> Replaced<'a, R, K, N> {
        self.replacen(haystack, 1, replacer)
    }

    /// The bytes with every match replaced.
    ///
    /// ```
    /// let pieces = const_dfa::regex_dfa!(br"\xFF").replace_all(b"\xFFa\xFF", b"\xFF\xFF");
    /// assert!(pieces.flatten().eq(b"\xFF\xFFa\xFF\xFF"));
    /// ```
    #[inline(always)]
    pub fn replace_all<'a, R: Replacer<'a, K, N>, K>(
        &self,
        haystack: &'a [u8],
        replacer: R,
    ) -> Replaced<'a, R, K, N> {
        self.replacen(haystack, 0, replacer)
    }

    /// The bytes with their first `limit` matches replaced, or all of them if `limit` is 0.
    ///
    /// ```
    /// let pieces = const_dfa::regex_dfa!(b"[0-9]").replacen(b"1234", 2, b"*");
    /// assert!(pieces.flatten().eq(b"**34"));
    /// ```
    #[inline(always)]
    pub fn replacen<'a, R: Replacer<'a, K, N>, K>(
        &self,
        haystack: &'a [u8],
        limit: usize,
        replacer: R,
    ) -> Replaced<'a, R, K, N> {
        Replaced {
            edits: Edits::new(self, haystack, limit, replacer.reads_groups()),
            replacer,
            pending: &[],
            finished: false,
            kind: PhantomData,
        }
    }
}

/// What a match in bytes is replaced with.
///
/// - A reference to a template, such as `b"$1"` or `&vec`, which is read as
///   [for text](crate::Replacer).
/// - [`NoExpand`] of a reference to bytes.
/// - A closure from `&Captures` to a reference to bytes. To return part of the
///   haystack, use a `fn` that names its lifetime.
///
/// The result is made of borrowed slices, so each of these must outlive it.
/// `K` only keeps the three apart, and is always inferred.
///
/// ```
/// use const_dfa::bytes::Captures;
///
/// fn initial<'h>(groups: &Captures<'h>) -> &'h [u8] {
///     &groups.get_match().as_bytes()[..1]
/// }
///
/// let pieces = const_dfa::regex_dfa!(b"[a-z]+").replace_all(b"const dfa", initial);
/// assert!(pieces.flatten().eq(b"c d"));
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot replace a match in bytes",
    note = "use a reference to bytes, `NoExpand` of one, or a closure from `&bytes::Captures` to one"
)]
pub trait Replacer<'a, K, const N: usize = 16> {
    /// Whether the replacement is a template.
    const EXPANDS: bool = false;

    /// The replacement for one match.
    fn replacement(&mut self, captures: &Captures<'a, N, [u8]>) -> &'a [u8];

    /// If false, the search is quicker and finds only group 0.
    #[inline(always)]
    fn reads_groups(&self) -> bool {
        true
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized, const N: usize> Replacer<'a, kind::Template, N> for &'a T {
    const EXPANDS: bool = true;

    fn replacement(&mut self, _: &Captures<'a, N, [u8]>) -> &'a [u8] {
        T::as_ref(self)
    }

    #[inline(always)]
    fn reads_groups(&self) -> bool {
        template::reads_groups(T::as_ref(self))
    }
}

impl<'a, T: AsRef<[u8]> + ?Sized, const N: usize> Replacer<'a, kind::Verbatim, N>
    for NoExpand<&'a T>
{
    fn replacement(&mut self, _: &Captures<'a, N, [u8]>) -> &'a [u8] {
        self.0.as_ref()
    }

    #[inline(always)]
    fn reads_groups(&self) -> bool {
        false
    }
}

impl<'a, 'r: 'a, F, T, const N: usize> Replacer<'a, kind::Closure, N> for F
where
    F: FnMut(&Captures<'a, N, [u8]>) -> &'r T,
    T: AsRef<[u8]> + ?Sized + 'r,
{
    fn replacement(&mut self, captures: &Captures<'a, N, [u8]>) -> &'a [u8] {
        self(captures).as_ref()
    }
}

/// Bytes with matches replaced, as non-empty slices to be joined or written in order.
///
/// With the `alloc` feature, `into_cow` and `into_owned` join them.
///
/// ```
/// let pieces = const_dfa::regex_dfa!(b"\r?\n").replace_all(b"a\nb", b"\r\n");
/// assert_eq!(pieces.collect::<Vec<_>>().concat(), b"a\r\nb");
/// ```
#[must_use = "iterators are lazy"]
pub struct Replaced<'a, R, K, const N: usize = 16> {
    pub(super) edits: Edits<'a, N, [u8]>,
    replacer: R,
    /// What is left of the current match's replacement.
    pending: &'a [u8],
    pub(super) finished: bool,
    kind: PhantomData<K>,
}

impl<'a, R: Replacer<'a, K, N>, K, const N: usize> Replaced<'a, R, K, N> {
    pub(super) fn next_piece(&mut self) -> Option<&'a [u8]> {
        if !self.pending.is_empty() {
            return match R::EXPANDS {
                true => template::next_piece(&mut self.pending, &self.edits.captures),
                false => Some(core::mem::take(&mut self.pending)),
            };
        }
        if self.finished {
            return None;
        }
        let Some(unchanged) = self.edits.advance() else {
            self.finished = true;
            return Some(self.edits.rest());
        };
        self.pending = self.replacer.replacement(&self.edits.captures);
        Some(unchanged)
    }
}

impl<'a, R: Replacer<'a, K, N>, K, const N: usize> Iterator for Replaced<'a, R, K, N> {
    type Item = &'a [u8];

    fn next(&mut self) -> Option<&'a [u8]> {
        core::iter::from_fn(|| self.next_piece()).find(|piece| !piece.is_empty())
    }
}

impl<'a, R: Replacer<'a, K, N>, K, const N: usize> FusedIterator for Replaced<'a, R, K, N> {}

impl<R, K, const N: usize> fmt::Debug for Replaced<'_, R, K, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Replaced").finish_non_exhaustive()
    }
}
