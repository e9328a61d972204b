//! Replacement in text, as a value that can be displayed.

use core::cell::RefCell;
use core::fmt::{self, Write};
use core::marker::PhantomData;

use super::{Edits, NoExpand, kind, pad, template};
use crate::captures::Captures;
use crate::regex::Regex;

impl<const N: usize> Regex<N> {
    /// The text with its first match replaced. See [`Replacer`] for what can replace it.
    ///
    /// ```
    /// let name = const_dfa::regex_dfa!(r"(?<last>\w+), (\w+)");
    /// assert_eq!(name.replace("Holmes, Sherlock", "$2 $last").to_string(), "Sherlock Holmes");
    /// ```
    #[inline(always)]
    pub fn replace<'h, R: Replacer<'h, K, N>, K>(
        &self,
        haystack: &'h str,
        replacer: R,
    ) -> Replaced<'h, R, K, N> {
        self.replacen(haystack, 1, replacer)
    }

    /// The text with every match replaced.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!(r"\s+").replace_all("a  b\tc", " "), "a b c");
    /// ```
    #[inline(always)]
    pub fn replace_all<'h, R: Replacer<'h, K, N>, K>(
        &self,
        haystack: &'h str,
        replacer: R,
    ) -> Replaced<'h, R, K, N> {
        self.replacen(haystack, 0, replacer)
    }

    /// The text with its first `limit` matches replaced, or all of them if `limit` is 0.
    ///
    /// ```
    /// assert_eq!(const_dfa::regex_dfa!("[0-9]").replacen("1234", 2, "*"), "**34");
    /// ```
    #[inline(always)]
    pub fn replacen<'h, R: Replacer<'h, K, N>, K>(
        &self,
        haystack: &'h str,
        limit: usize,
        replacer: R,
    ) -> Replaced<'h, R, K, N> {
        Replaced {
            edits: Edits::new(self, haystack, limit, replacer.reads_groups()),
            replacer: RefCell::new(replacer),
            kind: PhantomData,
        }
    }
}

/// What a match in text is replaced with.
///
/// - A template, which is any string. `$1`, `$name` and `${name}` stand for a
///   group, or for nothing if it took no part, and `$$` for `$`. A name without
///   braces runs as far as it can, so write `${1}st`.
/// - [`NoExpand`] of anything that can be displayed.
/// - A closure from `&Captures` to anything that can be displayed. Its argument
///   needs the type written out.
///
/// `K` only keeps these three apart, and is always inferred.
///
/// ```
/// use const_dfa::{Captures, NoExpand, regex_dfa};
///
/// let word = regex_dfa!("([a-z]+)");
/// assert_eq!(word.replace_all("a bc", "${1}s"), "as bcs");
/// assert_eq!(word.replace_all("a bc", NoExpand("$1")), "$1 $1");
/// assert_eq!(word.replace_all("a bc", |groups: &Captures| groups[1].len()), "1 2");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot replace a match in text",
    note = "use a string, `NoExpand(..)`, or a closure such as `|groups: &Captures| groups[1].len()`"
)]
pub trait Replacer<'h, K, const N: usize = 16> {
    /// Writes the replacement for one match.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    fn write(&mut self, captures: &Captures<'h, N>, out: &mut fmt::Formatter<'_>) -> fmt::Result;

    /// If false, the search is quicker and `write` is given only group 0.
    #[inline(always)]
    fn reads_groups(&self) -> bool {
        true
    }
}

impl<'h, T: AsRef<str>, const N: usize> Replacer<'h, kind::Template, N> for T {
    fn write(&mut self, captures: &Captures<'h, N>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut rest = (*self).as_ref();
        while let Some(piece) = template::next_piece(&mut rest, captures) {
            out.write_str(piece)?;
        }
        Ok(())
    }

    #[inline(always)]
    fn reads_groups(&self) -> bool {
        template::reads_groups(self.as_ref().as_bytes())
    }
}

impl<'h, T: fmt::Display, const N: usize> Replacer<'h, kind::Verbatim, N> for NoExpand<T> {
    fn write(&mut self, _: &Captures<'h, N>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.0)
    }

    #[inline(always)]
    fn reads_groups(&self) -> bool {
        false
    }
}

impl<'h, F, T, const N: usize> Replacer<'h, kind::Closure, N> for F
where
    F: FnMut(&Captures<'h, N>) -> T,
    T: fmt::Display,
{
    fn write(&mut self, captures: &Captures<'h, N>, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self(captures))
    }
}

/// Text with matches replaced, worked out anew each time it is displayed or compared.
///
/// Width and precision work as for a `str`. To align more than 256 bytes to the right or
/// the centre of a still wider field, it is worked out twice. With the `alloc` feature,
/// `into_cow` and `into_owned` keep the result.
///
/// ```
/// use core::fmt::Write;
///
/// let masked = const_dfa::regex_dfa!("[0-9]").replace_all("PIN 1234", "*");
/// let mut line = String::new();
/// write!(line, "> {masked}")?;
/// assert_eq!(line, "> PIN ****");
/// # Ok::<(), core::fmt::Error>(())
/// ```
#[must_use = "nothing is replaced until this is displayed"]
pub struct Replaced<'h, R, K, const N: usize = 16> {
    pub(super) edits: Edits<'h, N, str>,
    /// `Display` takes `&self`, and a closure may change its state.
    replacer: RefCell<R>,
    kind: PhantomData<K>,
}

impl<'h, R: Replacer<'h, K, N>, K, const N: usize> Replaced<'h, R, K, N> {
    /// Writes what is left. If `at_match`, `edits` is at a match that is not yet replaced.
    pub(super) fn write(&self, mut at_match: bool, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut replacer = self.replacer.try_borrow_mut().map_err(|_| fmt::Error)?;
        let mut edits = self.edits.clone();
        loop {
            if at_match {
                replacer.write(&edits.captures, f)?;
            }
            match edits.advance() {
                Some(unchanged) => f.write_str(unchanged)?,
                None => return f.write_str(edits.rest()),
            }
            at_match = true;
        }
    }
}

impl<'h, R: Replacer<'h, K, N>, K, const N: usize> fmt::Display for Replaced<'h, R, K, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (f.width(), f.precision()) {
            (None, None) => self.write(false, f),
            _ => pad::pad(f, format_args!("{}", Written(self, false))),
        }
    }
}

/// What `Replaced::write` writes, given this flag, with no padding.
pub(super) struct Written<'a, T>(pub &'a T, pub bool);

impl<'h, R: Replacer<'h, K, N>, K, const N: usize> fmt::Display
    for Written<'_, Replaced<'h, R, K, N>>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write(self.1, f)
    }
}

impl<'h, R: Replacer<'h, K, N>, K, const N: usize> fmt::Debug for Replaced<'h, R, K, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Replaced({self})")
    }
}

impl<'h, R: Replacer<'h, K, N>, K, const N: usize> PartialEq<&str> for Replaced<'h, R, K, N> {
    fn eq(&self, text: &&str) -> bool {
        let mut expected = Expected(text);
        write!(expected, "{self}").is_ok() && expected.0.is_empty()
    }
}

/// A writer that fails unless it is given this text next.
struct Expected<'a>(&'a str);

impl Write for Expected<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.0 = self.0.strip_prefix(piece).ok_or(fmt::Error)?;
        Ok(())
    }
}
