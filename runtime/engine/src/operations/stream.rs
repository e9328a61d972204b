//! Runs a DFA over input that arrives in chunks.
//!
//! The middle of a chunk goes through the same loops as a whole haystack. Only
//! the bytes at its edges, where a character may be cut, go one at a time.

use crate::loops::account::Account;
use crate::loops::plain::{Place, Scan};
use crate::loops::{forward, shift};
use crate::tables::{Alphabet, DEAD, Dfa, HOST, INVALID, Machine, Strategy, UNSET};
use crate::tables::{byte, is_continuation, lead};

/// What a stream would answer if its input ended here.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Verdict {
    Incomplete,
    Match,
    NoMatch,
}

/// All that a stream remembers.
#[derive(Clone, Copy)]
pub struct StreamState {
    /// How many bytes the DFA has read, or once a search is done, where its match ends.
    pub(crate) offset: u64,
    /// `u32::MAX` before the first byte.
    state: u32,
    /// The bits so far of an unfinished character, or else the last character's unit.
    value: u32,
    /// The bytes of that unfinished character that have come, and that are due.
    held: u8,
    due: u8,
    /// How many stray continuation bytes could still see the last character.
    reach: u8,
}

impl StreamState {
    pub const START: StreamState = StreamState {
        offset: 0,
        state: u32::MAX,
        value: 0,
        held: 0,
        due: 0,
        reach: 0,
    };

    /// Whether a search has its match. The DFA for whole input has no such state.
    #[inline(always)]
    fn is_done(&self, dfa: &Dfa) -> bool {
        self.state as usize >= dfa.first_done
    }

    /// Decodes one more byte, and moves the DFA if that completes a unit. Gives
    /// `false` if the byte must be offered again.
    ///
    /// Inlined, it would keep every field on a microcontroller's stack.
    #[inline(never)]
    fn push(&mut self, dfa: &Dfa, alphabet: &Alphabet, byte: u8) -> bool {
        let (mut unit, mut len, mut taken) = (INVALID, 1, true);
        if self.held != 0 {
            let code = self.value << 6 | u32::from(byte & 0x3F);
            let fits = is_continuation(byte) && (self.held > 1 || can_finish(code, self.due));
            if !fits || self.due == 0 {
                // The held bytes are invalid after all. They go first, one by one.
                (self.held, self.due, taken) = (self.held - 1, 0, false);
            } else if self.due > 1 {
                (self.value, self.held, self.due) = (code, self.held + 1, self.due - 1);
                return true;
            } else {
                (unit, len) = (alphabet.classify(code), self.held + 1);
                (self.value, self.held, self.reach) = (unit as u32, 0, 4 - len);
            }
        } else if byte < 0x80 {
            (unit, self.value, self.reach) = (byte.into(), byte.into(), 3);
        } else if let 0xC2..=0xF4 = byte {
            let due = 1 + u8::from(byte >= 0xE0) + u8::from(byte >= 0xF0);
            (self.value, self.held, self.due) = ((byte & 0x3F >> due).into(), 1, due);
            self.reach = 0;
            return true;
        } else if is_continuation(byte) && self.reach != 0 {
            (unit, self.reach) = (alphabet.stray(self.value as usize), self.reach - 1);
        } else {
            self.reach = 0;
        }
        self.state = dfa.step(self.state as usize, dfa.column(unit)) as u32;
        if !self.is_done(dfa) {
            self.offset = self.offset.wrapping_add(len.into());
        }
        taken
    }

    /// The answer if the input ended here, where held bytes would be invalid,
    /// and how many of those come before the match's end.
    #[inline(always)]
    fn finish(&self, dfa: &Dfa, searches: bool) -> (Verdict, u8) {
        let (mut state, mut passed) = (self.state as usize, 0);
        while dfa.alphabet.is_some() && passed < self.held && state < dfa.first_done {
            state = dfa.step(state, dfa.column(INVALID));
            passed += u8::from(state < dfa.first_done);
        }
        if searches && state < dfa.first_done {
            state = dfa.step(state, dfa.end_column());
        }
        let verdict = match self.state as usize {
            _ if state >= dfa.first_match => Verdict::Match,
            DEAD => Verdict::NoMatch,
            _ => Verdict::Incomplete,
        };
        (verdict, passed)
    }
}

/// Whether the bits of a character's first two bytes rule out an overlong
/// form, a surrogate and a value past the last. `due` counts the second byte.
#[inline(always)]
fn can_finish(bits: u32, due: u8) -> bool {
    match due {
        2 => bits >= 0x800 >> 6 && bits >> 5 != 0xD800 >> 11,
        3 => (0x1_0000 >> 12..=0x10_FFFF >> 12).contains(&bits),
        _ => true,
    }
}

/// Reads bytes that are whole units. Gives the state, and the end of a match or else how far it read.
#[cfg_attr(not(debug_assertions), inline(always))]
fn read_body(machine: &Machine, body: &[u8], from: Place) -> Place {
    let (state, at) = if machine.strategy == Strategy::Accept {
        (shift::walk(machine, body, from), UNSET)
    } else {
        let account = &mut Account::delayed(from.at, machine.delay);
        let from = Scan::new(from.state, from.at);
        let scan = forward::scan_to_match(machine, body, from, true, account);
        (scan.state, scan.end.min(scan.at))
    };
    Place { state, at }
}

/// Feeds a stream that must match all of its input, or with `Strategy::Scan` one that looks for
/// the earliest match. Also gives how many held bytes come before the match's end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn feed(machine: &Machine, cursor: &mut StreamState, chunk: &[u8]) -> (Verdict, u8) {
    let dfa = &machine.dfa;
    if cursor.state == u32::MAX {
        cursor.state = dfa.start as u32;
    }
    let mut at = 0;
    while let Some(&byte) = chunk.get(at) {
        if cursor.is_done(dfa) || cursor.state as usize == DEAD {
            break;
        }
        let end = dfa
            .alphabet
            .map_or(chunk.len(), |_| body_end(cursor, chunk, at));
        if end > at {
            let (body, state) = (chunk.get(..end).unwrap_or(chunk), cursor.state as usize);
            let place = read_body(machine, body, Place { state, at });
            let read = end.min(place.at).wrapping_sub(at);
            cursor.state = place.state as u32;
            cursor.offset = cursor.offset.wrapping_add(read as u64);
            (at, cursor.reach) = (end, 0);
        } else if let Some(alphabet) = dfa.alphabet {
            at += usize::from(cursor.push(dfa, alphabet, byte));
        }
    }
    cursor.finish(dfa, machine.strategy != Strategy::Accept)
}

/// How far the loops for whole haystacks can go from `at`. Decoding looks back
/// up to three bytes, and the last character may be cut. A microcontroller
/// saves the flash and the stack of a second decoder.
#[inline(always)]
fn body_end(cursor: &StreamState, chunk: &[u8], at: usize) -> usize {
    if !HOST || at < 3 || cursor.held != 0 {
        return at;
    }
    match lead(chunk, chunk.len() - 1) {
        last if is_continuation(byte(chunk, last)) => chunk.len(),
        last => last,
    }
}
