//! `$1`, `$name`, `${name}` and `$$`, read as `regex` reads them.

use crate::captures::Captures;
use crate::haystack::Haystack;

impl<const N: usize> Captures<'_, N> {
    /// Appends a [template](crate::Replacer) to `out`, such as a `String`, with these groups filled in.
    ///
    /// ```
    /// let groups = const_dfa::regex_dfa!(r"(?<key>\w+)=(\w+)").captures("mode=fast").unwrap();
    /// let mut line = String::from("> ");
    /// groups.expand("$2 $key", &mut line);
    /// assert_eq!(line, "> fast mode");
    /// ```
    pub fn expand(&self, template: &str, out: &mut impl for<'a> Extend<&'a str>) {
        let mut rest = template;
        out.extend(core::iter::from_fn(|| next_piece(&mut rest, self)));
    }
}

impl<const N: usize> Captures<'_, N, [u8]> {
    /// Appends a [template](crate::Replacer) to `out`, such as a `Vec<u8>`, with these groups filled in.
    ///
    /// ```
    /// let groups = const_dfa::regex_dfa!(b"(.)=(.)").captures(b"a=\xFF").unwrap();
    /// let mut line = Vec::new();
    /// groups.expand(b"$2$1", &mut line);
    /// assert_eq!(line, b"\xFFa");
    /// ```
    pub fn expand(&self, template: &[u8], out: &mut impl for<'a> Extend<&'a u8>) {
        let mut rest = template;
        while let Some(piece) = next_piece(&mut rest, self) {
            out.extend(piece);
        }
    }
}

/// Whether the template may refer to a group.
#[inline(always)]
#[expect(
    clippy::manual_contains,
    reason = "this folds for a literal, which drops the capture tables"
)]
pub(super) fn reads_groups(template: &[u8]) -> bool {
    template.iter().any(|&byte| byte == b'$')
}

/// Takes the next piece off a template: some of its own text, or a group's.
/// Only the template is read for `$`, so a group's text is never expanded.
pub(super) fn next_piece<'a, const N: usize, H: Haystack + ?Sized>(
    template: &mut &'a H,
    captures: &Captures<'a, N, H>,
) -> Option<&'a H> {
    let whole = *template;
    let bytes = whole.as_ref();
    let (piece, length) = match (bytes, bytes.strip_prefix(b"$").and_then(reference)) {
        ([], _) => return None,
        ([b'$', b'$', ..], _) => (whole.part(0, 1), 2),
        (_, Some((name, length))) => {
            let group = match name.parse() {
                Ok(index) => captures.get(index),
                Err(_) => captures.name(name),
            };
            (
                group.map_or(whole.part(0, 0), |group| group.get()),
                1 + length,
            )
        }
        ([_, rest @ ..], None) => {
            let length = 1 + rest.iter().take_while(|&&byte| byte != b'$').count();
            (whole.part(0, length), length)
        }
    };
    *template = whole.part(length, bytes.len());
    Some(piece)
}

/// The group that the text after a `$` names, and how many bytes that takes.
fn reference(text: &[u8]) -> Option<(&str, usize)> {
    let (name, length) = if let [b'{', braced @ ..] = text {
        let end = braced.iter().position(|&byte| byte == b'}')?;
        (braced.get(..end)?, end + 2)
    } else {
        let name = text
            .split(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_')
            .next()?;
        (name, name.len())
    };
    Some((str::from_utf8(name).ok()?, length)).filter(|_| length > 0)
}
