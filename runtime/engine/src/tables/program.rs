//! A backtracking program: what makes an attempt where no DFA is small.

use super::alphabet::{Alphabet, INVALID};
use super::array::byte;
use super::fast_paths::Exits;
use super::part::table;
use super::symbols::Symbols;

table! {
    /// Thompson's NFA, in which a literal and a repeated class are each one instruction.
    pub struct Program {
        /// Sixteen bytes for each [`Instruction`].
        instructions: &'static [u8],
        start: usize,
        /// The set of the bytes with which a match can start.
        first: usize,
        /// Sets of bytes, eight to a table of 256: set `n` is bit `n % 8` of table `n / 8`.
        byte_sets: &'static [u8],
        /// The same for the characters that are not ASCII, by unit from 128, in tables of `units`.
        unit_sets: &'static [u8],
        units: usize,
        alphabet: Option<&'static Alphabet>,
        /// Two bytes for each [`Letter`].
        letters: &'static [u8],
        /// The targets of the switches, as `u32`s.
        targets: &'static [u8],
        /// The truth table of each assertion, as `u64`s.
        assertions: &'static [u8],
        /// What the assertions see.
        symbols: Symbols,
        exits: Option<&'static Exits>,
        /// With look-around or an atomic group, the steps that are as dear as a byte of the sweep,
        /// which takes over from it. Otherwise 0.
        sweep_steps: usize,
    }
}

/// A byte, or an ASCII letter in both cases: it matches `b` if `b | fold == value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Letter {
    pub value: u8,
    pub fold: u8,
}

/// A set of bytes, which if it `decodes` also has characters that are not ASCII.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Class {
    pub set: u16,
    pub decodes: bool,
}

/// `class{min,max}`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Repeat {
    pub class: Class,
    pub min: u16,
    /// `u16::MAX` for no bound.
    pub max: u16,
    /// The set of the bytes with which the rest of the pattern can start.
    pub follow: u16,
    /// Whether no byte of `class` is in `follow`, so that only the longest run can go on.
    pub possessive: bool,
    /// The index in `exits` of the bytes that stop its loop, if a vector scan pays.
    pub exits: u8,
    /// Where the backtracker notes the positions from which it has tried the rest.
    pub note: u8,
    pub next: u32,
}

/// Tries `first`, and if that fails `second`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Split {
    pub first: u32,
    pub second: u32,
    /// For each branch, the set of the bytes with which it can start.
    pub first_bytes: u16,
    pub second_bytes: u16,
    /// Whether it is in a loop that can match the empty text, and so can be reached again
    /// with nothing read.
    pub guarded: bool,
    /// Where the backtracker notes the positions at which it has been here.
    pub note: u8,
}

/// The start of a look-around or an atomic group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Open {
    pub body: u32,
    /// For a look-behind, the bounds on its length in bytes.
    pub least_back: u16,
    pub most_back: u16,
    /// Whether the haystack is text, so that the body may not start inside a character.
    pub in_text: bool,
    /// Whether it goes on to `next` if the body fails.
    pub negated: bool,
    pub next: u32,
}

/// The end of its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Close {
    pub behind: bool,
    pub negated: bool,
    pub atomic: bool,
    /// The range of the body's notes.
    pub first_note: u8,
    pub end_note: u8,
    pub next: u32,
}

/// As `exits` or `note`: there is none.
pub const ABSENT: u8 = u8::MAX;

/// The most that `sweep_steps` may be.
pub const MOST_SWEEP_STEPS: usize = 1 << 14;

/// How many instructions can have a note.
pub const NOTES: usize = 64;

// In C's layout no field is packed beside the tag, and the optimiser keeps each in a register.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C, u32)]
pub enum Instruction {
    /// Reads `letters[from..][..len]`.
    Literal {
        from: u32,
        len: u16,
        next: u32,
    },
    Class {
        class: Class,
        next: u32,
    },
    Greedy(Repeat),
    Lazy(Repeat),
    Split(Split),
    /// Looks which of `letters[from..][..len]` comes next, and goes to that one of `targets[to..]`.
    Switch {
        from: u32,
        len: u16,
        to: u32,
    },
    /// Goes on where an assertion holds.
    Look {
        assertion: u16,
        next: u32,
    },
    /// A look-around of one character.
    Peek {
        class: Class,
        behind: bool,
        negated: bool,
        next: u32,
    },
    Open(Open),
    Close(Close),
    /// Stores the position. Unless it is `undone` on failure, every match writes it again.
    Save {
        slot: u32,
        undone: bool,
        next: u32,
    },
    Match {
        pattern: u32,
    },
}

/// An instruction as it is stored. Each kind uses some of the fields.
#[derive(Default)]
struct Record {
    kind: u8,
    flags: u8,
    exits: u8,
    note: u8,
    set: u16,
    other_set: u16,
    operand: u32,
    next: u32,
}

impl Record {
    fn looking(mut self, behind: bool, negated: bool) -> Record {
        self.flags |= u8::from(behind) << 1 | u8::from(negated) << 2;
        self
    }
}

impl Instruction {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn decode(bytes: &[u8; 16]) -> Instruction {
        let half = |at: usize| u16::from_le_bytes([bytes[at], bytes[at + 1]]);
        let word = |at: usize| u32::from_le_bytes(bytes.as_chunks().0[at / 4]);
        let (flag, set, operand, next) = (bytes[1] & 1 != 0, half(4), word(8), word(12));
        let class = Class { set, decodes: flag };
        let (behind, negated) = (bytes[1] & 2 != 0, bytes[1] & 4 != 0);
        let repeat = || Repeat {
            class,
            min: half(8),
            max: half(10),
            follow: half(6),
            possessive: bytes[1] & 2 != 0,
            exits: bytes[2],
            note: bytes[3],
            next,
        };
        match bytes[0] {
            0 => Instruction::Literal {
                from: operand,
                len: set,
                next,
            },
            1 => Instruction::Class { class, next },
            2 => Instruction::Greedy(repeat()),
            3 => Instruction::Lazy(repeat()),
            4 => Instruction::Split(Split {
                first: next,
                second: operand,
                first_bytes: set,
                second_bytes: half(6),
                guarded: flag,
                note: bytes[3],
            }),
            5 => Instruction::Switch {
                from: operand,
                len: set,
                to: next,
            },
            6 => Instruction::Look {
                assertion: set,
                next,
            },
            7 => Instruction::Save {
                slot: operand,
                undone: flag,
                next,
            },
            8 => Instruction::Peek {
                class,
                behind,
                negated,
                next,
            },
            9 => Instruction::Open(Open {
                body: operand,
                least_back: set,
                most_back: half(6),
                in_text: flag,
                negated,
                next,
            }),
            10 => Instruction::Close(Close {
                behind,
                negated,
                atomic: flag,
                first_note: bytes[2],
                end_note: bytes[3],
                next,
            }),
            _ => Instruction::Match { pattern: operand },
        }
    }

    /// The inverse of `decode`.
    pub fn encode(self) -> [u8; 16] {
        let record = |kind, flag: bool, set, operand, next| Record {
            kind,
            flags: flag.into(),
            set,
            operand,
            next,
            ..Record::default()
        };
        let repeat = |kind, it: Repeat| Record {
            kind,
            flags: u8::from(it.class.decodes) | u8::from(it.possessive) << 1,
            exits: it.exits,
            note: it.note,
            set: it.class.set,
            other_set: it.follow,
            operand: u32::from(it.min) | u32::from(it.max) << 16,
            next: it.next,
        };
        let record = match self {
            Instruction::Literal { from, len, next } => record(0, false, len, from, next),
            Instruction::Class { class, next } => record(1, class.decodes, class.set, 0, next),
            Instruction::Greedy(it) => repeat(2, it),
            Instruction::Lazy(it) => repeat(3, it),
            Instruction::Split(it) => Record {
                other_set: it.second_bytes,
                note: it.note,
                ..record(4, it.guarded, it.first_bytes, it.second, it.first)
            },
            Instruction::Switch { from, len, to } => record(5, false, len, from, to),
            Instruction::Look { assertion, next } => record(6, false, assertion, 0, next),
            Instruction::Save { slot, undone, next } => record(7, undone, 0, slot, next),
            Instruction::Peek {
                class,
                behind,
                negated,
                next,
            } => record(8, class.decodes, class.set, 0, next).looking(behind, negated),
            Instruction::Open(it) => Record {
                other_set: it.most_back,
                ..record(9, it.in_text, it.least_back, it.body, it.next).looking(false, it.negated)
            },
            Instruction::Close(it) => Record {
                exits: it.first_note,
                note: it.end_note,
                ..record(10, it.atomic, 0, 0, it.next).looking(it.behind, it.negated)
            },
            Instruction::Match { pattern } => record(11, false, 0, pattern, 0),
        };
        let mut bytes = [0; 16];
        bytes[..4].copy_from_slice(&[record.kind, record.flags, record.exits, record.note]);
        bytes[4..6].copy_from_slice(&record.set.to_le_bytes());
        bytes[6..8].copy_from_slice(&record.other_set.to_le_bytes());
        bytes[8..12].copy_from_slice(&record.operand.to_le_bytes());
        bytes[12..].copy_from_slice(&record.next.to_le_bytes());
        bytes
    }
}

/// One of a program's sets of bytes.
#[derive(Clone, Copy)]
pub(crate) struct ByteSet {
    table: &'static [u8; 256],
    bit: u8,
}

impl ByteSet {
    #[inline(always)]
    pub fn contains(self, byte: u8) -> bool {
        self.table[usize::from(byte)] & self.bit != 0
    }

    /// Whether what starts with these bytes can start at `at`. At the end there is no byte to say no.
    #[inline(always)]
    pub fn allows(self, hay: &[u8], at: usize) -> bool {
        hay.get(at).is_none_or(|&byte| self.contains(byte))
    }
}

impl Program {
    /// Whether every cycle passes a split, a switch or a close, where the backtracker checks its account.
    fn is_valid(&self) -> bool {
        self.sweep_steps <= MOST_SWEEP_STEPS
            && (0..self.instructions.len() as u32 / 16).all(|pc| match self.instruction(pc) {
                Some(Instruction::Greedy(repeat) | Instruction::Lazy(repeat)) => repeat.next < pc,
                Some(
                    Instruction::Literal { next, .. }
                    | Instruction::Class { next, .. }
                    | Instruction::Look { next, .. }
                    | Instruction::Peek { next, .. }
                    | Instruction::Save { next, .. },
                ) => next < pc,
                Some(Instruction::Open(open)) => open.body < pc && open.next < pc,
                _ => true,
            })
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn instruction(&self, pc: u32) -> Option<Instruction> {
        let bytes = self.instructions.as_chunks().0.get(pc as usize)?;
        Some(Instruction::decode(bytes))
    }

    #[inline(always)]
    pub(crate) fn byte_set(&self, set: u16) -> ByteSet {
        let table = self.byte_sets.as_chunks().0.get(usize::from(set / 8));
        ByteSet {
            table: table.unwrap_or(&[0; 256]),
            bit: 1 << (set % 8),
        }
    }

    /// The length of the character at `at`, which is not ASCII, if it is in the set.
    #[inline(always)]
    pub(crate) fn character_in(&self, set: u16, hay: &[u8], at: usize) -> Option<usize> {
        let (unit, len) = self.alphabet?.non_ascii_at(hay, at);
        let table = usize::from(set / 8).wrapping_mul(self.units);
        (byte(
            self.unit_sets,
            table.wrapping_add(unit.wrapping_sub(INVALID)),
        ) >> (set % 8)
            & 1
            != 0)
            .then_some(len)
    }

    #[inline(always)]
    pub(crate) fn letters(&self, from: u32, len: u16) -> impl ExactSizeIterator<Item = Letter> {
        let all = self.letters.as_chunks().0.get(from as usize..);
        let letters = all.and_then(|all| all.get(..len.into()));
        (letters.unwrap_or_default().iter()).map(|&[value, fold]| Letter { value, fold })
    }

    #[inline(always)]
    pub(crate) fn holds(&self, assertion: u16, hay: &[u8], at: usize) -> bool {
        let table = self.assertions.as_chunks().0.get(usize::from(assertion));
        let context = self.symbols.context(hay, at);
        table.is_some_and(|&table| u64::from_le_bytes(table) >> context & 1 != 0)
    }
}
