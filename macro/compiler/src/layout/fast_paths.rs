//! Accelerated states and strides, as the runtime's `FastPaths` has them.

use const_dfa_engine::tables::{EXIT_RANGES, Isa};

use crate::description::{Value, fields};
use crate::plan::{Machine, Prefilter};

/// Bytes that a search reads before it tries a prefilter that was thought too common.
const LATE: usize = 64;

/// Bytes that a walk with no shift table reads from the first candidate before it looks for another.
const FIRST_STRETCH: usize = 24;

pub(super) fn describe(
    machine: &Machine,
    prefilter: Option<(Value, &Prefilter)>,
    isa: Isa,
) -> Option<Value> {
    let mut exits = Vec::new();
    for set in &machine.exits {
        let ranges = set.wrapping_ranges();
        for index in 0..EXIT_RANGES {
            let (low, high) = ranges[index.min(ranges.len() - 1)];
            exits.extend_from_slice([[low as u8; 16], [(high - low) as u8; 16]].as_flattened());
        }
    }
    let eager = prefilter
        .as_ref()
        .is_some_and(|(_, prefilter)| !prefilter.late);
    let delay = match (machine.accepts, prefilter.is_some()) {
        (true, false) if exits.is_empty() => Value::Absent,
        (true, _) if eager && machine.strides.shifts.is_empty() => FIRST_STRETCH.into(),
        (true, _) => LATE.into(),
        (false, filtered) => Value::from(LATE).unless(eager || !filtered),
    };
    let first_plain = machine.first_idle + if eager { machine.idle_count } else { 0 };
    let fast = Value::of(
        "FastPaths",
        fields![
            eager: eager,
            delay: delay,
            first_plain: Value::from(first_plain).unless(first_plain == 1 || (prefilter.is_none() && exits.is_empty())),
            prefilter: prefilter.map(|prefilter| prefilter.0),
            exit_of: Value::from(machine.exit_of.clone()).unless(machine.exits.len() < 2),
            isa: self::isa(isa).unless(exits.is_empty()),
            exits: exits,
            detours: machine.detours,
            shifts: machine.strides.shifts.clone(),
            pair_columns: machine.strides.pair_columns.clone(),
            pairs: machine.strides.pairs.clone(),
        ],
    );
    Some(fast).filter(|fast| !fast.fields().is_empty())
}

pub(super) fn isa(isa: Isa) -> Value {
    let name = ["Portable", "Base", "Ssse3", "Avx2", "Avx512"][isa as usize];
    Value::Path("", name).unless(isa == Isa::default())
}
