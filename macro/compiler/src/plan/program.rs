//! Compiles an expression to a backtracking program.
//!
//! It is Thompson's construction, from the last instruction back to the first, but a literal and
//! a repeated class are each one instruction. A program reads characters whatever the DFAs read.

mod firsts;
mod subsearch;

use const_dfa_engine::operations::BACKTRACKER_STACK;
use const_dfa_engine::tables::program::{
    ABSENT, Class, Instruction, Letter, MOST_SWEEP_STEPS, NOTES, Repeat, Split,
};
use regex_syntax::hir::{Look, LookSet};

use super::byte_set::ByteSet;
use crate::alphabet::Alphabet;
use crate::limits;
use crate::options::Options;
use crate::pattern::Pattern;
use crate::syntax::{self, Classes, Expr, share_prefixes};

/// With fewer branches that start with different letters, splits are as quick as a switch.
const FEWEST_CASES: usize = 3;

/// Both cases of an ASCII letter differ in this one bit.
const CASE: u32 = 0x20;

#[derive(Default)]
pub(crate) struct Program {
    pub instructions: Vec<Instruction>,
    pub start: u32,
    /// The set of the bytes with which a match can start.
    pub first: u16,
    pub sets: Vec<Set>,
    pub letters: Vec<Letter>,
    pub targets: Vec<u32>,
    pub assertions: Vec<Look>,
    pub exits: Vec<ByteSet>,
    /// As in the runtime's `Program`.
    pub sweep_steps: usize,
    /// What decodes characters, if some set needs that and the pattern's own alphabet is of bytes.
    pub alphabet: Option<Alphabet>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Set {
    pub bytes: ByteSet,
    /// The pattern's class whose characters past ASCII it holds too.
    pub class: Option<u32>,
}

impl Program {
    pub(super) fn is_allowed(pattern: &Pattern, options: &Options) -> bool {
        let stack = BACKTRACKER_STACK + 8 * 3 * limits::FRAME_WORDS;
        options.fast_paths.program.chosen(true)
            && can_run(&pattern.expr, &pattern.classes)
            && options.stack_limit.is_none_or(|limit| limit >= stack)
    }

    /// Gives `None` if the pattern may have no program, or has too many different classes for one.
    pub(super) fn new(expr: &Expr, pattern: &Pattern, options: &Options) -> Option<Program> {
        if !Program::is_allowed(pattern, options) {
            return None;
        }
        let (expr, classes) = spell_out(expr, &pattern.classes);
        let mut builder = Builder {
            program: Program::default(),
            sets: Default::default(),
            classes: &classes,
            valid: !options.bytes,
            notes: 0,
        };
        let end = builder.add(Instruction::Match { pattern: 0 });
        let expr = share_prefixes(expr, &classes);
        builder.program.start = builder.expr(&expr, end, Place::default());
        if !pattern.alphabet.decodes && builder.program.sets.iter().any(|it| it.class.is_some()) {
            builder.program.alphabet = Some(builder.alphabet(pattern)?);
        }
        builder.find_firsts(pattern, options);
        if pattern.around.is_some() {
            // A sweep passes each byte twice or so, and a step takes as long as two of its nodes.
            builder.program.sweep_steps = expr.nfa_size().min(MOST_SWEEP_STEPS);
        }
        (builder.program.sets.len() <= 1 << 16).then_some(builder.program)
    }
}

/// Whether a program can run all the look-behinds, for which it tries each start in turn.
pub(super) fn can_run(expr: &Expr, classes: &Classes) -> bool {
    let too_long = |body: &Expr| body.length(classes).max > u16::MAX.into();
    !matches!(expr, Expr::Subsearch(kind, body) if kind.is_behind() && too_long(body))
        && expr.children().iter().all(|child| can_run(child, classes))
}

/// Spells each single character as its bytes, so that it can be part of a literal. The classes
/// keep their numbers, and those of the bytes follow them.
fn spell_out(expr: &Expr, old: &Classes) -> (Expr, Classes) {
    let mut classes = Classes::new();
    for class in old.all() {
        classes.add(class.ranges.clone(), class.raw);
    }
    let expr = expr.map_leaves(&mut |leaf| {
        let Expr::Class(class) = leaf else {
            return leaf.clone();
        };
        match old.get(*class).ranges[..] {
            [(low @ 0x80.., high)] if low == high => {
                let bytes = old.get(*class).sequences().flatten();
                Expr::concat(bytes.map(|byte| Expr::Class(classes.add(vec![byte], true))))
            }
            _ => leaf.clone(),
        }
    });
    (expr, classes)
}

/// What is around a part of the pattern.
#[derive(Clone, Copy, Default)]
struct Place {
    /// A choice or a loop, so that a match may not pass here, or not for the last time.
    optional: bool,
    /// A loop whose body can match the empty text.
    in_empty_loop: bool,
}

struct Builder<'a> {
    program: Program,
    sets: std::collections::BTreeMap<Set, u16>,
    classes: &'a Classes,
    /// Whether haystacks are known to be UTF-8.
    valid: bool,
    notes: usize,
}

impl Builder<'_> {
    fn add(&mut self, instruction: Instruction) -> u32 {
        self.program.instructions.push(instruction);
        self.program.instructions.len() as u32 - 1
    }

    fn set(&mut self, set: Set) -> u16 {
        *self.sets.entry(set).or_insert_with(|| {
            self.program.sets.push(set);
            (self.program.sets.len() - 1) as u16
        })
    }

    fn note(&mut self) -> u8 {
        self.notes += 1;
        if self.notes <= NOTES {
            self.notes as u8 - 1
        } else {
            ABSENT
        }
    }

    /// The instruction from which `expr` leads to `next`.
    fn expr(&mut self, expr: &Expr, mut next: u32, place: Place) -> u32 {
        let mut parts = expr.parts();
        while let [before @ .., last] = parts {
            let letters = parts.iter().rev().map_while(|part| self.letter(part));
            let mut letters: Vec<Letter> = letters.take(u16::MAX.into()).collect();
            if letters.is_empty() {
                (next, parts) = (self.part(last, next, place), before);
                continue;
            }
            let (from, len) = (self.program.letters.len() as u32, letters.len() as u16);
            parts = &parts[..parts.len() - letters.len()];
            letters.reverse();
            self.program.letters.extend(letters);
            next = self.add(Instruction::Literal { from, len, next });
        }
        next
    }

    fn part(&mut self, part: &Expr, next: u32, place: Place) -> u32 {
        let optional = Place {
            optional: true,
            ..place
        };
        let instruction = match *part {
            Expr::Alternation(ref branches) => return self.alternation(branches, next, optional),
            Expr::Repeat(ref body, repeat) => return self.repeat(body, repeat, next, optional),
            Expr::Subsearch(kind, ref body) => return self.subsearch(kind, body, next, place),
            Expr::Concat(_) => unreachable!("not a part of a sequence"),
            Expr::Class(class) => {
                let class = self.class(class, false);
                Instruction::Class { class, next }
            }
            Expr::Look(look) => {
                let known = &mut self.program.assertions;
                known.extend((!known.contains(&look)).then_some(look));
                let assertion = known.iter().position(|&it| it == look).unwrap_or(0) as u16;
                Instruction::Look { assertion, next }
            }
            Expr::Save(slot) => Instruction::Save {
                slot,
                undone: place.optional,
                next,
            },
            Expr::Accept(pattern) => Instruction::Match { pattern },
        };
        self.add(instruction)
    }

    /// A chain of splits. In it, a run of branches that start with different letters is a switch.
    fn alternation(&mut self, mut branches: &[Expr], next: u32, place: Place) -> u32 {
        let mut rest = None;
        while !branches.is_empty() {
            let mut keys = self.last_cases(branches);
            let cases;
            (branches, cases) = branches.split_at(branches.len() - keys.len().max(1));
            let targets: Vec<u32> = cases.iter().map(|it| self.expr(it, next, place)).collect();
            let mut first = targets[0];
            if !keys.is_empty() {
                let program = &mut self.program;
                let (from, to) = (program.letters.len() as u32, program.targets.len() as u32);
                let len = keys.len() as u16;
                program.letters.append(&mut keys);
                program.targets.extend(targets);
                first = self.add(Instruction::Switch { from, len, to });
            }
            rest = Some(rest.map_or(first, |second| self.add(split(first, second, place))));
        }
        rest.unwrap_or_else(|| {
            self.add(Instruction::Switch {
                from: 0,
                len: 0,
                to: 0,
            })
        })
    }

    /// The first letters of as many of the last branches as can be the cases of one switch.
    fn last_cases(&self, branches: &[Expr]) -> Vec<Letter> {
        let (mut keys, mut seen) = (Vec::new(), ByteSet::default());
        for branch in branches.iter().rev() {
            let first = branch.parts().first().and_then(|first| self.letter(first));
            match first.filter(|&letter| seen.and(bytes_of(letter)) == ByteSet::default()) {
                Some(letter) => (seen, _) = (seen | bytes_of(letter), keys.push(letter)),
                None => break,
            }
        }
        keys.truncate(if keys.len() < FEWEST_CASES {
            0
        } else {
            usize::MAX
        });
        keys.reverse();
        keys
    }

    /// Anything but a run of one class has the splits of Thompson's construction, and so its answers.
    fn repeat(&mut self, body: &Expr, repeat: syntax::Repeat, exit: u32, mut place: Place) -> u32 {
        let syntax::Repeat { min, max, greedy } = repeat;
        // In an empty loop, each split must be one that the backtracker can guard.
        if let Expr::Class(class) = *body
            && max.unwrap_or(min) < u16::MAX.into()
            && max.is_none_or(|max| max > 1 && (min, max) != (2, 2))
            && !(place.in_empty_loop && min == 0)
        {
            return self.run(class, repeat, false, exit);
        }
        let choice = |again, place| match greedy {
            true => split(again, exit, place),
            false => split(exit, again, place),
        };
        let (mut copies, mut next) = (min, exit);
        if let Some(max) = max {
            for _ in min..max {
                let again = self.expr(body, next, place);
                next = self.add(choice(again, place));
            }
        } else {
            place.in_empty_loop |= body.is_nullable();
            let head = self.add(Instruction::Match { pattern: 0 });
            let (again, note) = (self.expr(body, head, place), self.note());
            if let Instruction::Split(split) = choice(again, place) {
                self.program.instructions[head as usize] =
                    Instruction::Split(Split { note, ..split });
            }
            (copies, next) = match min {
                0 if body.is_nullable() => (0, self.add(choice(again, place))),
                0 => (0, head),
                _ => (min - 1, again),
            };
        }
        (0..copies).fold(next, |next, _| self.expr(body, next, place))
    }

    fn run(&mut self, class: u32, repeat: syntax::Repeat, possessive: bool, next: u32) -> u32 {
        let fixed = repeat.max == Some(repeat.min);
        // A note covers a whole stretch of a run, but this would try only one place in it.
        let unnoted = fixed || (possessive && repeat.max.is_some());
        let run = Repeat {
            class: self.class(class, repeat.max.is_none() && repeat.min <= 1),
            min: repeat.min as u16,
            max: repeat.max.map_or(u16::MAX, |max| max as u16),
            possessive: possessive || fixed,
            exits: ABSENT,
            note: if unnoted { ABSENT } else { self.note() },
            next,
            ..Repeat::default()
        };
        self.add(match repeat.greedy || fixed {
            true => Instruction::Greedy(run),
            false => Instruction::Lazy(run),
        })
    }

    /// In an `uncounted` run of UTF-8, a class with all that is not ASCII need not decode.
    fn class(&mut self, number: u32, uncounted: bool) -> Class {
        let class = self.classes.get(number);
        let has_all = matches!(class.ranges.last(), Some((..=0x80, 0x10_FFFF)));
        let as_bytes = class.raw || class.is_ascii() || (has_all && uncounted && self.valid);
        let greatest = if as_bytes { 0xFF } else { 0x7F };
        let ranges = class.ranges.iter().take_while(|range| range.0 <= greatest);
        let set = self.set(Set {
            bytes: ranges.fold(ByteSet::default(), |set, &(low, high)| {
                set | ByteSet::range(low, high.min(greatest))
            }),
            class: (!as_bytes).then_some(number),
        });
        Class {
            set,
            decodes: !as_bytes,
        }
    }

    fn letter(&self, part: &Expr) -> Option<Letter> {
        let Expr::Class(class) = *part else {
            return None;
        };
        let class = self.classes.get(class);
        let (value, fold) = match class.ranges[..] {
            [(low, high)] if low == high => (low, 0),
            [(a, b), (c, d)] if a == b && c == d && a | CASE == c => (c, CASE),
            _ => return None,
        };
        let (value, fold) = (value as u8, fold as u8);
        (class.raw || class.is_ascii()).then_some(Letter { value, fold })
    }

    /// The alphabet of just the classes that the program decodes.
    fn alphabet(&self, pattern: &Pattern) -> Option<Alphabet> {
        let mut classes = pattern.classes.all().to_vec();
        for (number, class) in (0..).zip(&mut classes) {
            if !self
                .program
                .sets
                .iter()
                .any(|set| set.class == Some(number))
            {
                class.ranges.clear();
            }
        }
        Alphabet::of_chars(&classes, LookSet::empty(), &pattern.odds, self.valid).ok()
    }
}

fn split(first: u32, second: u32, place: Place) -> Instruction {
    Instruction::Split(Split {
        first,
        second,
        guarded: place.in_empty_loop,
        note: ABSENT,
        ..Split::default()
    })
}

fn bytes_of(Letter { value, fold }: Letter) -> ByteSet {
    let one = |byte: u8| ByteSet::range(byte.into(), byte.into());
    one(value) | one(value & !fold)
}
