//! Matching input that arrives in pieces.

use core::fmt;

use const_dfa_engine::operations::{Feed, StreamState, Verdict};

/// What a [`Stream`] would answer if its input ended now.
///
/// ```
/// use const_dfa::{Status, regex_stream};
///
/// let mut ok = regex_stream!("OK");
/// assert_eq!(ok.feed(b"O"), Status::Incomplete);
/// assert_eq!(ok.feed(b"K"), Status::Match);
/// assert_eq!(ok.feed(b"!"), Status::NoMatch);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Status {
    /// No match yet, but more input could make one.
    Incomplete,
    /// The input so far matches.
    Match,
    /// No continuation can match.
    NoMatch,
}

/// A matcher that takes its input in chunks and keeps none of it. Made by
/// [`regex_stream!`](crate::regex_stream).
///
/// The answers are the same however the input is cut, even inside a character.
///
/// ```
/// use const_dfa::{Status, Stream, regex_stream};
/// use core::fmt::Write;
///
/// let mut line: Stream = regex_stream!(r"\+CSQ: [0-9]+,[0-9]+\r\n");
/// assert_eq!(line.feed(b"+CSQ: 2"), Status::Incomplete);
/// write!(line, "{},{}\r\n", 3, 0).unwrap();
/// assert_eq!(line.status(), Status::Match);
/// ```
#[derive(Clone, Copy)]
pub struct Stream {
    cursor: StreamState,
    engine: Feed,
}

impl Stream {
    #[doc(hidden)]
    #[inline(always)]
    #[must_use]
    pub const fn from_operations(engine: Feed) -> Stream {
        Stream {
            cursor: StreamState::START,
            engine,
        }
    }

    /// Reads the next piece of input, and gives the new [`status`](Self::status).
    ///
    /// ```
    /// # use const_dfa::{Status, regex_stream};
    /// let mut price = regex_stream!("[0-9]+€");
    /// assert_eq!(price.feed(b"5\xE2\x82"), Status::Incomplete);
    /// assert_eq!(price.feed(b"\xAC"), Status::Match);
    /// ```
    #[inline(always)]
    pub fn feed(&mut self, chunk: &[u8]) -> Status {
        // On a copy, so that the optimiser can see that the call leaves `engine` alone, and inline it.
        let mut cursor = self.cursor;
        let (verdict, _) = self.engine.feed(&mut cursor, chunk);
        self.cursor = cursor;
        match verdict {
            Verdict::Incomplete => Status::Incomplete,
            Verdict::Match => Status::Match,
            Verdict::NoMatch => Status::NoMatch,
        }
    }

    /// The answer if the input ended now. A search stays at [`Status::Match`]
    /// once its match is certain.
    ///
    /// ```
    /// # use const_dfa::{Status, regex_stream};
    /// assert_eq!(regex_stream!("a*").status(), Status::Match);
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn status(&self) -> Status {
        { *self }.feed(&[])
    }

    /// Where the earliest match ends, if the input ended now. For a stream that
    /// is not a search, that is the length of the input.
    ///
    /// ```
    /// # use const_dfa::regex_stream;
    /// let mut ok = regex_stream!(r"OK\r\n", search);
    /// ok.feed(b"AT\r\nO");
    /// assert_eq!(ok.match_end(), None);
    /// ok.feed(b"K\r\nRING");
    /// assert_eq!(ok.match_end(), Some(8));
    /// ```
    #[inline(always)]
    #[must_use]
    pub fn match_end(&self) -> Option<u64> {
        let (verdict, end) = self.engine.feed(&mut { self.cursor }, &[]);
        (verdict == Verdict::Match).then_some(end)
    }

    /// Forgets all input.
    ///
    /// ```
    /// # use const_dfa::{Status, regex_stream};
    /// let mut ok = regex_stream!("OK");
    /// ok.feed(b"ERROR");
    /// ok.reset();
    /// assert_eq!(ok.feed(b"OK"), Status::Match);
    /// ```
    #[inline(always)]
    pub const fn reset(&mut self) {
        self.cursor = StreamState::START;
    }
}

/// Feeds the text. It never fails: ask [`Stream::status`] for the answer.
impl fmt::Write for Stream {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.feed(text.as_bytes());
        Ok(())
    }
}

impl fmt::Debug for Stream {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("status", &self.status())
            .field("match_end", &self.match_end())
            .finish()
    }
}
