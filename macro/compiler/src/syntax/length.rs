//! How long a match can be.

/// Bounds on the length of a match in bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Length {
    pub min: usize,
    /// `usize::MAX` for no bound.
    pub max: usize,
}

impl Length {
    pub const ZERO: Length = Length { min: 0, max: 0 };

    pub fn then(self, other: Length) -> Length {
        Length {
            min: self.min.saturating_add(other.min),
            max: self.max.saturating_add(other.max),
        }
    }

    pub fn fixed(self) -> Option<usize> {
        (self.min == self.max).then_some(self.min)
    }
}
