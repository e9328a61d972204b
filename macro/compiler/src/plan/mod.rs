//! Decides which automata a pattern gets, and how each is run.
//!
//! `strategy` chooses how each search works, and asks `automata` for what that needs. `groups` does
//! the same for `captures`. `choose` puts those together with what the searches share.

mod accelerate;
mod automata;
mod byte_set;
mod choose;
mod columns;
mod groups;
mod job;
mod lean;
mod offsets;
mod overrun;
mod pairs;
mod pike;
mod prefilter;
mod program;
mod rules;
mod scanner;
mod shapes;
mod shifts;
mod simulation;
mod start;
mod strategy;
mod sweep;
mod table;

pub(crate) use byte_set::ByteSet;
pub(crate) use choose::{Plan, plan};
pub(crate) use columns::Columns;
pub(crate) use groups::TaggedTable;
pub(crate) use job::Job;
pub(crate) use lean::Lean;
pub(crate) use pike::Pike;
pub(crate) use prefilter::{Hashed, Prefilter, Scan, Segment, Test, TestKind};
pub(crate) use program::Program;
pub(crate) use rules::{Index, LARGE_SET};
pub(crate) use shapes::{Shape, Shapes};
pub(crate) use simulation::{Bits, Method, Simulation};
pub(crate) use strategy::{Search, Start, Strategy};
pub(crate) use sweep::Sweep;
pub(crate) use table::Table;
