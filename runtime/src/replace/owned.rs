//! Replacement into a `Cow`, a `String` or a `Vec`, under the `alloc` feature.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::{bytes, text};

impl<'h, R: text::Replacer<'h, K, N>, K, const N: usize> text::Replaced<'h, R, K, N> {
    /// The text, borrowed if nothing matched. Needs the `alloc` feature.
    ///
    /// # Panics
    ///
    /// If the replacer reports a formatting error, as `to_string` does.
    ///
    /// ```
    /// use std::borrow::Cow;
    ///
    /// let digit = const_dfa::regex_dfa!("[0-9]");
    /// assert_eq!(digit.replace_all("a1", "*").into_cow(), "a*");
    /// assert!(matches!(digit.replace_all("a", "*").into_cow(), Cow::Borrowed("a")));
    /// ```
    #[must_use]
    pub fn into_cow(mut self) -> Cow<'h, str> {
        let haystack = self.edits.rest();
        let Some(unchanged) = self.edits.advance() else {
            return Cow::Borrowed(haystack);
        };
        let mut text = String::with_capacity(haystack.len());
        text.push_str(unchanged);
        write!(text, "{}", text::Written(&self, true))
            .expect("a replacer reported an error that the `String` did not");
        Cow::Owned(text)
    }

    /// The text. Needs the `alloc` feature, and panics where [`into_cow`](Self::into_cow) does.
    ///
    /// ```
    /// let masked: String = const_dfa::regex_dfa!("[0-9]").replace_all("a1", "*").into_owned();
    /// assert_eq!(masked, "a*");
    /// ```
    #[must_use]
    pub fn into_owned(self) -> String {
        self.into_cow().into_owned()
    }
}

impl<'a, R: bytes::Replacer<'a, K, N>, K, const N: usize> bytes::Replaced<'a, R, K, N> {
    /// The pieces that are left, joined, and borrowed if nothing matched. Needs the `alloc` feature.
    ///
    /// ```
    /// use std::borrow::Cow;
    ///
    /// let digit = const_dfa::regex_dfa!(b"[0-9]");
    /// assert_eq!(*digit.replace_all(b"a1", b"*").into_cow(), *b"a*");
    /// assert!(matches!(digit.replace_all(b"a", b"*").into_cow(), Cow::Borrowed(b"a")));
    /// ```
    #[must_use]
    pub fn into_cow(mut self) -> Cow<'a, [u8]> {
        let first = self.next_piece().unwrap_or_default();
        if self.finished {
            return Cow::Borrowed(first);
        }
        let mut joined = Vec::with_capacity(self.edits.captures.haystack.len());
        joined.extend_from_slice(first);
        self.for_each(|piece| joined.extend_from_slice(piece));
        Cow::Owned(joined)
    }

    /// The pieces that are left, joined. Needs the `alloc` feature.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!(b"[0-9]").replace_all(b"a1", b"*").into_owned(), b"a*");
    /// ```
    #[must_use]
    pub fn into_owned(self) -> Vec<u8> {
        self.into_cow().into_owned()
    }
}

macro_rules! conversions {
    ($($module:ident $method:ident -> $target:ty;)*) => {$(
        impl<'h, R: $module::Replacer<'h, K, N>, K, const N: usize>
            From<$module::Replaced<'h, R, K, N>> for $target
        {
            fn from(replaced: $module::Replaced<'h, R, K, N>) -> Self {
                replaced.$method()
            }
        }
    )*};
}

conversions! {
    text into_cow -> Cow<'h, str>;
    text into_owned -> String;
    bytes into_cow -> Cow<'h, [u8]>;
    bytes into_owned -> Vec<u8>;
}
