//! What the suites in `bin/` share.

pub mod harness;
pub mod in_process;
