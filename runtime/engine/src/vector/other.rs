//! Targets without vector kernels.

use super::lanes::Scanner;
use super::word::{Word, portably};
use crate::tables::Isa;

/// The vector that needs no detection.
pub(crate) type Base = Word;

pub(super) fn has(_: Isa) -> bool {
    false
}

/// # Safety
///
/// `at < end`, and a test at `end - 1` stays within the haystack.
#[inline(always)]
pub(crate) unsafe fn dispatch(
    scanner: impl Scanner,
    _: Isa,
    hay: *const u8,
    end: usize,
    at: usize,
) -> usize {
    // SAFETY: the same conditions.
    unsafe { portably(scanner, hay, end, at) }
}
