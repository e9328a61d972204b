//! Why a command failed.

use std::fmt;

/// A message for the user: the cause, and the line of the table if one is at fault.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    /// An error with this cause.
    pub fn new(cause: impl fmt::Display) -> Error {
        Error(cause.to_string())
    }

    pub(crate) fn at(line: usize, cause: impl fmt::Display) -> Error {
        Error(format!("line {line}: {cause}"))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Error {}
