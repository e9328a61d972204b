//! What every suite does: check that the engines agree, time them in turns, and report.
//!
//! A suite opens a [`Suite`], measures each [`Row`] into a [`Comparison`], and finishes.

mod chart;
mod comparison;
mod docs;
pub mod headlines;
mod row;
mod suite;
mod table;
mod timing;

pub use comparison::{Comparison, Measured, geometric_mean, times};
pub use row::Row;
pub use suite::Suite;
pub use table::{Table, code, significant, throughput};
