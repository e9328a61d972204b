//! A prefilter, as the runtime's `Prefilter` has it.

use const_dfa_engine::tables::{Isa, LookupTable};

use super::exits;
use crate::description::{Fields, Value, fields};
use crate::plan::{ByteSet, Hashed, Prefilter, Scan, Segment, Test, TestKind};

/// For each `TestKind`, the kernels by the number of tests in their main loop.
const KERNELS: [[&str; 4]; 4] = [
    ["bytes_1", "bytes_2", "bytes_3", "ranges_4"],
    ["ranges_1", "ranges_2", "ranges_3", "ranges_4"],
    ["sets_1", "sets_2", "sets_3", "sets_4"],
    ["groups_1", "groups_2", "groups_3", "groups_4"],
];

pub(super) fn describe(prefilter: &Prefilter, isa: Isa) -> Value {
    let (kernel, reach, mut fields) = match &prefilter.scan {
        Scan::Tests { tests, main } => tests_kernel(tests, *main),
        &Scan::Run { set, len, chars } => (
            "run",
            len - 1,
            fields![tables: lookup_table(&[set]).concat(), min_chars: chars],
        ),
        Scan::Hashed(hashed) => (
            "hashed",
            Hashed::REACH,
            fields![tables: hashed.bytes(), hashed_len: hashed.window],
        ),
    };
    let segments = prefilter.preamble.segments.iter();
    fields.extend(fields![
        kernel: Value::Name(kernel),
        reach: reach,
        short: prefilter.min_len <= reach,
        head: prefilter.head.clone(),
        first_byte: Vec::from_iter(prefilter.first_byte),
        preamble: segments.fold(None, |earlier, last| Some(segment(last, earlier))),
        least_behind: prefilter.behind.min,
        most_behind: prefilter.behind.max,
        cost: (1024.0 * prefilter.scan.cost()) as usize,
        alternative: prefilter.alternative.as_ref().map(|it| describe(it, isa)),
        isa: exits::isa(isa),
    ]);
    Value::of("Prefilter", fields)
}

/// The kernel's name, the greatest offset, and the fields that the kernel reads.
fn tests_kernel(tests: &[Test], main: usize) -> (&'static str, usize, Fields) {
    let ranges = tests.iter().all(Test::is_range);
    let kernels = KERNELS[TestKind::of(&tests[..main]) as usize];
    let records = Vec::from_iter(tests.iter().flat_map(|test| test.range().to_bytes()));
    let tables = tests.iter().filter(|_| !ranges);
    let tables = Vec::from_iter(tables.flat_map(|test| lookup_table(&test.sets).concat()));
    let reach = tests.iter().map(|test| test.offset).max().unwrap_or(0);
    (
        kernels[main - 1],
        reach,
        fields![tests: records, tables: tables],
    )
}

fn segment(segment: &Segment, earlier: Option<Value>) -> Value {
    // A bound must fit the target's `usize`, and one so large is of no use.
    let bound = |most: usize| Value::Number(most).unless(most > usize::from(u16::MAX));
    let fields = fields![
        set: segment.set.bitmap(),
        max_bytes: bound(segment.max_bytes),
        max_chars: bound(segment.max_chars).unless(segment.max_chars == segment.max_bytes),
        earlier: earlier,
    ];
    Value::of("Segment", fields)
}

/// A bit for each group, which lets through every mix of that group's nibbles. A lone set instead
/// takes a bit for each different set of low nibbles, and is then exact if eight bits are enough.
fn lookup_table(sets: &[ByteSet]) -> LookupTable {
    let ([mut lows, mut highs], mut rows) = (LookupTable::default(), Vec::new());
    for (group, set) in sets.iter().enumerate() {
        for high in (0..16).filter(|&high| set.low_nibbles(high) != 0) {
            let row = set.low_nibbles(high);
            if !rows.contains(&row) {
                rows.push(row);
            }
            let own = rows.iter().position(|&known| known == row).unwrap_or(0) % 8;
            let (bit, mut low) = (1 << if sets.len() == 1 { own } else { group }, 0);
            highs[high] |= bit;
            while low < 16 {
                lows[low] |= bit * (row >> low & 1) as u8;
                low += 1;
            }
        }
    }
    [lows, highs]
}
