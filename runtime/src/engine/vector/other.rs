//! Targets without vector kernels.

use super::{Isa, NeedleSource};

pub const HAS_BASE: bool = false;

pub(super) fn has(_: Isa) -> bool {
    false
}

/// Whether each lane is in one of its ranges, given as low ends and widths.
pub fn all_within(lanes: [u8; 16], ranges: &[[[u8; 16]; 2]]) -> bool {
    let within = |i: usize, [low, width]: &[[u8; 16]; 2]| lanes[i].wrapping_sub(low[i]) <= width[i];
    (0..16).all(|i| ranges.iter().any(|range| within(i, range)))
}

/// # Safety
///
/// `at < end`, and `end + reach == hay.len()`.
#[inline(always)]
pub(super) unsafe fn find(
    source: impl NeedleSource,
    _: Isa,
    hay: &[u8],
    at: usize,
    end: usize,
) -> usize {
    // SAFETY: the same conditions.
    unsafe { super::find_portably(source, hay, at, end) }
}
