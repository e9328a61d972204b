//! What the suites in `bin/` share.

pub mod groups;
pub mod harness;
pub mod in_process;
