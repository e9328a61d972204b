//! The pattern as the later stages see it: a small tree over numbered classes.

mod class;
mod expr;
mod length;
mod lower;
mod prefix_tree;
mod subsearch;

pub(crate) use class::{Class, Classes};
pub(crate) use expr::{Expr, Repeat};
pub(crate) use length::Length;
pub(crate) use lower::{lower, to_bytes};
pub(crate) use prefix_tree::share_prefixes;
pub use subsearch::Subsearch;
