//! Patterns and haystacks: all the small ones, and seeded larger ones.

pub mod exhaustive;
pub mod haystack;
pub mod pattern;

use fastrand::Rng;

/// One of `items`, which is not empty.
pub fn pick<T: Copy>(rng: &mut Rng, items: &[T]) -> T {
    items[below(rng, items.len())]
}

/// A number under `bound`, the same on every target.
pub fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u64(..bound as u64) as usize
}
