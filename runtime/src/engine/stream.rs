//! Runs a DFA over input that arrives in chunks.
//!
//! The middle of a chunk goes through the same loops as a whole haystack. Only
//! the bytes at its edges, where a character may be cut, go one at a time.

use super::alphabet::{is_unfinished, lead};
use super::dfa::{DEAD, Dfa};
use super::forward::{self, Goal};
use super::plain::Scan;
use super::program::{FULL, Program, SEARCH};
use super::source::{Context, Source, constructors};
use super::whole;
use crate::Status;

/// The bytes that decoding can need from before a chunk.
const HISTORY: usize = 3;

/// All that a stream remembers.
#[derive(Clone, Copy)]
pub(crate) struct Cursor {
    /// How many bytes the DFA has read, or once a search is done, where its match ends.
    offset: u64,
    /// `u32::MAX` before the first byte.
    state: u32,
    /// The last bytes fed, if the DFA decodes.
    recent: [u8; HISTORY],
    /// How many of them are an unfinished character, which the DFA has not read.
    unread: u8,
}

impl Cursor {
    pub const START: Cursor = Cursor {
        offset: 0,
        state: u32::MAX,
        recent: [0xFF; HISTORY],
        unread: 0,
    };

    /// Reads the units of `window[at..]`, and gives where it stopped: before an
    /// unfinished character, unless the input is `over`.
    #[inline]
    fn read(&mut self, dfa: &Dfa, window: &[u8], mut at: usize, over: bool) -> usize {
        while at < window.len() && !self.is_done(dfa) && (over || !is_unfinished(window, at)) {
            let (unit, len) = dfa.alphabet.at(window, at);
            self.state = dfa.step(self.state as usize, dfa.column(unit)) as u32;
            if !self.is_done(dfa) {
                self.offset = self.offset.wrapping_add(len as u64);
            }
            at += len;
        }
        at
    }

    #[inline]
    fn push(&mut self, dfa: &Dfa, byte: u8) {
        let [a, b, c] = self.recent;
        let at = HISTORY.saturating_sub(self.unread.into());
        let read = self.read(dfa, &[a, b, c, byte], at, false);
        self.recent = [b, c, byte];
        self.unread = (HISTORY + 1).saturating_sub(read).min(HISTORY) as u8;
    }

    /// Whether a search has its match. The DFA for whole input has no such state.
    #[inline(always)]
    fn is_done(&self, dfa: &Dfa) -> bool {
        self.state as usize >= dfa.first_done
    }
}

/// The one function pointer of a stream.
#[derive(Clone, Copy)]
pub struct StreamEngine {
    context: Context,
    feed: fn(Context, &mut Cursor, &[u8], &mut u64) -> Status,
}

constructors!(StreamEngine);

impl StreamEngine {
    #[inline(always)]
    const fn with<S: Source>(context: Context, program: &'static Program) -> Self {
        let searches = program.machines[SEARCH].dfa.states != 0;
        StreamEngine {
            context,
            feed: if searches {
                feed::<S, SEARCH>
            } else {
                feed::<S, FULL>
            },
        }
    }

    /// Feeds a chunk. Gives the status, and the match's end if there is a match,
    /// as if the input ended after it.
    #[inline(always)]
    pub(crate) fn feed(&self, cursor: &mut Cursor, chunk: &[u8]) -> (Status, u64) {
        let mut end = 0;
        ((self.feed)(self.context, cursor, chunk, &mut end), end)
    }
}

#[inline]
fn feed<S: Source, const JOB: usize>(
    context: Context,
    cursor: &mut Cursor,
    chunk: &[u8],
    end: &mut u64,
) -> Status {
    let source = S::new(context);
    let dfa = source.dfa::<JOB>();
    if cursor.state == u32::MAX {
        cursor.state = dfa.start as u32;
    }
    if dfa.alphabet.decodes {
        let mut at = 0;
        while let Some(&byte) = chunk.get(at) {
            if cursor.is_done(dfa) || cursor.state as usize == DEAD {
                break;
            }
            if at >= HISTORY && cursor.unread == 0 && !is_unfinished(chunk, at) {
                let last = lead(chunk, chunk.len() - 1);
                let cut = if is_unfinished(chunk, last) {
                    last.max(at + 1)
                } else {
                    chunk.len()
                };
                let body = chunk.get(..cut).unwrap_or(chunk);
                advance::<S, JOB>(source, cursor, body, at);
                cursor.recent = body.last_chunk().copied().unwrap_or(cursor.recent);
                at = cut;
            } else {
                cursor.push(dfa, byte);
                at += 1;
            }
        }
    } else if !cursor.is_done(dfa) {
        advance::<S, JOB>(source, cursor, chunk, 0);
    }

    // If the input ended here, an unfinished character would be invalid bytes.
    let mut last = *cursor;
    if dfa.alphabet.decodes {
        last.read(
            dfa,
            &cursor.recent,
            HISTORY.saturating_sub(cursor.unread.into()),
            true,
        );
    }
    *end = last.offset;
    let mut state = last.state as usize;
    if JOB == SEARCH && !last.is_done(dfa) {
        state = dfa.step(state, dfa.end_column());
    }
    if state >= dfa.first_match {
        Status::Match
    } else if cursor.state as usize == DEAD {
        Status::NoMatch
    } else {
        Status::Incomplete
    }
}

/// Reads `body[at..]`, which holds whole units.
#[cfg_attr(not(debug_assertions), inline(always))]
fn advance<S: Source, const JOB: usize>(source: S, cursor: &mut Cursor, body: &[u8], at: usize) {
    let mut reached = body.len();
    if JOB == FULL {
        cursor.state = whole::walk(source, body, at, cursor.state as usize) as u32;
    } else {
        let mut scan = Scan::resume(cursor.state as usize, at);
        forward::resume::<S, JOB>(source, body, &mut scan, Goal::EarliestInChunk);
        cursor.state = scan.state as u32;
        reached = reached.min(scan.end);
    }
    cursor.offset = cursor.offset.wrapping_add(reached.wrapping_sub(at) as u64);
}
