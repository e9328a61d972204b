//! Automata as tables that people read and type: the part of the `const-dfa`
//! command that tests and fuzzers call. It may change in any release.
//!
//! ```
//! use const_dfa_cli::{Determinized, Table};
//!
//! let text = "Initial State: {0} \n Final States: {1} \n State a \n 0 {0,1} \n 1 {}";
//! let (nfa, _notes) = Table::read(text.as_bytes())?;
//! let dfa = Determinized::new(&nfa)?.dfa(true);
//! assert!(dfa.accepts(&dfa.input(b"aa")?));
//! # Ok::<(), const_dfa_cli::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod assertion;
pub mod class;
mod determinize;
mod difference;
mod error;
pub mod graph;
pub mod grid;
pub mod limits;
mod simulate;
mod table;

pub use determinize::Determinized;
pub use difference::differences;
pub use error::Error;
pub use simulate::Unit;
pub use table::{Column, Meaning, Row, Table};
