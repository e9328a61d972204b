//! The operations of a derived enum, and a set's `tokens`.
//!
//! A lexer takes most tokens from a batch. The anchored DFA settles those at which the
//! scanner gave up, so no batch reads what another has read, and the time stays linear.

use super::carry::Carry;
use super::entry::{Find, FindFn, Finder, LexerOperations};
use crate::loops::batch::Batch;
use crate::tables::{DEAD, Machine, byte, lead};

/// What `parse` and `find_iter` need.
#[derive(Clone, Copy)]
pub struct ChoiceOperations {
    /// The leftmost-first match.
    pub find_iter: Finder,
    /// The longest match that starts at the given position, lazy or not.
    pub tokens: Finder,
}

impl ChoiceOperations {
    #[inline]
    pub const fn new(find_iter: FindFn, tokens: FindFn) -> Self {
        ChoiceOperations {
            find_iter: Finder(Find::Generated(find_iter)),
            tokens: Finder(Find::Generated(tokens)),
        }
    }
}

/// What a lexer finds next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lexed {
    /// A rule, with its token's start and end.
    Token(usize, usize, usize),
    /// No rule matches here.
    Unmatched(usize),
    /// The text ends here, or what is left of it is not settled.
    End(usize),
}

/// What a lexer keeps from one token to the next.
#[derive(Clone)]
pub struct Lexing {
    batch: Batch,
    carry: Carry,
    /// Whether more text may follow.
    pub partial: bool,
}

impl Lexing {
    #[inline(always)]
    #[must_use]
    #[expect(clippy::new_without_default, reason = "no generic code makes one")]
    pub const fn new() -> Lexing {
        Lexing {
            batch: Batch::new(),
            carry: Carry::new(),
            partial: false,
        }
    }

    /// The next token that was read ahead: its rule, start and end.
    #[inline(always)]
    pub fn take(&mut self) -> Option<(usize, usize, usize)> {
        self.batch.take()
    }

    /// Goes on from `at` once there is nothing to `take`, past the first `skipped` rules.
    #[inline(always)]
    pub fn read(
        &mut self,
        operations: LexerOperations,
        skipped: usize,
        text: &[u8],
        mut at: usize,
    ) -> Lexed {
        while at < text.len() {
            if self.batch.can_read(at) {
                operations.batch.call(text, at, skipped, &mut self.batch);
                if let Some((rule, start, end)) = self.batch.take() {
                    return Lexed::Token(rule, start, end);
                }
                if self.batch.goes_on() {
                    continue;
                }
            }
            if self.partial
                && operations
                    .is_open
                    .is_some_and(|is_open| is_open.call(text, at))
            {
                break;
            }
            match (self.carry).lend(|carry| operations.tokens.find_at(text, at, carry)) {
                Some((_, end)) if end > at && self.carry.pattern < skipped => at = end,
                Some((_, end)) if end > at => return Lexed::Token(self.carry.pattern, at, end),
                _ => return Lexed::Unmatched(at),
            }
        }
        Lexed::End(at)
    }

    /// The next token will start later than the last one ended.
    #[inline]
    pub fn jump(&mut self) {
        self.batch.discard();
    }

    /// The next token will be by other rules.
    #[inline]
    pub fn change_rules(&mut self) {
        self.batch.discard();
        self.carry = Carry::NEW;
    }
}

/// Whether more text could change what is found at `at`. Without a whole DFA, it always could.
#[inline(always)]
pub unsafe fn token_is_open(machine: &Machine, text: &[u8], mut at: usize) -> bool {
    let (dfa, shape) = (&machine.dfa, machine.dfa.shape());
    if !dfa.exists() || dfa.partial {
        return true;
    }
    let last = lead(text, text.len().saturating_sub(1));
    let is_cut = byte(text, last) >= 0xC2
        && byte(text, last).leading_ones() as usize > text.len().wrapping_sub(last);
    let limit = if shape.decodes && is_cut {
        last
    } else {
        text.len()
    };
    let mut state = dfa.start_forward(shape, text, at);
    if at >= limit {
        return true;
    }
    while at < limit && state != DEAD && state < dfa.first_done {
        // SAFETY: the DFA exists, and the shape is its own.
        let (column, len) = unsafe { dfa.read(shape, text, at) };
        state = dfa.step(shape, state, column);
        at += len;
    }
    // After a look-ahead, one state can stand for tokens that end in different places.
    if machine.locator.is_some() {
        return state != DEAD && state < dfa.first_done;
    }
    // A match shows one unit late, so the token is also settled if any unit would do.
    let at_end = dfa.step(shape, state, dfa.end_column());
    let mut columns = 0..dfa.next.len() / dfa.height;
    (at_end != DEAD && at_end < dfa.first_done)
        || columns.any(|index| dfa.step(shape, state, dfa.nth_column(index)) != at_end)
}
