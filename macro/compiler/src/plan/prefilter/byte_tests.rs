//! Chooses the few bytes of a literal that a vector scan tests.
//!
//! More tests make the scan slower, and false candidates fewer. How many there will be depends on
//! the text, so each choice is priced twice: for the text that is guessed, and for one in which the
//! literal's bytes are all common, as capitals are in DNA.

use super::scan::{Scan, Test, main_loop_cost};
use super::sequences::{MAX_LEN, Sequence};
use crate::frequency::Frequencies;
use crate::plan::byte_set::ByteSet;

/// Bits in an entry of a look-up table.
const GROUPS: usize = 8;

/// More sequences than this are joined with their neighbours, without weighing the loss.
const MAX_WEIGHED: usize = 64;

/// The tests that a kernel's main loop can run, and all of them.
const MAX_MAIN: usize = 4;
const MAX_TESTS: usize = 8;

/// One merged sequence lets through every mix of the groups, which the guess may wrongly think
/// rare. So it must cost less than this share of what they do.
const MERGED: f32 = 0.6;

/// Cycles to leave the main loop for the tests that confirm.
const CONFIRM_COST: f32 = 20.0;

/// The weight given to text that is unlike the guess.
const DOUBT: f32 = 0.1;

/// In such text, the chance of any set, and what each member adds to that.
const COMMON: f32 = 0.06;
const PER_MEMBER: f32 = 0.03;

/// Even a large set rules out something: text that has much of `/` need not have much of `/\w`.
const MOST_FEARED: f32 = 0.6;

/// No more of any text than this share is the first bytes of longer characters.
const MOST_LEADS: f32 = 0.5;

/// The chance of a byte that is known to occur nearby, as a separator does.
const CLUSTERED: f32 = 0.2;

/// A scan, and what to expect of it.
pub(super) struct Estimate {
    pub scan: Scan,
    /// The share of positions that pass, in the text that is guessed.
    pub rate: f32,
    /// Cycles for each byte, candidates included.
    pub cost: f32,
}

/// The cheapest tests that find the start of each sequence, given what a candidate costs.
pub(super) fn choose(
    sequences: Vec<Sequence>,
    candidate_cost: f32,
    odds: &Frequencies,
) -> Option<Estimate> {
    let groups = group(sequences);
    let merged = groups.iter().cloned().reduce(|a, b| a.merge(&b))?;
    let by = |groups: &[Sequence]| Chooser::new(groups, odds).estimate(candidate_cost);
    let by_groups = (groups.len() > 1).then(|| by(&groups)).flatten();
    match (by_groups, by(&[merged])) {
        (Some(groups), Some(merged)) if merged.cost > MERGED * groups.cost => Some(groups),
        (groups, merged) => merged.or(groups),
    }
}

/// The scan for `len` bytes of a set in a row, which hold `chars` characters.
pub(super) fn run(
    set: ByteSet,
    len: usize,
    chars: usize,
    candidate_cost: f32,
    odds: &Frequencies,
) -> Estimate {
    let member = set.odds(odds);
    // Members come in bursts, and the DFA reads through a long run as one candidate.
    let rate = member * member.max(0.5).powi(len as i32 - 1) * (1.0 - member).max(CLUSTERED);
    let scan = Scan::Run { set, len, chars };
    let cost = scan.cost() + (rate + DOUBT * rate.sqrt()) * candidate_cost;
    Estimate { scan, rate, cost }
}

/// Joins sequences that are alike, until there are few enough. Those of another script are
/// kept apart as if the text were in it, since that costs little if it is not.
fn group(mut groups: Vec<Sequence>) -> Vec<Sequence> {
    while groups.len() > MAX_WEIGHED {
        groups = Vec::from_iter(
            groups
                .chunks(2)
                .map(|pair| pair[0].merge(&pair[pair.len() - 1])),
        );
    }
    groups.sort();
    // A scan for `ab` finds `abc` too.
    groups.dedup_by(|longer, kept| longer.0.starts_with(&kept.0));
    if groups.len() <= GROUPS {
        return groups;
    }
    let foreign = &Frequencies::new(true);
    let rate = |a: &Sequence, b: &Sequence| {
        let chance = |offset| {
            let passing = (a.at(offset) | b.at(offset)).mixed_nibbles();
            passing.odds(foreign) + DOUBT * PER_MEMBER * passing.len() as f32
        };
        chance(0) * chance(1) * chance(2)
    };
    let loss = |a: &Sequence, b: &Sequence| rate(a, b) - rate(a, a).max(rate(b, b));
    let mut losses = Vec::from_iter(groups.windows(2).map(|pair| loss(&pair[0], &pair[1])));
    while groups.len() > GROUPS {
        let best = (0..losses.len())
            .min_by(|&a, &b| losses[a].total_cmp(&losses[b]))
            .unwrap_or(0);
        let second = groups.remove(best + 1);
        groups[best] = groups[best].merge(&second);
        losses.remove(best);
        for index in best.saturating_sub(1)..losses.len().min(best + 1) {
            losses[index] = loss(&groups[index], &groups[index + 1]);
        }
    }
    groups
}

/// The share of positions that pass, in the text that is guessed and in one that is unlike it.
#[derive(Clone, Copy)]
struct Rate {
    guessed: f32,
    feared: f32,
}

impl Rate {
    fn of(set: ByteSet, odds: &Frequencies) -> Rate {
        let leads = set.and(ByteSet::range(0xC0, 0xFF));
        let guessed = match set == ByteSet::ALL {
            true => 1.0,
            false => (set.without(leads).odds(odds) + leads.odds(odds).min(MOST_LEADS)).min(1.0),
        };
        let printable = ByteSet::range(0x20, 0x7E);
        let members = |among: ByteSet| PER_MEMBER * set.and(among).len() as f32;
        let feared = COMMON + members(printable) + members(ByteSet::NON_ASCII).min(MOST_LEADS);
        Rate {
            guessed,
            feared: feared
                .min(MOST_FEARED)
                .max(set.and(printable).len() as f32 / printable.len() as f32),
        }
    }
}

/// The share that passes for any of the groups, over both kinds of text.
fn weighed(groups: &[Rate]) -> f32 {
    let shares = groups.iter().map(|rate| rate.guessed + DOUBT * rate.feared);
    shares.sum()
}

/// Adds the most telling test, again and again.
struct Chooser {
    /// Each with its rate for each group, were it the only test.
    unused: Vec<(Test, Vec<Rate>)>,
    chosen: Vec<Test>,
    /// For each group, what passes the chosen tests.
    rates: Vec<Rate>,
}

impl Chooser {
    fn new(groups: &[Sequence], odds: &Frequencies) -> Chooser {
        let len = groups.iter().map(|group| group.0.len()).max().unwrap_or(0);
        let unused = (0..len.min(MAX_LEN)).map(|offset| {
            let sets = Vec::from_iter(groups.iter().map(|group| group.at(offset)));
            // A table has only one bit for each of several groups.
            let passing = |&set: &ByteSet| {
                if groups.len() > 1 {
                    set.mixed_nibbles()
                } else {
                    set
                }
            };
            let rates = sets
                .iter()
                .map(|set| Rate::of(passing(set), odds))
                .collect();
            (Test { offset, sets }, rates)
        });
        // A run of one class passes at many positions in a row, but the DFA then
        // reads through all of them as one candidate.
        let first_of_run = |group: &Sequence| match group.0[..] {
            [a, b, ..] if a == b => (1.0 - a.odds(odds)).max(CLUSTERED),
            _ => 1.0,
        };
        let rates = groups.iter().map(first_of_run);
        Chooser {
            unused: unused.collect(),
            chosen: Vec::new(),
            rates: rates
                .map(|share| Rate {
                    guessed: share,
                    feared: share,
                })
                .collect(),
        }
    }

    fn estimate(mut self, candidate_cost: f32) -> Option<Estimate> {
        // What passes after each test.
        let mut passing = Vec::new();
        while self.chosen.len() < MAX_TESTS && self.add_test() {
            passing.push(weighed(&self.rates));
        }
        let (tests, candidates) = (self.chosen, *passing.last()?);
        let cost = |main: usize| {
            let unconfirmed = passing[main - 1] - candidates;
            main_loop_cost(&tests[..main]) + unconfirmed * CONFIRM_COST
        };
        let main = (1..=tests.len().min(MAX_MAIN)).min_by(|&a, &b| cost(a).total_cmp(&cost(b)))?;
        let rate = self.rates.iter().map(|rate| rate.guessed).sum();
        // Where candidates are very common, the search soon stops scanning.
        let feared: f32 = self.rates.iter().map(|rate| rate.feared).sum();
        let feared = feared / (1.0 + 4.0 * feared);
        Some(Estimate {
            cost: cost(main) + (rate + DOUBT * feared) * candidate_cost,
            rate,
            scan: Scan::Tests { tests, main },
        })
    }

    /// Gives `false` if no test rules out a twentieth of what passes.
    fn add_test(&mut self) -> bool {
        let options = self
            .unused
            .iter()
            .map(|(test, alone)| self.rates_with(test, alone));
        let options = options.map(|rates| (weighed(&rates), rates)).enumerate();
        match options.min_by(|a, b| a.1.0.total_cmp(&b.1.0)) {
            Some((index, (share, rates)))
                if self.chosen.is_empty() || share < 0.95 * weighed(&self.rates) =>
            {
                self.rates = rates;
                self.chosen.push(self.unused.remove(index).0);
                true
            }
            _ => false,
        }
    }

    fn rates_with(&self, next: &Test, alone: &[Rate]) -> Vec<Rate> {
        let mut rates = self.rates.clone();
        let beside = self
            .chosen
            .iter()
            .any(|test| test.offset.abs_diff(next.offset) == 1);
        for (group, (rate, alone)) in rates.iter_mut().zip(alone).enumerate() {
            // Where a byte occurs once it tends to occur again, and neighbouring bytes tend to come together.
            let at_least = match self
                .chosen
                .iter()
                .any(|test| test.sets[group] == next.sets[group])
            {
                true => CLUSTERED,
                false if beside => (2.0 * alone.guessed).min(CLUSTERED),
                false => 0.0,
            };
            rate.guessed *= alone.guessed.max(at_least);
            rate.feared *= alone.feared.max(at_least);
        }
        rates
    }
}
