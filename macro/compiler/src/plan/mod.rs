//! Decides which automata a pattern gets, and how each is run.

mod accelerate;
mod build;
mod byte_set;
mod choose;
mod columns;
mod job;
mod machine;
mod offsets;
mod pike;
mod prefilter;
mod rescans;
mod scanner;
mod shapes;
mod simulation;
mod start;
mod strides;
mod verifier;

pub(crate) use build::automata;
pub(crate) use byte_set::ByteSet;
pub(crate) use choose::{Plan, plan};
pub(crate) use columns::Columns;
pub(crate) use job::{Job, Route};
pub(crate) use machine::Machine;
pub(crate) use pike::Pike;
pub(crate) use prefilter::{Filter, Hashed, Prefilter};
pub(crate) use shapes::{Shape, Shapes};
pub(crate) use simulation::{Bits, Method, Simulation};
pub(crate) use start::Start;
