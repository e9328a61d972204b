//! The search of a set that has been taken apart: one scan for the literals of all its rules, and
//! each rule's own search near each of its literals.
//!
//! Those searches could read the same text again and again, so they are on an account. When that
//! runs out, the rule at fault is *settled* by one search of all the rest, and is not tried again.

use core::ops::Range;

use super::find::{backtrack, only_simulate};
use crate::loops::account::Account;
use crate::loops::prefilter::next_starts;
use crate::loops::scratch::{List, with_scratch};
use crate::tables::rules::{FAR, Rules};
use crate::tables::{Description, Failures, Found, Glushkov, HOST, Nfa, Outcome, Part, Query};
use crate::tables::{Question, Simulation, Sweep, UNSET, byte};

/// The starts among which the leftmost match is sought at first. Each stretch is twice the last.
const FIRST_STRETCH: usize = 512;

/// What it costs to try a rule, in bytes that the scan passes, and what may be spent beyond those.
const TRY: usize = 16;
const ALLOWANCE: usize = 1024;

/// More bytes than a literal has, or the prefilter reads of one.
const LITERAL: usize = 32;

const WORD_BITS: usize = usize::BITS as usize;

impl Simulation for Rules {
    fn answer(
        &self,
        hay: &[u8],
        query: Query,
        mut question: Question<'_>,
        _: Option<&mut Failures>,
    ) -> Outcome {
        let (words, mut best) = (self.rules.len().div_ceil(WORD_BITS), Found::nothing(0));
        with_scratch(words, &mut |mut memory| {
            let mut trial = Trial {
                rules: self,
                hay,
                question: question.reborrow(),
                starts: query.at..query.at,
                settled: List::carve(&mut memory, words).filled(0),
                best,
                read: 0,
            };
            trial.run(query.anchored);
            best = trial.best;
        });
        Outcome::Over(best)
    }
}

/// One search in progress.
struct Trial<'a> {
    rules: &'a Rules,
    hay: &'a [u8],
    question: Question<'a>,
    /// The stretch of starts that is being tried.
    starts: Range<usize>,
    /// A bit for each rule that need not be tried again in that stretch.
    settled: &'a mut [usize],
    best: Found,
    /// How far the rules' searches have read.
    read: usize,
}

impl Trial<'_> {
    fn run(&mut self, anchored: bool) {
        // A rule must not search far past the leftmost match, since the next search would do so again.
        let mut len = match self.question {
            _ if anchored => 1,
            Question::First => FIRST_STRETCH,
            _ => UNSET,
        };
        loop {
            self.starts = self.starts.end..self.starts.end.saturating_add(len);
            self.try_stretch();
            if anchored || self.best.is_match() || self.starts.end > self.hay.len() {
                return;
            }
            // What a rule has read past this stretch, it reads only once more.
            len = (len.saturating_mul(2)).max(self.read.saturating_sub(self.starts.end));
            self.settled.fill(0);
        }
    }

    fn try_stretch(&mut self) {
        let rules = self.rules;
        if !HOST {
            return (0..rules.rules.len()).for_each(|rule| self.settle(rule, self.starts.start));
        }
        // A far literal that the scan has not come to may still belong to a match that starts here.
        let unseen = match self.scan_for_literals() {
            true => rules.without_literal,
            false => rules.far.len(),
        };
        (0..unseen).for_each(|index| self.settle(rules.far.get(index), self.starts.start));
    }

    /// Tries each rule near each of its literals. Gives whether it has seen all that the haystack has.
    fn scan_for_literals(&mut self) -> bool {
        let (rules, hay, mut at) = (self.rules, self.hay, self.starts.start);
        let (mut skips, mut tries) = (Account::for_skips(0), Account::new(ALLOWANCE, 0));
        let mut paid_to = at;
        loop {
            let end = hay
                .len()
                .min(self.limit(0).saturating_add(rules.longest_lead));
            let text = hay.get(..end.saturating_add(LITERAL)).unwrap_or(hay);
            let places = (at < end && rules.prefilter.is_some())
                .then(|| next_starts(rules.prefilter, text, at, false, &mut skips));
            let Some(places) = places.flatten() else {
                return end == hay.len();
            };
            for place in places.start..places.end.min(end) {
                for rule in rules.owners_at(eight_bytes(hay, place)) {
                    tries.earn(place - core::mem::replace(&mut paid_to, place));
                    self.try_near(rule, place, &mut tries);
                }
            }
            at = places.end;
        }
    }

    #[inline(always)]
    fn try_near(&mut self, rule: usize, literal: usize, account: &mut Account) {
        let lead = usize::from(byte(self.rules.leads, rule));
        if self.is_settled(rule) {
            return;
        } else if lead == FAR {
            return self.settle(rule, self.starts.start);
        }
        let first = literal.saturating_sub(lead).max(self.starts.start);
        let read = self.try_rule(rule, first..literal + 1);
        if !account.spend(TRY + read.saturating_sub(literal)) {
            *account = Account::new(ALLOWANCE, 0);
            self.settle(rule, first);
        }
    }

    /// Tries a rule at all the starts that are left, from `first` on.
    fn settle(&mut self, rule: usize, first: usize) {
        if !self.is_settled(rule) {
            self.try_rule(rule, first..UNSET);
            self.mark_settled(rule);
        }
    }

    /// Runs a rule's own search, at those of some starts that still matter. Gives how far it read.
    fn try_rule(&mut self, index: usize, starts: Range<usize>) -> usize {
        let (hay, limit) = (self.hay, self.limit(index));
        let starts = starts.start..starts.end.min(limit);
        let machine = self.rules.rules.get(index).and_then(|rule| rule.search);
        let Some(machine) = machine.filter(|_| !starts.is_empty()) else {
            return 0;
        };
        let found = match self.question {
            Question::First => backtrack(machine, hay, starts, Question::First),
            Question::Longest => backtrack(machine, hay, starts, Question::Longest),
            Question::Earliest => only_simulate(machine, hay, starts, Question::Earliest),
            _ => backtrack(machine, hay, starts, Question::Any),
        };
        if found.is_match() {
            self.mark_settled(index);
            self.note_match(
                Found {
                    pattern: index,
                    ..found
                },
                limit,
            );
        }
        self.read = self.read.max(found.read);
        found.read
    }

    /// The position before which a match of this rule must start, to be better than the best so far.
    #[inline(always)]
    fn limit(&self, rule: usize) -> usize {
        let earlier = rule < self.best.pattern;
        match self.question {
            _ if !self.best.is_match() => self.starts.end,
            Question::First => self.best.start + usize::from(earlier),
            Question::Lowest if !earlier => 0,
            Question::Earliest => self.best.end,
            Question::Any => 0,
            _ => self.starts.end,
        }
    }

    /// A search may have gone on past its starts, and found a match that is not yet wanted.
    fn note_match(&mut self, found: Found, limit: usize) {
        if found.start < limit {
            (self.question).is_answered_by(found, self.hay.len(), &mut self.best);
        }
    }

    #[inline(always)]
    fn is_settled(&self, rule: usize) -> bool {
        (self.settled.get(rule / WORD_BITS)).is_none_or(|word| word >> (rule % WORD_BITS) & 1 != 0)
    }

    fn mark_settled(&mut self, rule: usize) {
        if let Some(word) = self.settled.get_mut(rule / WORD_BITS) {
            *word |= 1 << (rule % WORD_BITS);
        }
    }
}

/// Past the haystack's end they are line ends, since the literal of `end(?m)$` has one.
#[inline(always)]
fn eight_bytes(hay: &[u8], at: usize) -> [u8; 8] {
    let whole = hay.get(at..).and_then(<[u8]>::first_chunk);
    let padded = |index| hay.get(at + index).copied().unwrap_or(b'\n');
    (whole.copied()).unwrap_or_else(|| core::array::from_fn(padded))
}

impl Part for Option<&'static dyn Simulation> {
    const EMPTY: Self = None;

    fn load<D: Description>(from: D) -> Option<Self> {
        Some(Some(match from.name() {
            "Glushkov" => Glushkov::checked(from)?,
            "Sweep" => Sweep::checked(from)?,
            "Rules" => Rules::checked(from)?,
            _ => Nfa::checked(from)?,
        }))
    }
}
