//! A prefilter, as the runtime's `Prefilter` has it.

use const_dfa_engine::tables::{Isa, LookupTable};

use super::exits;
use crate::description::{Value, fields};
use crate::plan::{ByteSet, Hashed, Prefilter};

/// With candidates more frequent than this, a prefilter is `frequent`.
const FREQUENT: f32 = 1.0 / 200.0;

pub(super) fn describe(prefilter: &Prefilter, isa: Isa) -> Value {
    let (filter, ranges) = (&prefilter.filter, prefilter.filter.ranges());
    let (mut tests, mut tables) = (Vec::new(), Vec::new());
    for (index, test) in filter.tests.iter().enumerate() {
        let range = ranges.as_ref().map(|ranges| ranges[index]);
        let [fold, low, width] = range.map_or([0; 3], |range| [range.fold, range.low, range.width]);
        tests.extend([test.offset as u8, fold, low, width]);
        if range.is_none() {
            tables.extend_from_slice(&lookup_table(&test.sets, filter.tests.len() == 1));
        }
    }
    let ascii = filter
        .tests
        .iter()
        .all(|test| test.bytes() == test.bytes().without(ByteSet::NON_ASCII));
    if let Some(hashed) = &filter.hashed {
        tables = hashed.bytes();
    }
    let kernels = match &ranges {
        _ if filter.hashed.is_some() => ["hashed"; 4],
        _ if filter.run != 0 => ["run"; 4],
        Some(ranges)
            if ranges[..filter.first]
                .iter()
                .all(|range| range.fold | range.width == 0) =>
        {
            ["bytes_1", "bytes_2", "bytes_3", "ranges_4"]
        }
        Some(_) => ["ranges_1", "ranges_2", "ranges_3", "ranges_4"],
        None if ascii => [
            "ascii_tables_1",
            "ascii_tables_2",
            "ascii_tables_3",
            "ascii_tables_4",
        ],
        None => ["tables_1", "tables_2", "tables_3", "tables_4"],
    };
    let reach = filter.tests.iter().fold(
        filter
            .hashed
            .as_ref()
            .map_or(filter.run.saturating_sub(1), |_| Hashed::REACH),
        |reach, test| reach.max(test.offset),
    );

    // Groups that test two bytes can tell the characters of another script apart.
    let by_script = matches!(&filter.tests[..], [first, _, ..] if first.sets.len() > 1);
    let (mut runs, mut run_bytes) = (Vec::new(), vec![0; 256]);
    for (bit, run) in prefilter.lead.0.iter().rev().enumerate() {
        runs.extend(
            [run.bytes, run.chars]
                .map(|most| u16::try_from(most).unwrap_or(u16::MAX).to_le_bytes())
                .as_flattened(),
        );
        for (low, high) in run.set.ranges() {
            let mut rest = &mut run_bytes[low..=high];
            while let [entry, later @ ..] = rest {
                (*entry, rest) = (*entry | 1 << bit, later);
            }
        }
    }
    Value::of(
        "Prefilter",
        fields![
                   kernel: Value::Name(kernels[filter.first.max(1) - 1]),
                   tests: tests,
                   tables: tables,
                   window: filter.hashed.as_ref().map_or(filter.chars, |hashed| hashed.window),
                   reach: reach,
                   head: prefilter.head.clone(),
        first: Vec::from_iter(prefilter.first),
                   short: prefilter.min_len <= reach,
                   frequent: filter.rate > FREQUENT && filter.chars < 2 && !by_script,
                   run_bytes: Value::from(run_bytes).unless(runs.is_empty()),
                   runs: runs,
                   isa: exits::isa(isa),
               ],
    )
}

/// The groups that have each byte, then each low nibble, then each high nibble.
///
/// Looking a byte up by its nibbles lets through every mix of a group's nibbles. A test
/// that stands `alone` has no use for groups, so it takes one for each different set
/// of low nibbles, and is then exact.
fn lookup_table(sets: &[ByteSet], alone: bool) -> LookupTable {
    let (mut table, mut rows): (LookupTable, Vec<u16>) = ([0; _], Vec::new());
    for (group, set) in sets.iter().enumerate() {
        for high in (0..16).filter(|&high| set.low_nibbles(high) != 0) {
            let row = set.low_nibbles(high);
            if !rows.contains(&row) {
                rows.push(row);
            }
            let own = rows.iter().position(|&known| known == row).unwrap_or(0) % 8;
            let (bit, mut low) = (1 << if alone { own } else { group }, 0);
            table[272 + high] |= bit;
            while low < 16 {
                let bit = bit * (row >> low & 1) as u8;
                table[16 * high + low] |= bit;
                table[256 + low] |= bit;
                low += 1;
            }
        }
    }
    table
}
