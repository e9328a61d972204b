//! Needles and factors, as the runtime's `Skips` reads them.

use super::writer::Writer;
use crate::plan::{ByteSet, Machine, Needle};

/// The needle for the factor, and four for loops.
const NEEDLES: usize = 5;
const PROBE_LEN: usize = 14;

/// With candidates more frequent than this, the first vector is tried without a call.
const NEAR_RATE: f32 = 1.0 / 200.0;

pub(super) fn write(out: &mut Writer, machine: &Machine) {
    let factor = machine.factor.as_ref();
    if factor.is_none() && machine.loop_needles.is_empty() {
        return;
    }
    for index in 0..NEEDLES {
        match index.checked_sub(1) {
            None => needle(out, factor.map(|factor| &factor.needle), false),
            Some(index) => needle(out, machine.loop_needles.get(index), true),
        }
    }
    out.number(factor.map_or(0, |factor| factor.min_len));
    out.flag(factor.is_some_and(|factor| factor.late));
    out.number(factor.map_or(0, |factor| factor.lead.bytes));
    out.number(factor.map_or(0, |factor| factor.lead.chars));
    let leading = factor.filter(|factor| factor.lead.bytes > 0 && factor.lead.set != ByteSet::ALL);
    let flags = leading.map(|factor| {
        (0..256)
            .map(|byte| factor.lead.set.contains(byte).into())
            .collect()
    });
    out.bytes(flags.unwrap_or_default());
    out.number(machine.first_matching_loop);
    out.table(&machine.exits);
}

fn needle(out: &mut Writer, needle: Option<&Needle>, in_loop: bool) {
    let ranges = needle.and_then(Needle::ranges);
    let (mut probes, mut tables) = (Vec::new(), Vec::new());
    for (index, probe) in needle.iter().flat_map(|needle| &needle.probes).enumerate() {
        probes.push(probe.offset as u8);
        match &ranges {
            Some(ranges) => {
                probes.push(ranges[index].len() as u8);
                probes.extend(
                    ranges[index]
                        .iter()
                        .flat_map(|range| [range.fold, range.low, range.width]),
                );
            }
            None => tables.extend(lookup_table(
                &probe.sets,
                needle.is_some_and(|n| n.probes.len() == 1),
            )),
        }
        probes.resize((index + 1) * PROBE_LEN, 0);
    }
    out.bytes(probes);
    out.bytes(tables);
    out.number(needle.map_or(0, |needle| needle.first));
    out.flag(needle.is_some_and(|needle| in_loop || needle.rate > NEAR_RATE));
}

/// The groups that have each byte, then each low nibble, then each high nibble.
///
/// Looking a byte up by its nibbles lets through every mix of a group's nibbles.
/// A probe that stands `alone` has no use for groups, so it takes one for each
/// high nibble, and is then exact for ASCII.
fn lookup_table(sets: &[ByteSet], alone: bool) -> [u8; 288] {
    let mut table = [0; 288];
    for (group, set) in sets.iter().enumerate() {
        for byte in set.bytes() {
            let bit = 1 << if alone { byte / 16 % 8 } else { group };
            table[byte] |= bit;
            table[256 + byte % 16] |= bit;
            table[272 + byte / 16] |= bit;
        }
    }
    table
}
