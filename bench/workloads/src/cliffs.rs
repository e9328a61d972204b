//! Seeded patterns and unlike texts, to find where a search is slow, and inputs that once were.

mod generator;
mod named;
mod texts;
mod vocabulary;

pub use generator::{Generated, generate};
pub use named::{Named, Operation, named};
pub use texts::{Text, drawn, texts};
