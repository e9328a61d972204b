//! A repeated class: one tight loop over its run, and one frame for all the places where it can end.
//!
//! The rest of the pattern is tried only where its first byte is. A repetition's note is a stretch
//! of one run from all of which the rest has been tried. In `a.{0,100}b.{0,100}c`, each `b` is thus
//! tried once, and not once for each `a` before it.

use super::{Backtracker, Frame, Thread, Tried};
use crate::loops::exits::next_in;
use crate::loops::scratch::List;
use crate::tables::program::{Instruction, Repeat};
use crate::tables::{byte, is_continuation, outside_character};

/// A loop passes this many bytes in the time of a step.
const BYTES_IN_STEP: usize = 8;

/// As a count of characters: no bound.
const UNBOUNDED: u32 = u32::MAX;

/// A place in a run, and how many more characters the repetition may take from there.
#[derive(Clone, Copy)]
struct Reach {
    at: usize,
    left: u32,
}

impl Reach {
    #[inline(always)]
    fn take(&mut self, bytes: usize, chars: usize) {
        self.at += bytes;
        if self.left != UNBOUNDED {
            self.left -= chars as u32;
        }
    }
}

impl Backtracker<'_> {
    /// The attempt from `at` has failed. If the pattern starts with a repetition, and the rest has
    /// been tried up to the end of its run, then so would one from anywhere else in that run.
    #[inline(always)]
    pub(super) fn last_failing_start(&self, at: usize) -> usize {
        let mut first = self.program.instruction(self.program.start as u32);
        if let Some(Instruction::Save { next, .. }) = first {
            first = self.program.instruction(next);
        }
        if let Some(Instruction::Greedy(repeat) | Instruction::Lazy(repeat)) = first
            // An empty run can also start inside a character, where nothing has been tried.
            && (repeat.min > 0 || !repeat.class.decodes)
            && let Some(tried) = self.tried(repeat.note)
            && tried.first <= at + usize::from(repeat.min)
            && self.pass(repeat.class, tried.last).is_none()
        {
            return tried.last.max(at);
        }
        at
    }

    #[inline(always)]
    pub(super) fn enter_greedy(
        &mut self,
        repeat: Repeat,
        here: Thread,
        stack: &mut List<Frame>,
    ) -> Option<Thread> {
        let first = self.take_least(repeat, here.at)?;
        let (mut from, mut floor, mut limit) = (first, first.at, self.hay.len());
        let tried = self.tried_from(repeat, first.at);
        match tried {
            Some(tried) if tried.first <= first.at => {
                from = self.jump(repeat, first, tried)?;
                floor = self.after(repeat, tried.last);
            }
            // A run that gets there would end no further on than the one that was tried.
            Some(tried) => limit = tried.first,
            None => {}
        }
        let last = self.run::<false>(repeat, from, limit).at;
        let above = match tried {
            Some(tried) if tried.first <= last => {
                self.note_run(repeat, first.at.min(tried.first), last.max(tried.last));
                last + usize::from(tried.first <= first.at)
            }
            _ => {
                self.note_run(repeat, first.at, last);
                last + 1
            }
        };
        if repeat.possessive {
            let (pc, at) = (repeat.next, last);
            return (floor <= last && last < above).then_some(Thread { pc, at });
        }
        self.give_back(
            repeat,
            Frame::new(Thread { at: above, ..here }, floor),
            stack,
        )
    }

    /// Goes on from the last place in `frame.other..frame.at` where the rest can start.
    #[inline(always)]
    pub(super) fn give_back(
        &mut self,
        repeat: Repeat,
        frame: Frame,
        stack: &mut List<Frame>,
    ) -> Option<Thread> {
        let (hay, follow) = (self.hay, self.program.byte_set(repeat.follow));
        for at in (frame.other..frame.at).rev() {
            if follow.allows(hay, at)
                && (at == frame.other || self.can_end(repeat, at))
                && let Some(thread) = self.go_on(repeat, at)
            {
                if at > frame.other {
                    stack.push(Frame { at, ..frame });
                }
                return Some(thread);
            }
        }
        None
    }

    /// The thread for a run that ends at `at`. A literal that follows is read here, so that a place
    /// with only its first byte costs a step but no frame.
    #[inline(always)]
    fn go_on(&mut self, repeat: Repeat, at: usize) -> Option<Thread> {
        let pc = repeat.next;
        let Instruction::Literal { from, len, next } = self.program.instruction(pc)? else {
            return Some(Thread { pc, at });
        };
        let end = self.spell(from, len, at);
        self.account.spend(end.is_none().into());
        Some(Thread { pc: next, at: end? })
    }

    #[inline(always)]
    pub(super) fn enter_lazy(
        &mut self,
        repeat: Repeat,
        here: Thread,
        stack: &mut List<Frame>,
    ) -> Option<Thread> {
        let first = self.take_least(repeat, here.at)?;
        self.try_from(repeat, Frame::new(here, first.at), first, stack)
    }

    /// The rest has failed at `frame.at`.
    #[inline(always)]
    pub(super) fn take_more(
        &mut self,
        repeat: Repeat,
        frame: Frame,
        stack: &mut List<Frame>,
    ) -> Option<Thread> {
        let (at, left) = (frame.at, frame.left);
        let next = self.step_over(repeat, frame.other, Reach { at, left })?;
        self.try_from(repeat, frame, next, stack)
    }

    /// Goes on from the next place, from `reach`, where the rest can start and has not been tried.
    #[inline(always)]
    fn try_from(
        &mut self,
        repeat: Repeat,
        mut frame: Frame,
        mut reach: Reach,
        stack: &mut List<Frame>,
    ) -> Option<Thread> {
        let follow = self.program.byte_set(repeat.follow);
        loop {
            let tried = self.tried_from(repeat, reach.at);
            match tried {
                Some(tried) if tried.first <= reach.at => {
                    frame.other = frame.other.min(tried.first);
                    reach = self.jump(repeat, reach, tried)?;
                }
                _ => {
                    let limit = tried.map_or(self.hay.len(), |tried| tried.first);
                    reach = self.run::<true>(repeat, reach, limit);
                    if tried.is_some() && reach.at >= limit {
                        continue;
                    } else if follow.allows(self.hay, reach.at)
                        && let Some(thread) = self.go_on(repeat, reach.at)
                    {
                        let Reach { at, left } = reach;
                        stack.push(Frame { at, left, ..frame });
                        return Some(thread);
                    }
                }
            }
            reach = self.step_over(repeat, frame.other, reach)?;
        }
    }

    /// Takes one more character. If there is none, all from `first` to here has been tried.
    #[inline(always)]
    fn step_over(&mut self, repeat: Repeat, first: usize, mut reach: Reach) -> Option<Reach> {
        let Some(next) = self.pass(repeat.class, reach.at).filter(|_| reach.left > 0) else {
            self.note_run(repeat, first, reach.at);
            return None;
        };
        reach.take(next - reach.at, 1);
        Some(reach)
    }

    /// The place after the characters that the repetition must take.
    #[inline(always)]
    fn take_least(&mut self, repeat: Repeat, at: usize) -> Option<Reach> {
        let at = match repeat.min.into() {
            0 => at,
            1 => self.pass(repeat.class, at)?,
            left => {
                let reach = self.run::<false>(repeat, Reach { at, left }, self.hay.len());
                (reach.left == 0).then_some(reach.at)?
            }
        };
        let left = match repeat.max {
            u16::MAX => UNBOUNDED,
            max => max.saturating_sub(repeat.min).into(),
        };
        Some(Reach { at, left })
    }

    /// Moves to the end of what was tried, unless the repetition cannot take so much.
    #[inline(always)]
    fn jump(&self, repeat: Repeat, reach: Reach, tried: Tried) -> Option<Reach> {
        let passed = self.hay.get(reach.at..tried.last)?;
        let left = match reach.left {
            UNBOUNDED => UNBOUNDED,
            left if !repeat.class.decodes || passed.is_ascii() => {
                left.checked_sub(passed.len().try_into().ok()?)?
            }
            left => {
                let chars = passed.iter().filter(|&&byte| !is_continuation(byte));
                left.checked_sub(chars.count().try_into().ok()?)?
            }
        };
        Some(Reach {
            at: tried.last,
            left,
        })
    }

    /// What has been tried, if that ends at `at` or later. A thread that is inside a character is
    /// no part of any run, so it neither reads a note nor writes one.
    #[inline(always)]
    fn tried_from(&self, repeat: Repeat, at: usize) -> Option<Tried> {
        (self.tried(repeat.note)).filter(|tried| at <= tried.last && self.can_end(repeat, at))
    }

    #[inline(always)]
    fn note_run(&mut self, repeat: Repeat, first: usize, last: usize) {
        if self.can_end(repeat, first) {
            self.note_tried(repeat.note, first, last);
        }
    }

    /// The next position at which a run can end.
    #[inline(always)]
    fn after(&self, repeat: Repeat, at: usize) -> usize {
        match self.can_end(repeat, at + 1) {
            true => at + 1,
            false => outside_character(self.hay, at + 1),
        }
    }

    /// Whether a position within a run is between two of its characters.
    #[inline(always)]
    fn can_end(&self, repeat: Repeat, at: usize) -> bool {
        !(repeat.class.decodes && is_continuation(byte(self.hay, at)))
            || outside_character(self.hay, at) == at
    }

    /// Takes members of the class before `limit`. A `LAZY` run also stops where the rest can start.
    #[inline(always)]
    fn run<const LAZY: bool>(&mut self, repeat: Repeat, mut reach: Reach, limit: usize) -> Reach {
        let (program, hay, from) = (self.program, self.hay, reach.at);
        let (class, follow) = (repeat.class, program.byte_set(repeat.follow));
        let members = program.byte_set(class.set);
        let passes = |byte: u8| members.contains(byte) && !(LAZY && follow.contains(byte));
        let exits = program
            .exits
            .and_then(|it| Some((it.set(repeat.exits.into())?, it.isa)));
        loop {
            let text = match reach.left {
                UNBOUNDED => hay.get(..limit),
                left => hay.get(..limit.min(reach.at + left as usize)),
            };
            let (text, mut at) = (text.unwrap_or_default(), reach.at);
            if let Some((set, isa)) = exits {
                at = next_in(set, isa, text, at);
            }
            while text.get(at).is_some_and(|&byte| passes(byte)) {
                at += 1;
            }
            reach.take(at - reach.at, at - reach.at);
            while class.decodes
                && let Some(&lead @ 0x80..) = hay.get(reach.at)
                && reach.left > 0
                && reach.at < limit
                && !(LAZY && follow.contains(lead))
                && let Some(len) = program.character_in(class.set, hay, reach.at)
            {
                reach.take(len, 1);
            }
            if reach.at == at {
                break;
            }
        }
        self.account.read = self.account.read.max(reach.at);
        self.account.spend((reach.at - from) / BYTES_IN_STEP);
        reach
    }
}
