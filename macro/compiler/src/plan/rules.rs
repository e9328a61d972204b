//! Takes a set apart: picks for each rule the literals by which it will be known.

use std::cell::RefCell;
use std::collections::HashMap;

use const_dfa_engine::tables::Failures;
use const_dfa_engine::tables::rules::{FAR, Key};

use super::prefilter::{Literal, Literals, Preamble, Prefilter};
use crate::pattern::Pattern;

/// A set with fewer positions than this stays whole: its simulation is quick, and has a memo.
pub(crate) const LARGE_SET: usize = 64 * Failures::HOST_WORDS;

/// What is added to a literal's rate for each earlier rule that holds it too. A word that many
/// rules name, as those for browsers do `Mozilla`, is common in the text that they are for.
const SHARED: f32 = 1e-5;

/// A literal with no bound on what comes before it does not say where to try its rule.
const FAR_FACTOR: f32 = 4.0;

/// More literals than this that share their first `STEM` bytes are cut back to what they share.
const MOST_VARIANTS: usize = 4;
const STEM: usize = 4;

#[derive(Default)]
pub(crate) struct Index {
    /// Each literal, with its rule.
    pub literals: Vec<(Literal, u32)>,
    /// For each rule, the most bytes before its literal, or `FAR`.
    pub leads: Vec<u8>,
    pub without_literal: Vec<u32>,
    /// For each literal that has been considered: how many rules hold it, and the last of those.
    holders: RefCell<HashMap<Literal, (u32, u32)>>,
}

impl Index {
    pub fn add(&mut self, pattern: &Pattern) {
        let rule = self.leads.len() as u32;
        let price = |literals: &[Literal], preamble: &Preamble, rate: f32| {
            let (mut holders, mut others) = (self.holders.borrow_mut(), 0);
            for &literal in literals {
                let (count, last) = holders.entry(literal).or_insert((0, rule));
                *count += u32::from(std::mem::replace(last, rule) != rule);
                others = others.max(*count);
            }
            let far = if lead(preamble) == FAR {
                FAR_FACTOR
            } else {
                1.0
            };
            let long = literals.iter().all(|literal| literal.len >= Key::SHORTEST);
            long.then_some(far * (rate + SHARED * others as f32))
        };
        let Some(found) = Literals::of(&pattern.bare, &pattern.classes, &pattern.odds, &price)
        else {
            self.without_literal.push(rule);
            return self.leads.push(FAR as u8);
        };
        self.leads.push(lead(&found.preamble) as u8);
        let literals = without_variants(found.literals).into_iter();
        self.literals
            .extend(literals.map(|literal| (literal, rule)));
    }

    /// The scan for all the literals, if there are any.
    pub fn prefilter(&self) -> Option<Prefilter> {
        let literals = self.literals.iter().map(|&(literal, _)| literal);
        let mut prefilter = Prefilter::hashed(literals.collect(), Preamble::default())?;
        // A literal may end with a line end that the haystack lacks.
        prefilter.min_len -= 1;
        Some(prefilter)
    }
}

/// `ghp_[0-9a-f]{8}` gives hundreds of literals, which tell little more than `ghp_` does. So where
/// many share their first bytes, only what they share is kept.
fn without_variants(mut literals: Vec<Literal>) -> Vec<Literal> {
    literals.sort_unstable();
    literals.dedup();
    let mut kept = Vec::new();
    for group in literals.chunk_by(|a, b| a.bytes[..STEM] == b.bytes[..STEM]) {
        let (mut stem, last) = (group[0], group[group.len() - 1]);
        if group.len() <= MOST_VARIANTS {
            kept.extend_from_slice(group);
            continue;
        }
        let shared = (stem.bytes.iter().zip(last.bytes))
            .take_while(|&(&a, b)| a == b)
            .count();
        stem.len = group
            .iter()
            .fold(shared, |len, literal| len.min(literal.len));
        stem.bytes[stem.len..].fill(0);
        kept.push(stem);
    }
    kept
}

fn lead(preamble: &Preamble) -> usize {
    let bytes = preamble.segments.iter().map(|segment| segment.max_bytes);
    bytes.fold(0, usize::saturating_add).min(FAR)
}
