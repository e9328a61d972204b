//! The operations of a derived enum, and a set's `tokens`.
//!
//! A lexer takes most tokens from a batch. The anchored DFA settles those at which the
//! scanner gave up, so no batch reads what another has read, and the time stays linear.

use super::handles::LexerOperations;
use super::memo::Modes;
use crate::loops::batch::Batch;

/// The bytes at the end of a text in which a search may stop for want of the rest of a character.
const CUT: usize = 4;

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
    modes: Modes,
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
            modes: Modes::new(),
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
            if let Some(read) = operations.batch.filter(|_| self.batch.can_read(at)) {
                read.call(text, at, skipped, &mut self.batch);
                if let Some((rule, start, end)) = self.batch.take() {
                    return Lexed::Token(rule, start, end);
                }
                if self.batch.goes_on() {
                    continue;
                }
            }
            let found = self.modes.find(operations.token, text, at);
            // More text can change a token only if its search came to the end of this.
            if self.partial
                && found.read.saturating_add(CUT) >= text.len()
                && (operations.is_open).is_some_and(|is_open| is_open.call(text, at))
            {
                // What failed for want of text must not stop the search if it is made again.
                self.modes.memo.forget();
                break;
            }
            match found.get() {
                Some((_, end)) if end > at && found.pattern < skipped => at = end,
                Some((_, end)) if end > at => return Lexed::Token(found.pattern, at, end),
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
        self.modes.change_rules();
    }
}
