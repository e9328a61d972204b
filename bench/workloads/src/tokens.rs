//! Token sets, and documents to cut into tokens. White space is a token like any other.

mod json;
mod source;

pub use json::json;
pub use source::source;
