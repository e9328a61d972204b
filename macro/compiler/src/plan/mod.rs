//! Decides which automata a pattern gets, and how each is run.

mod accelerate;
mod build;
mod byte_set;
mod byte_tests;
mod choose;
mod columns;
mod filter;
mod hashed;
mod job;
mod lead;
mod literals;
mod machine;
mod offsets;
mod pike;
mod prefilter;
mod rescans;
mod scanner;
mod sequences;
mod shapes;
mod simulation;
mod start;
mod strides;
mod verifier;

pub(crate) use build::automata;
pub(crate) use byte_set::ByteSet;
pub(crate) use choose::{Plan, plan};
pub(crate) use columns::Columns;
pub(crate) use filter::Filter;
pub(crate) use hashed::Hashed;
pub(crate) use job::{Job, Route};
pub(crate) use machine::Machine;
pub(crate) use pike::Pike;
pub(crate) use prefilter::Prefilter;
pub(crate) use shapes::{Shape, Shapes};
pub(crate) use simulation::{Bits, Method, Simulation};
pub(crate) use start::Start;
