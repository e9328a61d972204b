//! What a public type holds: a *handle* for each operation, which is a table and a function.
//!
//! An expansion gives each handle a function of its own, which calls the general one with the table
//! as a constant. The optimiser thus compiles the operation for that table. And once it has turned
//! a call into a direct one, nothing refers to the other handles or to their tables.

use super::accept::accept;
use super::captures::{Captured, Slots, captures};
use super::find::find;
use super::memoising::{Knowledge, find_with_memo};
use super::partial::token_is_open;
use super::set::matches;
use super::stream::{StreamState, Verdict, feed};
use super::token::Shortcut;
use crate::loops::window::{Window, read_window};
use crate::tables::{Found, Groups, Machine, Scanner, Strategy};

macro_rules! handles {
    ($(
        $(#[$doc:meta])*
        $name:ident($table:ty $(, $argument:ident: $type:ty)*) $(-> $result:ty)? = $general:expr;
    )*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy)]
        pub struct $name {
            table: &'static $table,
            function: fn(&$table $(, $type)*) $(-> $result)?,
        }

        impl $name {
            /// # Safety
            ///
            /// `function` does what the general one would do with `table`.
            #[inline]
            pub const unsafe fn new(
                table: &'static $table,
                function: fn(&$table $(, $type)*) $(-> $result)?,
            ) -> Self {
                $name { table, function }
            }

            /// A handle on the function that serves any table.
            #[inline]
            pub fn general(table: &'static $table) -> Self {
                $name { table, function: $general }
            }

            /// `call`, for an expansion to have a general function compiled for its table.
            ///
            /// LLVM inlines a direct call before it has simplified either side, which here copies
            /// thousands of instructions for each pattern. It sees through `CALL` only later, and then
            /// copies just those that the table needs. That halves the time of a build.
            #[inline(always)]
            pub fn call_late(&self $(, $argument: $type)*) $(-> $result)? {
                const CALL: fn(&$name $(, $type)*) $(-> $result)? = |it $(, $argument)*| it.call($($argument),*);
                match crate::tables::HOST {
                    true => CALL(self $(, $argument)*),
                    false => self.call($($argument),*),
                }
            }

            #[inline(always)]
            pub const fn table(self) -> &'static $table {
                self.table
            }

            #[inline(always)]
            pub fn call(self $(, $argument: $type)*) $(-> $result)? {
                (self.function)(self.table $(, $argument)*)
            }
        }
    )*};
}

handles! {
    IsMatch(Machine, hay: &[u8]) -> bool =
        |machine, hay| find_shared(machine, hay, 0).is_match();
    Find(Machine, hay: &[u8], at: usize) -> Found = find_shared;
    FindWithMemo(Machine, hay: &[u8], at: usize, known: &mut Knowledge) -> Found = find_with_memo;
    /// It initialises the groups that it counts.
    Capture(Groups, hay: &[u8], at: usize, end: usize, slots: &mut Slots) -> Captured = captures;
    Matches(Machine, hay: &[u8], at: usize, matched: &mut [bool]) = matches;
    ReadWindow(Scanner, hay: &[u8], at: usize, window: &mut Window) = read_window;
    IsOpen(Machine, hay: &[u8], at: usize) -> bool = token_is_open;
    Feed(StreamMachine, cursor: &mut StreamState, chunk: &[u8]) -> (Verdict, u8) =
        |machine, cursor, chunk| machine.0.map_or((Verdict::NoMatch, 0), |it| feed(it, cursor, chunk));
}

/// A stream stores its handle, and would keep all of the machine in flash. So an expansion gives none.
pub struct StreamMachine(pub Option<&'static Machine>);

impl Feed {
    /// Feeds a chunk. Gives the verdict, and the match's end if there is a match,
    /// as if the input ended after it.
    #[inline(always)]
    pub fn feed(self, cursor: &mut StreamState, chunk: &[u8]) -> (Verdict, u64) {
        let (verdict, passed) = self.call(cursor, chunk);
        (verdict, cursor.offset.wrapping_add(passed.into()))
    }
}

/// Whether the machine has a match: `is_match`, or `is_full_match`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_match(machine: &Machine, hay: &[u8]) -> bool {
    match machine.strategy {
        Strategy::Accept => accept(machine, hay),
        _ => find(machine, hay, 0).is_match(),
    }
}

#[inline(never)]
fn find_shared(machine: &Machine, hay: &[u8], at: usize) -> Found {
    find(machine, hay, at)
}

/// A search for an iterator. It keeps no other operation in the binary.
#[derive(Clone, Copy)]
pub struct Iterated<Handle> {
    pub plain: Handle,
    /// For a pattern whose searches can overrun their matches without bound.
    pub with_memo: Option<FindWithMemo>,
}

pub type Finder = Iterated<Find>;
pub type Capturer = Iterated<Capture>;

impl<Handle: Copy> Iterated<Handle> {
    /// A copy, made field by field. One in a block would refer to the `static` that it is from,
    /// and so keep all of that pattern's operations in the binary.
    #[inline(always)]
    pub fn copied(&self) -> Self {
        Iterated {
            plain: self.plain,
            with_memo: self.with_memo.as_ref().copied(),
        }
    }
}

#[derive(Clone, Copy)]
pub struct RegexOperations {
    pub is_match: IsMatch,
    pub is_full_match: IsMatch,
    pub find: Finder,
    /// What reads ahead for an iterator, if matches may be close together.
    pub window: Option<ReadWindow>,
    pub find_prefix: Find,
    pub captures: Capturer,
    pub constants: Constants,
}

/// The machines for `const` code, which can run only DFAs.
#[derive(Clone, Copy)]
pub struct Constants {
    pub is_match: &'static Machine,
    pub is_full_match: &'static Machine,
    pub find: &'static Machine,
}

#[derive(Clone, Copy)]
pub struct SetOperations {
    pub is_match: IsMatch,
    pub matches: Matches,
    /// Only for a set that is taken apart. One DFA finds all of `matches` as quickly.
    pub first_match: Option<Find>,
    /// The leftmost-first match.
    pub find_iter: Finder,
    pub tokens: LexerOperations,
    /// Each pattern by itself.
    pub rules: &'static [&'static Groups],
}

#[derive(Clone, Copy)]
pub struct LexerOperations {
    /// The longest match that starts at the given position.
    pub token: Finder,
    pub shortcut: Option<Shortcut>,
    /// A set has none, since its text is never partial.
    pub is_open: Option<IsOpen>,
}

impl LexerOperations {
    /// As [`Iterated::copied`].
    #[inline(always)]
    pub fn copied(&self) -> Self {
        LexerOperations {
            token: self.token.copied(),
            ..*self
        }
    }
}

/// What an enum's `find_iter` and `parse` need.
#[derive(Clone, Copy)]
pub struct ChoiceOperations {
    /// The leftmost-first match.
    pub find_iter: Finder,
    /// The longest match that starts at the given position, lazy or not.
    pub token: Find,
}
