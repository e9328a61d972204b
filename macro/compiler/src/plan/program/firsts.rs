//! Works out with which bytes each part of a program can start, so that the backtracker need
//! not try a way that the coming byte rules out.

use const_dfa_engine::tables::program::{Class, Instruction, Repeat};
use regex_syntax::hir::Look;

use super::{Builder, Set, bytes_of};
use crate::alphabet::Alphabet;
use crate::options::Options;
use crate::pattern::Pattern;
use crate::plan::accelerate::exit_set;
use crate::plan::byte_set::ByteSet;

/// A run that cannot be this long is not worth a vector scan.
const LONG_RUN: u16 = 12;

/// What can come first.
#[derive(Clone, Copy, Default, PartialEq)]
struct First {
    bytes: ByteSet,
    /// A bit for each symbol that is not ASCII, modulo 64. `\w` and `\s` have some first bytes in
    /// common, and this tells that they have no character.
    symbols: u64,
}

impl First {
    fn of_bytes(bytes: ByteSet) -> First {
        let foreign = bytes.and(ByteSet::NON_ASCII) != ByteSet::default();
        let symbols = if foreign { u64::MAX } else { 0 };
        First { bytes, symbols }
    }

    fn or(self, other: First) -> First {
        First {
            bytes: self.bytes | other.bytes,
            symbols: self.symbols | other.symbols,
        }
    }

    fn and(self, other: First) -> First {
        First {
            bytes: self.bytes.and(other.bytes),
            symbols: self.symbols & other.symbols,
        }
    }
}

impl Builder<'_> {
    /// Fills in what splits and repetitions know of their next bytes.
    pub(super) fn find_firsts(&mut self, pattern: &Pattern, options: &Options) {
        let alphabet = self.program.alphabet.as_ref().unwrap_or(&pattern.alphabet);
        let sets = self.program.sets.iter();
        let of_set: Vec<First> = sets.map(|&set| self.first_of_set(set, alphabet)).collect();
        let mut firsts = vec![First::default(); self.program.instructions.len()];
        // A target comes before its source, except at a loop, so few passes are needed.
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (pc, &instruction) in self.program.instructions.iter().enumerate() {
                let first = self.first_of(instruction, &firsts, &of_set);
                changed |= first != std::mem::replace(&mut firsts[pc], first);
            }
        }
        for pc in 0..firsts.len() {
            self.program.instructions[pc] = match self.program.instructions[pc] {
                Instruction::Split(mut split) => {
                    split.first_bytes = self.starts(firsts[split.first as usize]);
                    split.second_bytes = self.starts(firsts[split.second as usize]);
                    Instruction::Split(split)
                }
                run @ (Instruction::Greedy(repeat) | Instruction::Lazy(repeat)) => {
                    let lazy = matches!(run, Instruction::Lazy(_));
                    let (own, rest) = (
                        of_set[usize::from(repeat.class.set)],
                        firsts[repeat.next as usize],
                    );
                    self.finish_run(repeat, lazy, [own, rest], pattern, options)
                }
                other => other,
            };
        }
        self.program.first = self.starts(firsts[self.program.start as usize]);
    }

    fn finish_run(
        &mut self,
        mut repeat: Repeat,
        mut lazy: bool,
        [own, rest]: [First; 2],
        pattern: &Pattern,
        options: &Options,
    ) -> Instruction {
        let members = self.program.sets[usize::from(repeat.class.set)].bytes;
        repeat.possessive |=
            members.and(rest.bytes) == ByteSet::default() && own.symbols & rest.symbols == 0;
        lazy &= !repeat.possessive;
        repeat.follow = self.starts(rest);
        if repeat.max >= LONG_RUN {
            let passed = if lazy {
                members.without(rest.bytes)
            } else {
                members
            };
            let (stops, setting) = (ByteSet::ALL.without(passed), options.fast_paths.loops);
            let exits = exit_set(stops, &mut self.program.exits, pattern, setting);
            repeat.exits = exits.unwrap_or(repeat.exits);
        }
        match lazy {
            true => Instruction::Lazy(repeat),
            false => Instruction::Greedy(repeat),
        }
    }

    /// The set of those bytes. In UTF-8, what can start with any character cannot start inside one.
    fn starts(&mut self, first: First) -> u16 {
        let bytes = match self.valid && first.bytes.contains(0xC2) {
            true => first.bytes.without(ByteSet::range(0x80, 0xBF)),
            false => first.bytes,
        };
        self.set(Set { bytes, class: None })
    }

    fn first_of_set(&self, set: Set, alphabet: &Alphabet) -> First {
        let Some(class) = set.class else {
            return First::of_bytes(set.bytes);
        };
        let lead = |code: u32| match code {
            ..0x800 => 0xC0 | code.max(0x80) >> 6,
            0x800..0x1_0000 => 0xE0 | code >> 12,
            _ => 0xF0 | code >> 18,
        };
        let mut ranges = self
            .classes
            .get(class)
            .ranges
            .iter()
            .filter(|it| it.1 >= 0x80);
        let (low, high) = ranges.next().copied().unwrap_or_default();
        let leads = ByteSet::range(lead(low), lead(ranges.next_back().map_or(high, |it| it.1)));
        let symbols = alphabet.symbols.classes[class as usize].iter();
        let foreign = symbols.filter(|symbol| alphabet.non_ascii_symbols().contains(symbol));
        First {
            bytes: set.bytes | leads,
            symbols: foreign.fold(0, |bits, symbol| bits | 1 << (symbol % 64)),
        }
    }

    fn first_of(&self, instruction: Instruction, firsts: &[First], of_set: &[First]) -> First {
        let (program, after) = (&self.program, |next: u32| firsts[next as usize]);
        let of_class = |class: Class| of_set[usize::from(class.set)];
        let letters = |from: u32, len: u16| {
            let letters = program.letters[from as usize..][..len.into()].iter();
            First::of_bytes(letters.fold(ByteSet::default(), |set, &it| set | bytes_of(it)))
        };
        match instruction {
            Instruction::Literal { from, .. } => letters(from, 1),
            Instruction::Switch { from, len, .. } => letters(from, len),
            Instruction::Class { class, .. } => of_class(class),
            Instruction::Greedy(repeat) | Instruction::Lazy(repeat) => match repeat.min {
                0 => of_class(repeat.class).or(after(repeat.next)),
                _ => of_class(repeat.class),
            },
            Instruction::Split(split) => after(split.first).or(after(split.second)),
            Instruction::Peek {
                class,
                behind: false,
                negated,
                next,
            } => match negated {
                true => First {
                    bytes: (after(next).bytes).without(program.sets[usize::from(class.set)].bytes),
                    ..after(next)
                },
                false => after(next).and(of_class(class)),
            },
            Instruction::Open(open) if open.negated || open.most_back > 0 => after(open.next),
            Instruction::Open(open) => after(open.body),
            Instruction::Save { next, .. } | Instruction::Peek { next, .. } => after(next),
            Instruction::Look { assertion, next } => {
                let line_ends = match program.assertions[usize::from(assertion)] {
                    Look::End => ByteSet::default(),
                    Look::EndLF => ByteSet::range(10, 10),
                    Look::EndCRLF => ByteSet::range(10, 10) | ByteSet::range(13, 13),
                    _ => return after(next),
                };
                First::of_bytes(after(next).bytes.and(line_ends))
            }
            // A body that gets to its end is not tried again, whatever follows.
            Instruction::Close(_) | Instruction::Match { .. } => First::of_bytes(ByteSet::ALL),
        }
    }
}
