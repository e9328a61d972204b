//! The next token of a derived enum, or of a set's `tokens`: by the shortcut, or else by the table.

use super::handles::LexerOperations;
use super::memo::Modes;
use super::token::Lexed;
use crate::tables::{HOST, cold_path};

/// The bytes at the end of a text in which a search may stop for want of the rest of a character.
const CUT: usize = 4;

/// What a lexer keeps from one token to the next.
#[derive(Clone)]
pub struct Lexing {
    /// Tokens that start before this are left to the table, which knows how to stay linear. So
    /// what the shortcut has read in vain, it never reads again.
    deferred_until: usize,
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
            deferred_until: 0,
            modes: Modes::new(),
            partial: false,
        }
    }

    /// Whether it has anything in its memo, which is large but mostly empty.
    #[inline(always)]
    pub fn remembers(&self) -> bool {
        !self.modes.is_empty()
    }

    /// A clone, but for the memo.
    #[inline(always)]
    #[must_use]
    pub const fn without_memo(&self) -> Lexing {
        let modes = Modes::new();
        Lexing { modes, ..*self }
    }

    /// What starts at `at`, which is never before the last call's.
    #[inline(always)]
    pub fn read(&mut self, mut operations: LexerOperations, text: &[u8], at: usize) -> Lexed {
        if let Some(shortcut) = operations.shortcut.filter(|_| HOST) {
            if at >= self.deferred_until {
                match shortcut(text, at, self.partial) {
                    Ok(lexed) => return lexed,
                    Err(read) => self.deferred_until = read,
                }
            }
            cold_path();
            // Inlined, the search would slow the way into the shortcut.
            operations.token.plain = core::hint::black_box(operations.token.plain);
        }
        self.by_table(operations, text, at)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn by_table(&mut self, operations: LexerOperations, text: &[u8], at: usize) -> Lexed {
        if at >= text.len() {
            return Lexed::End(at);
        }
        let found = self.modes.find(operations.token, text, at);
        // More text can change a token only if its search came to the end of this.
        if self.partial
            && found.read.saturating_add(CUT) >= text.len()
            && (operations.is_open).is_some_and(|is_open| is_open.call(text, at))
        {
            // What failed for want of text must not stop the search if it is made again.
            self.modes.memo.forget();
            return Lexed::End(at);
        }
        match found.get() {
            Some((_, end)) if end > at => Lexed::Token(found.pattern, at, end),
            _ => Lexed::Unmatched(at),
        }
    }

    /// The next token will be by other rules.
    #[inline]
    pub fn change_rules(&mut self) {
        self.modes.change_rules();
    }
}
