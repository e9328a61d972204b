//! The tagged DFA's loop.

use super::account::Account;
use super::forward::{leave, stops};
use super::plain::{Reader, Scan, Stops, for_each_table};
use crate::tables::{
    Array, COPIES, Column, DEAD, Exits, Found, HOST, NOTHING, POSITION, Tagged, UNSET,
};
use crate::tables::{Walker, byte, cold_path};

/// Bytes that are read before the first skip. Most fields are too short to be worth one.
const UNSKIPPED: usize = 24;

/// Runs from the start of a match, with all registers unset, and leaves its groups in them. If
/// `known_end` is not `UNSET`, the match ends there.
///
/// Only the first stretch is compiled for each pattern. Most matches are over by then.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn track(
    tagged: &Tagged,
    hay: &[u8],
    from: Scan,
    mut known_end: usize,
    registers: &mut [usize],
) -> Found {
    let (dfa, mut read) = (&tagged.dfa, 0);
    loop {
        let (limit, mut stops) = (known_end.min(hay.len()), Stops::from_state(dfa.first_done));
        stops.limit = match dfa.exits() {
            Some(_) => limit.min(from.at + UNSKIPPED),
            None => limit,
        };
        let mut scan = plain(tagged, hay, from, stops, registers);
        if let Some(exits) = dfa.exits()
            && !dfa.is_settled(scan.state)
            && scan.at < limit
        {
            let rest = scan_with_skips(tagged, exits, hay, Scan { ..scan }, limit, registers);
            scan = Scan { ..rest };
        }
        read = scan.at.max(read);
        if !dfa.is_settled(scan.state) {
            let column = tagged.final_column(hay, scan.at);
            scan.state = step(tagged, scan.state, column, scan.at, registers);
            if scan.state >= dfa.first_done {
                scan.end = scan.at;
            }
        }
        if scan.state >= dfa.first_done {
            let found = Found::span(from.idle_at, scan.end);
            return Found { read, ..found };
        } else if known_end != UNSET || scan.end == UNSET {
            return Found::nothing(read);
        }
        // It went past a match in hope of a better one, and so overwrote that match's groups.
        cold_path();
        registers.fill(UNSET);
        known_end = scan.end;
    }
}

/// Runs to `limit`, or until the DFA is dead or done, and skips through accelerated states.
#[inline(never)]
fn scan_with_skips(
    tagged: &Tagged,
    exits: &Exits,
    hay: &[u8],
    mut scan: Scan,
    limit: usize,
    registers: &mut [usize],
) -> Scan {
    let (dfa, account) = (&tagged.dfa, &mut Account::for_skips(0));
    while !dfa.is_settled(scan.state) && scan.at < limit {
        if dfa.is_accelerated(scan.state) {
            // The bytes that keep to such a state write no register.
            scan = leave(dfa, exits, hay.get(..limit).unwrap_or(hay), scan, account);
        }
        let mut stops = stops(dfa, false, scan.at, dfa.first_done, account);
        stops.limit = stops.limit.min(limit);
        scan = plain(tagged, hay, scan, stops, registers);
    }
    scan
}

for_each_table! {
    /// The plain loop, with the writes of each transition.
    pub fn plain(tagged: &Tagged, hay: &[u8], from: Scan, stops: Stops, registers: &mut [usize]) -> Scan
        = plain_loop on tagged.dfa, else plain_shared
}

#[cfg_attr(not(debug_assertions), inline(always))]
fn plain_loop<const WIDTH: usize, const DECODES: bool>(
    tagged: &Tagged,
    hay: &[u8],
    mut scan: Scan,
    stops: Stops,
    registers: &mut [usize],
) -> Scan {
    let (dfa, text) = (&tagged.dfa, hay.get(..stops.limit).unwrap_or(hay));
    let reader = Reader::<DECODES>::new(dfa, hay);
    let walker = Walker::<WIDTH>::new(dfa, scan.state);
    let Some(mut walker) = walker.filter(|_| registers.len() >= tagged.registers) else {
        return Scan::new(DEAD, scan.at);
    };
    while let Some(&next) = text.get(scan.at) {
        let Some((unit, len)) = reader.unit(next, scan.at) else {
            let rest = plain_shared(tagged, hay, Scan { ..scan }, Stops { ..stops }, registers);
            return Scan { ..rest };
        };
        let cell = walker.read(unit);
        let store = match WIDTH {
            0 => byte(tagged.stores, cell),
            // SAFETY: a walker of this width read that cell, and each cell has a store.
            _ => unsafe { *tagged.stores.get_unchecked(cell) },
        };
        if store == COPIES {
            cold_path();
            copy_shared(tagged, cell, scan.at, registers);
        }
        // A store to register 0, which stands for none, costs less than a branch around it.
        // So does one to `COPIES`, a register that `copy_shared` sets again before it reads it.
        // SAFETY: in a valid table each store is below `tagged.registers`, and there are so many.
        unsafe { *registers.get_unchecked_mut(usize::from(store)) = scan.at };
        scan.state = walker.state();
        scan.end = if scan.state >= dfa.first_match {
            scan.at
        } else {
            scan.end
        };
        scan.at += len;
        if scan.state.wrapping_sub(stops.low) >= stops.high.wrapping_sub(stops.low) {
            break;
        }
    }
    scan
}

/// One transition, whose writes take `position`. This one checks every index, and `const` code can run it.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn step(
    tagged: &Tagged,
    state: usize,
    column: Column,
    position: usize,
    registers: &mut [usize],
) -> usize {
    let cell = column.0.wrapping_add(state);
    match byte(tagged.stores, cell) {
        COPIES => copy_shared(tagged, cell, position, registers),
        register => write(registers, register as usize, position),
    }
    tagged.dfa.step(state, column)
}

/// Makes the copies in a cell's list.
#[inline(never)]
const fn copy_shared(tagged: &Tagged, cell: usize, position: usize, registers: &mut [usize]) {
    let (copies, mut index) = (Array::U16(tagged.copies), tagged.lists.get(cell));
    write(registers, POSITION, position);
    write(registers, NOTHING, UNSET);
    while let (target @ 1.., source) = (copies.get(index), copies.get(index.wrapping_add(1)))
        && source < registers.len()
    {
        write(registers, target, registers[source]);
        index += 2;
    }
}

#[inline(always)]
pub const fn write(registers: &mut [usize], register: usize, value: usize) {
    if register < registers.len() {
        registers[register] = value;
    }
}
