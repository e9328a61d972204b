//! Chooses the few bytes of a literal that a vector scan tests.

use super::filter::{ByteTest, Filter, Range, range};
use super::sequences::{MAX_LEN, Sequence};
use crate::frequency::Frequencies;
use crate::plan::byte_set::ByteSet;

/// Bits in an entry of a look-up table.
const GROUPS: usize = 8;

/// The tests that a kernel's main loop can run, and all of them.
const MAX_FIRST: usize = 4;
const MAX_TESTS: usize = 6;

/// Tests that only confirm.
const CONFIRMING: usize = 2;

// Costs are in cycles for each byte of haystack.
const RANGE_COST: f32 = 0.012;
const RUN_COST: f32 = 0.15;
const TABLE_COST: f32 = 0.05;

/// The weight given to text in which the literal's bytes are far commoner than guessed.
const DOUBT: f32 = 0.1;

/// The cheapest scan that finds the start of each sequence, given what a
/// candidate costs, with its total cost.
pub(super) fn choose(
    sequences: &[Sequence],
    candidate_cost: f32,
    odds: &Frequencies,
) -> Option<(Filter, f32)> {
    let merged = sequences.iter().cloned().reduce(|a, b| a.merge(&b))?;
    let one = Search::new(&[merged], odds).filter(candidate_cost);
    let several = match sequences {
        [_] => None,
        _ => Search::new(&group(sequences), odds).filter(candidate_cost),
    };
    // What a scan would let through in another script breaks a near tie.
    let score = |(filter, cost): &(Filter, f32)| {
        let (foreign, groups) = (Frequencies::new(true), 0..filter.tests[0].sets.len());
        let rate = |group: usize| {
            filter
                .tests
                .iter()
                .map(|test: &ByteTest| test.sets[group].odds(&foreign))
                .product::<f32>()
        };
        cost + DOUBT * candidate_cost * groups.map(rate).sum::<f32>()
    };
    if several.is_none() {
        return one;
    }
    several
        .into_iter()
        .chain(one)
        .min_by(|a, b| score(a).total_cmp(&score(b)))
}

/// The scan for `len` bytes of a set in a row, with its total cost.
pub(super) fn run(
    set: ByteSet,
    len: usize,
    candidate_cost: f32,
    odds: &Frequencies,
) -> (Filter, f32) {
    let (run, member) = (len.min(MAX_LEN), set.odds(odds));
    // Members come in bursts, and the DFA reads through a long run as one candidate.
    let rate = member * member.max(0.5).powi(run as i32 - 1) * (1.0 - member).max(0.2);
    let tests = vec![ByteTest {
        offset: 0,
        sets: vec![set],
    }];
    (
        Filter {
            tests,
            first: 1,
            rate,
            run,
            chars: 0,
            hashed: None,
        },
        RUN_COST + (rate + DOUBT * rate.sqrt()) * candidate_cost,
    )
}

/// Joins sequences that are alike, until there are few enough. Those of another script are
/// kept apart as if the text were in it, since that costs little if it is not.
fn group(sequences: &[Sequence]) -> Vec<Sequence> {
    if sequences.len() <= GROUPS {
        return sequences.to_vec();
    }
    let odds = &Frequencies::new(true);
    let rate = |a: &Sequence, b: &Sequence| {
        let chance = |offset| (a.at(offset) | b.at(offset)).odds(odds);
        chance(0) * chance(1) * chance(2)
    };
    let loss = |a: &Sequence, b: &Sequence| rate(a, b) - rate(a, a).max(rate(b, b));
    let mut groups = sequences.to_vec();
    groups.sort();
    let mut losses: Vec<f32> = groups
        .windows(2)
        .map(|pair| loss(&pair[0], &pair[1]))
        .collect();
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

/// An offset that could be tested.
struct Place {
    test: ByteTest,
    /// For each group, the chance that a byte of text passes.
    chances: Vec<f32>,
    /// What it costs as ranges, if it can be.
    range_cost: Option<f32>,
}

/// Adds the most telling offset, again and again.
struct Search {
    unused: Vec<Place>,
    chosen: Vec<Place>,
    /// For each group, the share of positions that pass the chosen tests.
    rates: Vec<f32>,
}

impl Search {
    fn new(groups: &[Sequence], odds: &Frequencies) -> Search {
        let len = groups
            .iter()
            .map(|group| group.sets.len())
            .max()
            .unwrap_or(0);
        let unused = (0..len.min(MAX_LEN)).map(|offset| {
            let sets: Vec<ByteSet> = groups.iter().map(|group| group.at(offset)).collect();
            Place {
                chances: sets.iter().map(|set| set.odds(odds)).collect(),
                range_cost: range(&sets).map(range_cost),
                test: ByteTest { offset, sets },
            }
        });
        // A run of one class passes at many positions in a row, but the DFA then
        // reads through all of them as one candidate.
        let first_of_run = |group: &Sequence| match group.sets[..] {
            [a, b, ..] if a == b => (1.0 - a.odds(odds)).max(0.2),
            _ => 1.0,
        };
        Search {
            unused: unused.collect(),
            chosen: Vec::new(),
            rates: groups.iter().map(first_of_run).collect(),
        }
    }

    fn filter(mut self, candidate_cost: f32) -> Option<(Filter, f32)> {
        let mut cost = f32::INFINITY;
        while let Some((index, with)) = self.best(|scan, rate| scan + rate * candidate_cost) {
            // One byte can be common in text unlike the guess. Two seldom are.
            let single = self.chosen.len() == 1 && self.rates.len() == 1;
            if with >= cost + if single { 0.05 } else { 0.0 } {
                break;
            }
            cost = with;
            self.take(index);
        }
        let (first, rate) = (self.chosen.len().min(MAX_FIRST), self.rate());
        if self.chosen.iter().all(|chosen| chosen.range_cost.is_some()) {
            self.unused.retain(|unused| unused.range_cost.is_some());
        }
        for _ in 0..CONFIRMING {
            match self.best(|_, rate| rate) {
                Some((index, less)) if less < 0.9 * self.rate() => self.take(index),
                _ => break,
            }
        }
        // In text unlike the guess, what counts is how much all the tests rule out.
        cost += DOUBT * self.rate().sqrt() * candidate_cost;
        let tests = self.chosen.into_iter().map(|chosen| chosen.test).collect();
        (first > 0).then_some((
            Filter {
                tests,
                first,
                rate,
                run: 0,
                chars: 0,
                hashed: None,
            },
            cost,
        ))
    }

    fn rate(&self) -> f32 {
        self.rates.iter().sum::<f32>().min(1.0)
    }

    /// The unused offset with the least score, which is a function of the cost
    /// of the scan and of its rate.
    fn best(&self, score: impl Fn(f32, f32) -> f32) -> Option<(usize, f32)> {
        let count = self.chosen.len() + 1;
        let by_table = (count <= MAX_TESTS).then_some(TABLE_COST * count as f32);
        let so_far: Option<f32> = self.chosen.iter().map(|chosen| chosen.range_cost).sum();
        let mut best: Option<(usize, f32)> = None;
        for (index, next) in self.unused.iter().enumerate() {
            let by_ranges = so_far.zip(next.range_cost).filter(|_| count <= MAX_TESTS);
            if let Some(scan) = by_ranges.map(|(a, b)| a + b).or(by_table) {
                let score = score(scan, self.rates_with(next).iter().sum::<f32>().min(1.0));
                best = best.filter(|best| best.1 <= score).or(Some((index, score)));
            }
        }
        best
    }

    fn rates_with(&self, next: &Place) -> Vec<f32> {
        let mut rates = self.rates.clone();
        let beside = self
            .chosen
            .iter()
            .any(|chosen| chosen.test.offset.abs_diff(next.test.offset) == 1);
        for (group, rate) in rates.iter_mut().enumerate() {
            // Neighbouring bytes tend to come together. And where a byte occurs
            // once, as a separator does, it tends to occur again.
            let again = self
                .chosen
                .iter()
                .any(|chosen| chosen.test.sets[group] == next.test.sets[group]);
            let chance = next.chances[group];
            let at_least = if again {
                0.2
            } else if beside {
                (2.0 * chance).min(0.2)
            } else {
                0.0
            };
            *rate *= chance.max(at_least);
        }
        rates
    }

    fn take(&mut self, index: usize) {
        let next = self.unused.remove(index);
        self.rates = self.rates_with(&next);
        self.chosen.push(next);
    }
}

fn range_cost(range: Range) -> f32 {
    RANGE_COST * (1.0 + 0.3 * f32::from(range.fold != 0) + 0.6 * f32::from(range.width != 0))
}
