//! Token sets, and documents to cut into tokens.

mod json;
mod languages;
mod source;

pub use json::json;
pub use source::source;
