//! Gets look-around, `(?>` and `(?&` past a parser that does not know them.
//!
//! The parser says exactly where each one is. It is then spelled as a plain group of the
//! same length, so every position stays as it was, and the parser runs again.

use regex_syntax::ast::parse::ParserBuilder;
use regex_syntax::ast::{Ast, ErrorKind};

use crate::error::Error;
use crate::limits;
use crate::syntax::Bracket;

/// Bytes that all the runs of the parser together may read.
const MOST_PARSED: usize = 1 << 20;

pub(super) struct Opener {
    /// Just after its `?`, where the plain group has its flags. With `(?x)`, a comment can come before that.
    pub flags: usize,
    /// `None` for `(?&name)`.
    pub bracket: Option<Bracket>,
}

/// The tree, and its openers in order.
pub(super) fn parse(pattern: &str) -> Result<(Ast, Vec<Opener>), Error> {
    let (mut text, mut openers, mut parsed) = (pattern.to_owned(), Vec::new(), 0);
    loop {
        let error = match ParserBuilder::new()
            .nest_limit(limits::NESTING)
            .build()
            .parse(&text)
        {
            Ok(ast) => return Ok((ast, openers)),
            Err(error) => error,
        };
        let (start, end) = (error.span().start.offset, error.span().end.offset);
        let (read, rest) = (&text[..end], &text[end..]);
        let opens = text[..start].ends_with('?');
        let (from, plain, bracket) = match (error.kind(), read.as_bytes()) {
            (ErrorKind::UnsupportedLookAround, [.., b'?', b'=']) => {
                (end - 1, ":".into(), Some(Bracket::Ahead))
            }
            (ErrorKind::UnsupportedLookAround, [.., b'?', b'!']) => {
                (end - 1, ":".into(), Some(Bracket::NotAhead))
            }
            (ErrorKind::UnsupportedLookAround, [.., b'<', b'=']) => {
                (end - 2, "i:".into(), Some(Bracket::Behind))
            }
            (ErrorKind::UnsupportedLookAround, [.., b'<', b'!']) => {
                (end - 2, "i:".into(), Some(Bracket::NotBehind))
            }
            (ErrorKind::FlagUnrecognized, [.., b'>']) if opens => {
                (start, ":".into(), Some(Bracket::Atomic))
            }
            (ErrorKind::FlagUnrecognized, [.., b'&'])
                if opens && let Some(len) = rest.find(')') =>
            {
                (start, format!(":{})", "a".repeat(len)), None)
            }
            _ => return Err(Error::syntax(&error, pattern)),
        };
        let place = from..from + plain.len();
        parsed += end;
        if parsed > MOST_PARSED {
            return Err(Error::too_many_brackets().at(pattern, start..place.end));
        }
        text.replace_range(place, &plain);
        openers.push(Opener {
            flags: from,
            bracket,
        });
    }
}
