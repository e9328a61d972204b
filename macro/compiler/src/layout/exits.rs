//! The bytes that end a skip, as the runtime's `Exits` has them.

use const_dfa_engine::tables::{EXIT_RANGES, Isa};

use crate::description::{Value, fields};
use crate::plan::ByteSet;

pub(super) fn describe(exits: &[ByteSet], set_of: &[u8], most: Isa) -> Value {
    let mut sets = Vec::new();
    for set in exits {
        let ranges = set.wrapping_ranges();
        for index in 0..EXIT_RANGES {
            let (low, high) = ranges[index.min(ranges.len() - 1)];
            sets.extend_from_slice([[low as u8; 16], [(high - low) as u8; 16]].as_flattened());
        }
    }
    let set_of = Value::from(set_of.to_vec()).unless(exits.len() < 2);
    let table = Value::of("Exits", fields![sets: sets, set_of: set_of, isa: isa(most)]);
    Value::from((!exits.is_empty()).then_some(table)).host_only()
}

pub(super) fn isa(isa: Isa) -> Value {
    let name = ["Portable", "Base", "Ssse3", "Avx2", "Avx512"][isa as usize];
    Value::Name(name).unless(isa == Isa::default())
}
