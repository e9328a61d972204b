//! Runs a backtracking program, with an explicit stack and an account.
//!
//! At each choice it takes the preferred way, and pushes the other unless the coming byte rules
//! that out. Whether the rest of a pattern fails at a position does not depend on how it got
//! there, so it notes which positions it has tried, and does not try them again. That makes most
//! patterns linear. For the others the account runs out, and a simulation takes over.

mod repeat;
mod subsearch;

use core::mem::MaybeUninit;
use core::ops::Range;

use super::account::Account;
use super::scratch::List;
use crate::tables::program::{Class, Instruction, NOTES, Split};
use crate::tables::{Array, Found, Program, Question, cold_path};

/// Choices that can be open at once.
const FRAMES: usize = 512;

/// The bytes of stack that those take.
pub const STACK_BYTES: usize = FRAMES * 24;

/// Steps that each byte earns. A step is a choice or a return to one, and a simulation
/// takes about as long over a byte as this many.
pub const RATE_BESIDE_NFA: usize = 8;

/// Steps that a search may take beyond what it has earned.
const ALLOWANCE: usize = 512;

/// How the attempts at some starts ended.
pub enum Attempt {
    Match(Found),
    /// No match starts before `next`.
    Failed {
        next: usize,
    },
    /// No match starts before `at`, and a linear engine must go on from there.
    GaveUp {
        at: usize,
    },
}

/// What to do when the way that was taken at instruction `pc` fails.
#[derive(Clone, Copy)]
struct Frame {
    pc: u32,
    /// For a lazy repetition, how many more characters it may take.
    left: u32,
    /// The position from which that way went on.
    at: usize,
    /// For a repetition, its first position to try. For a save, the slot's old value.
    /// For a look-behind, the start that is being tried.
    other: usize,
}

/// Where a thread goes on.
#[derive(Clone, Copy)]
struct Thread {
    pc: u32,
    at: usize,
}

/// The positions `first..=last`, from each of which something has been tried.
#[derive(Clone, Copy)]
struct Tried {
    first: usize,
    last: usize,
}

/// The attempts of one search, which share their notes and their account.
pub struct Backtracker<'a> {
    program: &'a Program,
    /// What a match may read, and what an assertion may see.
    hay: &'a [u8],
    whole: &'a [u8],
    /// A bit for each note that has been written. The others are not cleared, since most
    /// searches are over in less time than that would take.
    noted: u64,
    notes: [MaybeUninit<Tried>; NOTES],
    /// It is in steps, where the search's own is in bytes.
    account: Account,
    /// The steps that a byte earns, and the position up to which bytes have been paid for.
    rate: usize,
    earned_to: usize,
}

impl<'a> Backtracker<'a> {
    #[inline(always)]
    pub fn new(program: &'a Program, hay: &'a [u8], at: usize, rate: usize) -> Self {
        Backtracker {
            program,
            hay,
            whole: hay,
            noted: 0,
            notes: [const { MaybeUninit::uninit() }; NOTES],
            account: Account::new(ALLOWANCE + 16 * program.sweep_steps, 0),
            rate: rate.max(program.sweep_steps),
            earned_to: at,
        }
    }

    /// For a match whose end is known. To read past that could make iteration quadratic.
    #[inline(always)]
    pub fn stop_at(&mut self, end: usize) {
        // But a look-ahead or an atomic group must see the text that follows.
        if self.program.sweep_steps == 0 {
            self.hay = self.hay.get(..end).unwrap_or(self.hay);
        }
    }

    /// Tries each start in turn. A question's slots start unset. It tells the search's account
    /// how far it has read, and if it gives up, how far the linear engine must go.
    #[inline(always)]
    pub fn first_match(
        &mut self,
        starts: Range<usize>,
        question: Question<'_>,
        search: &mut Account,
    ) -> Attempt {
        let attempt = self.try_each(starts, question);
        search.read = search.read.max(self.account.read);
        search.next_attempt = self.account.paused_until;
        attempt
    }

    #[inline(never)]
    fn try_each(&mut self, starts: Range<usize>, mut question: Question<'_>) -> Attempt {
        let mut room = [const { MaybeUninit::uninit() }; FRAMES];
        let mut stack = List::carve(&mut &mut room[..], FRAMES);
        let (hay, first) = (self.hay, self.program.byte_set(self.program.first as u16));
        let (mut next, end) = (starts.start, starts.end.min(hay.len() + 1));
        while let Some(at) = (next..end).find(|&at| first.allows(hay, at)) {
            match self.attempt(at, &mut stack, &mut question) {
                Some(found) if found.is_match() => return Attempt::Match(found),
                Some(_) => next = self.last_failing_start(at) + 1,
                None => {
                    // What was under way has not failed, so the notes no longer hold.
                    self.noted = 0;
                    self.account.pause(self.account.read.max(at));
                    return Attempt::GaveUp { at };
                }
            }
        }
        Attempt::Failed {
            next: next.max(end),
        }
    }

    /// Gives `None` if the account or the stack runs out.
    #[inline(always)]
    fn attempt(
        &mut self,
        start: usize,
        stack: &mut List<Frame>,
        question: &mut Question<'_>,
    ) -> Option<Found> {
        let (program, hay, mut best) = (self.program, self.hay, Found::nothing(0));
        let (mut pc, mut at) = (program.start as u32, start);
        loop {
            let on = |pc: u32, at: usize| Thread { pc, at };
            let thread = match program.instruction(pc)? {
                Instruction::Literal { from, len, next } => {
                    self.spell(from, len, at).map(|at| on(next, at))
                }
                Instruction::Class { class, next } => self.pass(class, at).map(|at| on(next, at)),
                Instruction::Greedy(repeat) => self.enter_greedy(repeat, on(pc, at), stack),
                Instruction::Lazy(repeat) => self.enter_lazy(repeat, on(pc, at), stack),
                Instruction::Split(split) => {
                    self.pay(at, stack)?;
                    self.split(split, on(pc, at), stack)
                }
                Instruction::Switch { from, len, to } => {
                    self.pay(at, stack)?;
                    self.switch(from, len, to, at).map(|target| on(target, at))
                }
                Instruction::Look { assertion, next } => {
                    (program.holds(assertion, self.whole, at)).then_some(on(next, at))
                }
                Instruction::Peek {
                    class,
                    behind,
                    negated,
                    next,
                } => (self.is_beside(class, behind, at) != negated).then_some(on(next, at)),
                Instruction::Open(open) => {
                    let furthest = at.saturating_sub(open.most_back.into());
                    self.try_body(open, on(pc, at), furthest, stack)
                }
                Instruction::Close(close) => {
                    self.pay(at, stack)?;
                    self.close(close, at, stack)
                }
                Instruction::Save { slot, undone, next } => {
                    if let Some(value) = question.slot(slot) {
                        let old = core::mem::replace(value, at);
                        if undone {
                            self.push_undo(on(pc, at), old, stack);
                        }
                    }
                    Some(on(next, at))
                }
                Instruction::Match { pattern } => {
                    let pattern = pattern as usize;
                    let found = Found {
                        pattern,
                        ..Found::span(start, at)
                    };
                    if question.is_answered_by(found, hay.len(), &mut best) {
                        return (!stack.is_full()).then_some(best);
                    }
                    None
                }
            };
            Thread { pc, at } = match thread {
                Some(thread) => thread,
                None => match self.backtrack(at, stack, question)? {
                    Some(thread) => thread,
                    None => return Some(best),
                },
            };
        }
    }

    /// Pays for a step at `at`. A stack that is full may have lost a frame, so that ends the attempt too.
    #[inline(always)]
    fn pay(&mut self, at: usize, stack: &List<Frame>) -> Option<()> {
        self.account.read = self.account.read.max(at);
        if !self.account.spend(1) {
            cold_path();
            let passed = self.account.read.saturating_sub(self.earned_to);
            self.account.earn(passed.saturating_mul(self.rate));
            self.earned_to += passed;
            self.account.spend(0).then_some(())?;
        }
        (!stack.is_full()).then_some(())
    }

    /// After a failure at `at`, the next way to try, if there is one.
    #[inline(always)]
    fn backtrack(
        &mut self,
        at: usize,
        stack: &mut List<Frame>,
        question: &mut Question<'_>,
    ) -> Option<Option<Thread>> {
        self.pay(at, stack)?;
        while let Some(frame) = stack.pop() {
            let thread = match self.program.instruction(frame.pc)? {
                Instruction::Split(split) if frame.other == 0 => {
                    if split.guarded {
                        stack.push(Frame { other: 1, ..frame });
                    }
                    let (pc, at) = (split.second, frame.at);
                    Some(Thread { pc, at })
                }
                Instruction::Greedy(repeat) => self.give_back(repeat, frame, stack),
                Instruction::Lazy(repeat) => self.take_more(repeat, frame, stack),
                Instruction::Open(open) => {
                    let (pc, at) = (frame.pc, frame.at);
                    self.try_body(open, Thread { pc, at }, frame.other + 1, stack)
                }
                Instruction::Save { slot, .. } => {
                    (question.slot(slot).into_iter()).for_each(|value| *value = frame.other);
                    None
                }
                _ => None,
            };
            if thread.is_some() {
                return Some(thread);
            }
        }
        Some(None)
    }

    /// The position after a literal.
    #[inline(always)]
    fn spell(&self, from: u32, len: u16, at: usize) -> Option<usize> {
        let text = self.hay.get(at..at + usize::from(len))?;
        let mut pairs = self.program.letters(from, len).zip(text);
        let equal = pairs.all(|(letter, byte)| byte | letter.fold == letter.value);
        (equal && !text.is_empty()).then_some(at + text.len())
    }

    /// The position after one member of the class.
    #[inline(always)]
    fn pass(&self, class: Class, at: usize) -> Option<usize> {
        match *self.hay.get(at)? {
            byte if self.program.byte_set(class.set).contains(byte) => Some(at + 1),
            0x80.. if class.decodes => {
                Some(at + self.program.character_in(class.set, self.hay, at)?)
            }
            _ => None,
        }
    }

    #[inline(always)]
    fn switch(&self, from: u32, len: u16, to: u32, at: usize) -> Option<u32> {
        let (byte, mut letters) = (*self.hay.get(at)?, self.program.letters(from, len));
        let index = letters.position(|letter| byte | letter.fold == letter.value)?;
        Some(Array::U32(self.program.targets).get(to as usize + index) as u32)
    }

    #[inline(always)]
    fn split(&mut self, split: Split, here: Thread, stack: &mut List<Frame>) -> Option<Thread> {
        let Thread { pc, at } = here;
        let frame = Frame::new(here, 0);
        if split.guarded {
            // To come back here with nothing read is to go round an empty loop. As in Thompson's
            // NFA, that way fails. So the frame stays, marked by `other`, until both branches have.
            let frames = stack.as_slice().iter().rev();
            let mut unmoved = frames.take_while(|frame| frame.at == at);
            if unmoved.any(|frame| frame.pc == pc) {
                return None;
            }
            stack.push(frame);
            return Some(Thread {
                pc: split.first,
                at,
            });
        }
        if !self.visit(split.note, at) {
            return None;
        }
        let allows = |set| self.program.byte_set(set).allows(self.hay, at);
        let pc = match (allows(split.first_bytes), allows(split.second_bytes)) {
            (true, true) => {
                stack.push(frame);
                split.first
            }
            (true, false) => split.first,
            (false, true) => split.second,
            (false, false) => return None,
        };
        Some(Thread { pc, at })
    }

    /// With no choice between them, only the first of two saves of a slot needs undoing.
    /// A group in a long loop would otherwise fill the stack.
    #[inline(always)]
    fn push_undo(&self, here: Thread, old: usize, stack: &mut List<Frame>) {
        let frames = stack.as_slice().iter().rev();
        let mut undos = frames.take_while(|frame| frame.left == Frame::UNDO);
        if !undos.any(|frame| frame.pc == here.pc) {
            let frame = Frame::new(here, old);
            stack.push(Frame {
                left: Frame::UNDO,
                ..frame
            });
        }
    }

    #[inline(always)]
    fn tried(&self, note: u8) -> Option<Tried> {
        let written = self.notes.get(usize::from(note))?;
        // SAFETY: only `note_tried` sets a bit of `noted`, after it has written that note.
        (self.noted >> note & 1 != 0).then(|| unsafe { written.assume_init() })
    }

    #[inline(always)]
    fn note_tried(&mut self, note: u8, first: usize, last: usize) {
        if let Some(room) = self.notes.get_mut(usize::from(note)) {
            room.write(Tried { first, last });
            self.noted |= 1 << note;
        }
    }

    /// Notes a visit to a split, and gives whether it is the first that is known of.
    #[inline(always)]
    fn visit(&mut self, note: u8, at: usize) -> bool {
        let first = match self.tried(note) {
            Some(tried) if tried.first <= at && at <= tried.last => return false,
            Some(tried) if tried.last + 1 == at => tried.first,
            _ => at,
        };
        self.note_tried(note, first, at);
        true
    }
}

impl Frame {
    /// As `left`: the frame undoes a save.
    const UNDO: u32 = u32::MAX - 1;
    /// As `left`: the frame marks the start of a subsearch.
    const MARKER: u32 = u32::MAX - 2;

    #[inline(always)]
    fn new(Thread { pc, at }: Thread, other: usize) -> Frame {
        Frame {
            pc,
            left: 0,
            at,
            other,
        }
    }
}
