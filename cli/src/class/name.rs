//! Writes a set in the syntax of a pattern, with no white space.

use super::Set;
use super::compose::Vocabulary;

/// Characters in the longest name.
const LONGEST: usize = 60;

/// Names sets in terms of `\w`, `\d`, `\s` and the properties that a pattern mentions.
///
/// ```
/// use const_dfa_cli::class::{Namer, Set};
///
/// let namer = Namer::new("");
/// assert_eq!(namer.name(&Set::new([(0x61, 0x7A)]), false), "a-z");
/// assert_eq!(namer.name(&Set::new([(1, 0xFF)]), true), r"[^\x00]");
/// ```
pub struct Namer(Vocabulary);

impl Namer {
    /// A namer that knows each `\p{..}` in `source`.
    pub fn new(source: &str) -> Namer {
        Namer(Vocabulary::new(source))
    }

    /// The shortest name found for a set of characters, or of `bytes`. It is
    /// exact, unless that would be too long: then it is like `<aceg…+120>`, the
    /// first ranges and a count of the rest.
    pub fn name(&self, set: &Set, bytes: bool) -> String {
        match runs(set)[..] {
            [] => return r"[^\s\S]".into(),
            [(low, high)] if low == high => return literal(low, bytes),
            [(low, high)] if is_plain(low) && is_plain(high) && high as u32 - low as u32 > 1 => {
                return format!("{low}-{high}");
            }
            _ => {}
        }
        let others = Set::all(bytes).minus(set);
        if others.is_empty() {
            return r"[\s\S]".into();
        }
        let mut names = vec![
            format!("[{}]", list(set, bytes)),
            format!("[^{}]", list(&others, bytes)),
        ];
        if !bytes && set.ranges().len().min(others.ranges().len()) > 4 {
            names.extend(self.0.names(set, &others, |set| list(set, false)));
        }
        let short = names
            .into_iter()
            .filter(|name| name.chars().count() <= LONGEST);
        short
            .min_by_key(|name| name.chars().count())
            .unwrap_or_else(|| {
                let first = Set::new(
                    set.ranges()
                        .take(3)
                        .map(|(low, high)| (low.into(), high.into())),
                );
                let more = set.ranges().len() - first.ranges().len();
                format!("<{}…+{more}>", list(&first, bytes))
            })
    }
}

fn is_plain(member: char) -> bool {
    member.is_ascii_alphanumeric()
}

/// One character, or one byte, as it is written outside brackets.
///
/// ```
/// assert_eq!(const_dfa_cli::class::literal('[', false), r"\[");
/// ```
pub fn literal(member: char, bytes: bool) -> String {
    escape(member, bytes, r"\.+*?()|[]{}^$")
}

fn escape(member: char, bytes: bool, special: &str) -> String {
    let number = u32::from(member);
    let visible = member.escape_debug().len() == 1
        && !member.is_whitespace()
        && member != char::REPLACEMENT_CHARACTER;
    match member {
        _ if special.contains(member) => format!(r"\{member}"),
        '!'..='~' => member.into(),
        '\t' | '\n' | '\r' => member.escape_default().collect(),
        _ if bytes || member.is_ascii() => format!(r"\x{number:02X}"),
        _ if visible => member.into(),
        _ => format!(r"\u{{{number:X}}}"),
    }
}

/// The ranges, joined across the surrogates.
fn runs(set: &Set) -> Vec<(char, char)> {
    let mut runs: Vec<(char, char)> = Vec::new();
    for (low, high) in set.ranges() {
        match runs.last_mut() {
            Some((_, end @ '\u{D7FF}')) if low == '\u{E000}' => *end = high,
            _ => runs.push((low, high)),
        }
    }
    runs
}

/// What goes between brackets.
fn list(set: &Set, bytes: bool) -> String {
    let show = |member| escape(member, bytes, r"\[]^-&~");
    let each = runs(set)
        .into_iter()
        .map(|(low, high)| match high as u32 - low as u32 {
            0 => show(low),
            1 => show(low) + &show(high),
            _ => format!("{}-{}", show(low), show(high)),
        });
    each.collect()
}
