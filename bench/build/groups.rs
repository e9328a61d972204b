//! The room for groups in a generated `Regex`.

/// The `N` for a `Regex` with this many groups: the default, unless that is too few.
pub fn capacity(groups: usize) -> usize {
    groups.max(16)
}
