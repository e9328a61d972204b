//! What the compiler gives.

use crate::error::Error;
use crate::parse::Group;
use crate::{description, report};

/// A compiled pattern.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The handle of each operation, with its tables.
    pub program: description::Value,
    /// The groups, group 0 first. A set has none.
    pub groups: Vec<Group>,
    /// In a set, those of each pattern.
    pub groups_of_each: Vec<Vec<Group>>,
    /// What was chosen, and what it costs.
    pub report: report::Report,
}

impl Compiled {
    /// Has the engine verify the tables, as it must before they are written out: its loops
    /// read them without bounds checks.
    ///
    /// # Errors
    ///
    /// Only if the compiler has a bug.
    pub fn checked(self) -> Result<Compiled, Error> {
        let valid = self.program.is_valid();
        valid.then_some(self).ok_or_else(Error::invalid_tables)
    }
}
