//! Checks every position of a fixed-length pattern at once.

use core::hint::select_unpredictable;

use super::exits::all_within;
use crate::tables::Shapes;
use crate::vector::{Base, Vector};

/// Whether the check has an answer for this length. Without vectors, the DFA is as quick.
#[inline(always)]
pub fn covers(shapes: &Shapes, len: usize) -> bool {
    Base::LANES == 16 && len.wrapping_sub(shapes.len) < shapes.lengths
}

/// Whether all of `hay`, whose length is covered, fits a shape.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn matches(shapes: &Shapes, hay: &[u8]) -> bool {
    let index = hay.len().wrapping_sub(shapes.len) % 32;
    let mut any = false;
    for shape in 0..shapes.shapes {
        any |= fits(
            shapes,
            hay,
            (index * shapes.shapes + shape) * shapes.vectors,
        );
    }
    any & (shapes.possible as u64 >> index & 1 != 0)
}

/// The length of a shape that `hay` starts with, or 0. Gives `None` if the check has no answer.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn prefix(shapes: &Shapes, hay: &[u8]) -> Option<usize> {
    let (mut found, mut lengths) = (0, shapes.possible);
    while lengths != 0 {
        let len = shapes.len + lengths.trailing_zeros() as usize;
        if !covers(shapes, len) {
            return None;
        }
        let fits = hay.get(..len).is_some_and(|head| matches(shapes, head));
        (found, lengths) = (
            select_unpredictable(fits, len, found),
            lengths & (lengths - 1),
        );
    }
    Some(found)
}

/// The last vector overlaps the one before it. A haystack shorter than one
/// vector is loaded as its head and its tail, which overlap likewise.
#[cfg_attr(not(debug_assertions), inline(always))]
fn fits(shapes: &Shapes, hay: &[u8], first_vector: usize) -> bool {
    let bounds = shapes.bounds.as_chunks::<16>().0.as_chunks::<2>().0;
    let check = |index: usize, lanes: [u8; 16]| {
        let start = (first_vector + index) * shapes.ranges;
        let ranges = bounds
            .get(start..)
            .and_then(|rest| rest.get(..shapes.ranges));
        ranges.is_some_and(|ranges| all_within(lanes, ranges))
    };
    if let Some(last) = hay.last_chunk::<16>() {
        let head = hay[..hay.len() - 1].as_chunks::<16>().0;
        let mut all = check(head.len(), *last);
        for (index, lanes) in head.iter().enumerate() {
            all &= check(index, *lanes);
        }
        all
    } else if let (Some(head), Some(tail)) = (hay.first_chunk(), hay.last_chunk()) {
        check(
            0,
            join(u64::from_le_bytes(*head), u64::from_le_bytes(*tail)),
        )
    } else if let (Some(head), Some(tail)) = (hay.first_chunk(), hay.last_chunk()) {
        let [head, tail] = [head, tail].map(|half| u64::from(u32::from_le_bytes(*half)));
        check(0, join(head | tail << 32, 0))
    } else {
        false
    }
}

#[inline(always)]
fn join(low: u64, high: u64) -> [u8; 16] {
    (u128::from(low) | u128::from(high) << 64).to_le_bytes()
}
