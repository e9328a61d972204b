//! Jumps over text that cannot change the DFA's answer.

use super::alphabet::lead;
use super::needle::Needle;
use super::source::Source;
use super::table::{Reader, Table, byte};
use super::vector::{self, Isa, NeedleSource};
use super::{UNSET, WIDE};

/// The needle for bytes that every match holds. Those for loops follow it.
const FACTOR: usize = 0;

#[derive(Clone, Copy)]
pub(super) struct Skips {
    needles: [Needle; 5],
    /// The shortest that the factor can be.
    factor_len: usize,
    /// Whether to scan for it only once a search has gone some way without a match.
    pub late: bool,
    /// How many bytes of a match can come before the factor, and how many characters.
    max_lead: usize,
    max_lead_chars: usize,
    /// Not 0 for each byte that can come before the factor. Empty if all can.
    leading_bytes: &'static [u8],
    /// The first state that is both matching and looping.
    pub first_matching_loop: usize,
    /// For each looping state, the needle for the bytes that leave it.
    exits: Table,
}

impl Skips {
    pub const fn read(reader: &mut Reader<'_>) -> Self {
        Skips {
            needles: [
                Needle::read(reader),
                Needle::read(reader),
                Needle::read(reader),
                Needle::read(reader),
                Needle::read(reader),
            ],
            factor_len: reader.number(),
            late: reader.flag(),
            max_lead: reader.number(),
            max_lead_chars: reader.number(),
            leading_bytes: reader.bytes(),
            first_matching_loop: reader.number(),
            exits: reader.table(),
        }
    }

    #[inline(always)]
    pub fn has_factor(&self) -> bool {
        WIDE && self.needles[FACTOR].exists()
    }

    /// Whether a candidate is one of the characters that a frequent factor lets
    /// through unseen, in the hope that text is mostly ASCII.
    #[inline(always)]
    pub fn is_foreign(&self, hay: &[u8], candidate: usize) -> bool {
        self.needles[FACTOR].near && !byte(hay, candidate).is_ascii()
    }

    #[inline(always)]
    pub fn has_loops(&self) -> bool {
        WIDE && !self.exits.is_empty()
    }
}

impl NeedleSource for &'static Needle {
    #[inline(always)]
    fn needle(self) -> &'static Needle {
        self
    }
}

#[derive(Clone, Copy)]
struct Nth<S, const JOB: usize, const INDEX: usize>(S);

impl<S: Source, const JOB: usize, const INDEX: usize> NeedleSource for Nth<S, JOB, INDEX> {
    #[inline(always)]
    fn needle(self) -> &'static Needle {
        &self.0.machine::<JOB>().skips.needles[INDEX]
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn find<S: Source, const JOB: usize, const INDEX: usize>(
    source: S,
    hay: &[u8],
    at: usize,
) -> usize {
    let (nth, isa) = (Nth::<S, JOB, INDEX>(source), source.program().isa);
    // Kernels are instantiated once for each needle that is there, or once for all.
    if const {
        WIDE && matches!(S::KNOWN, Some(program) if program.machines[JOB].skips.needles[INDEX].exists())
    } {
        vector::find(nth, isa, hay, at)
    } else if const { WIDE && S::KNOWN.is_none() } {
        find_shared(nth.needle(), isa, hay, at)
    } else {
        at
    }
}

#[inline(never)]
fn find_shared(needle: impl NeedleSource, isa: Isa, hay: &[u8], at: usize) -> usize {
    vector::find(needle, isa, hay, at)
}

/// The first position from `at` where the factor may start, or `UNSET`. With
/// `more`, the input goes on after `hay`, so the factor may run off its end.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn next_candidate<S: Source, const JOB: usize>(
    source: S,
    hay: &[u8],
    at: usize,
    more: bool,
) -> usize {
    let skips = &source.machine::<JOB>().skips;
    let reach = skips.needles[FACTOR].reach;
    let found = find::<S, JOB, FACTOR>(source, hay, at);
    if found == UNSET && (more || skips.factor_len <= reach) {
        // The probes could not test these last positions.
        return hay.len().saturating_sub(reach).max(at);
    }
    found
}

/// The earliest position from `floor` at which a match can start, given that
/// the factor does not occur in `floor..candidate`.
///
/// Any such match that starts before `candidate` has its factor there or later,
/// so all its bytes up to `candidate` are leading bytes. The DFA then runs
/// forward from the result as ever, which is why no choice of factor can change
/// a span.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn back_up<S: Source, const JOB: usize>(
    source: S,
    hay: &[u8],
    floor: usize,
    candidate: usize,
) -> usize {
    let skips = &source.machine::<JOB>().skips;
    let back = |bytes: usize| candidate.saturating_sub(bytes).max(floor);
    let mut earliest = back(skips.max_lead);
    if skips.max_lead_chars < skips.max_lead {
        let nearer = back(skips.max_lead_chars);
        if hay.get(nearer..candidate).is_some_and(<[u8]>::is_ascii) {
            earliest = nearer;
        }
    }
    let mut at = earliest;
    if !skips.leading_bytes.is_empty() {
        at = candidate;
        while at > earliest && byte(skips.leading_bytes, byte(hay, at - 1).into()) != 0 {
            at -= 1;
        }
    }
    if source.dfa::<JOB>().alphabet.decodes {
        at = lead(hay, at).max(floor);
    }
    at
}

/// The first position from `at` whose byte may lead out of a looping state.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn leave_loop<S: Source, const JOB: usize>(
    source: S,
    hay: &[u8],
    at: usize,
    state: usize,
) -> usize {
    let machine = source.machine::<JOB>();
    let (dfa, skips) = (&machine.dfa, &machine.skips);
    // The table lists the looping states below the idle ones, then the matching ones.
    let index = match state.checked_sub(skips.first_matching_loop) {
        Some(matching) => matching.wrapping_add(dfa.first_idle),
        None => state,
    };
    let exit = match skips.exits.get(index) {
        1 => find::<S, JOB, 1>(source, hay, at),
        2 => find::<S, JOB, 2>(source, hay, at),
        3 => find::<S, JOB, 3>(source, hay, at),
        4 => find::<S, JOB, 4>(source, hay, at),
        _ => at,
    };
    exit.min(hay.len())
}
