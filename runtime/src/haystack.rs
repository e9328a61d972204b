//! The few ways in which text and bytes differ.

use core::fmt;

/// What a pattern searches: `str` or `[u8]`. No other type can implement it.
///
/// ```
/// use const_dfa::{Haystack, Regex, regex_dfa};
///
/// fn count<H: Haystack + ?Sized>(regex: &Regex<16, H>, haystack: &H) -> usize {
///     regex.find_iter(haystack).count()
/// }
///
/// assert_eq!(count(&regex_dfa!("a"), "banana"), 3);
/// assert_eq!(count(&regex_dfa!(b"n"), b"banana"), 2);
/// ```
pub trait Haystack: Sealed + AsRef<[u8]> + PartialEq + 'static {}

impl Haystack for str {}
impl Haystack for [u8] {}

pub trait Sealed {
    /// `start..end`, or nothing if that is no slice. Indexing would link panic code.
    fn part(&self, start: usize, end: usize) -> &Self;

    /// Where the character or byte at `at` ends.
    fn step(&self, at: usize) -> usize;

    /// The first position from `at` that is between characters or bytes, or else the end.
    fn round_up(&self, at: usize) -> usize;

    fn as_text(&self) -> Option<&str>;

    fn debug(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result;
}

impl Sealed for str {
    #[inline]
    fn part(&self, start: usize, end: usize) -> &str {
        self.get(start..end).unwrap_or_default()
    }

    #[inline]
    fn step(&self, at: usize) -> usize {
        let lead = self
            .as_bytes()
            .get(at)
            .map_or(0, |byte| byte.leading_ones());
        at.wrapping_add(lead.max(1) as usize)
    }

    #[inline]
    fn round_up(&self, at: usize) -> usize {
        let mut at = at.min(self.len());
        while !self.is_char_boundary(at) {
            at = at.wrapping_add(1);
        }
        at
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        Some(self)
    }

    fn debug(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl Sealed for [u8] {
    #[inline]
    fn part(&self, start: usize, end: usize) -> &[u8] {
        self.get(start..end).unwrap_or_default()
    }

    #[inline]
    fn step(&self, at: usize) -> usize {
        at.wrapping_add(1)
    }

    #[inline]
    fn round_up(&self, at: usize) -> usize {
        at.min(self.len())
    }

    #[inline]
    fn as_text(&self) -> Option<&str> {
        str::from_utf8(self).ok()
    }

    fn debug(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "b\"{}\"", self.escape_ascii())
    }
}

/// Implements `Clone` and an opaque `Debug` for an iterator over a haystack.
/// Deriving them would ask for `H: Clone`, which `str` is not.
macro_rules! clone_and_debug {
    ([$($parameters:tt)*] $name:ident<$($argument:tt),*> { $($field:ident),* }) => {
        impl<$($parameters)* H: ?Sized> Clone for $name<$($argument),*> {
            fn clone(&self) -> Self {
                $name { $($field: Clone::clone(&self.$field)),* }
            }
        }

        impl<$($parameters)* H: ?Sized> core::fmt::Debug for $name<$($argument),*> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct(stringify!($name)).finish_non_exhaustive()
            }
        }
    };
}

pub(crate) use clone_and_debug;
