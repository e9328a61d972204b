//! Token sets, and documents to cut into tokens.

pub mod files;
mod json;
mod languages;
mod source;
mod styles;

pub use json::json;
pub use source::source;

/// Folds a variant's discriminant into a checksum.
pub struct Checksum(pub u64);

impl std::hash::Hasher for Checksum {
    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0 = bytes
            .iter()
            .fold(self.0, |sum, &byte| crate::mix(sum, byte.into()));
    }

    #[inline]
    fn write_isize(&mut self, number: isize) {
        self.0 = crate::mix(self.0, number as usize);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}
