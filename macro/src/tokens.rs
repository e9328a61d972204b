//! Rust tokens in and out. Written here because `syn` and `quote` would be a third of a cold build.

mod cursor;
mod error;
mod template;
mod value;

pub use cursor::{Cursor, is};
pub use error::{Error, Result};
pub use template::fill;
pub use value::{integer, last_segment, literal, ungroup};
