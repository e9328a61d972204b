//! A prefilter, as the runtime's `Prefilter` has it.

use const_dfa_engine::tables::{ByteTest, Isa, LookupTable};

use super::exits;
use crate::description::{Fields, Value, fields};
use crate::plan::{ByteSet, Hashed, Prefilter, Scan, Segment, Test};

/// The kernels of each kind, by the number of tests in their main loop.
const BYTES: [&str; 4] = ["bytes_1", "bytes_2", "bytes_3", "ranges_4"];
const RANGES: [&str; 4] = ["ranges_1", "ranges_2", "ranges_3", "ranges_4"];
const ASCII_TABLES: [&str; 4] = [
    "ascii_tables_1",
    "ascii_tables_2",
    "ascii_tables_3",
    "ascii_tables_4",
];
const TABLES: [&str; 4] = ["tables_1", "tables_2", "tables_3", "tables_4"];

pub(super) fn describe(prefilter: &Prefilter, isa: Isa) -> Value {
    let (kernel, reach, mut fields) = match &prefilter.scan {
        Scan::Tests { tests, main } => tests_kernel(tests, *main, prefilter.scan.compares_bytes()),
        &Scan::Run { set, len, chars } => (
            "run",
            len - 1,
            fields![tables: lookup_table(&[set], true).to_vec(), min_chars: chars],
        ),
        Scan::Hashed(hashed) => (
            "hashed",
            Hashed::REACH,
            fields![tables: hashed.bytes(), window: hashed.window],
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
        isa: exits::isa(isa),
    ]);
    Value::of("Prefilter", fields)
}

/// The kernel's name, the greatest offset, and the fields that the kernel reads.
fn tests_kernel(
    tests: &[Test],
    main: usize,
    compares_bytes: bool,
) -> (&'static str, usize, Fields) {
    let ranges: Option<Vec<ByteTest>> = tests.iter().map(Test::as_range).collect();
    let kernels = match &ranges {
        _ if compares_bytes => BYTES,
        Some(_) => RANGES,
        None if tests.iter().all(|test| test.bytes().is_ascii()) => ASCII_TABLES,
        None => TABLES,
    };
    let (mut records, mut tables) = (Vec::new(), Vec::new());
    for (index, Test { offset, sets }) in tests.iter().enumerate() {
        let by_table = ByteTest {
            offset: *offset as u8,
            ..ByteTest::default()
        };
        records.extend(ranges.as_ref().map_or(by_table, |it| it[index]).to_bytes());
        if ranges.is_none() {
            tables.extend_from_slice(&lookup_table(sets, tests.len() == 1));
        }
    }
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
