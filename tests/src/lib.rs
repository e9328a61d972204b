//! What the tests and the fuzz targets share: the runtime's own loops, run in process on tables
//! from the compiler, and compared with `regex`, or with a backtracker where they look around.
//!
//! | Variable | Effect |
//! |---|---|
//! | `CONST_DFA_SCALE` | Multiplies the number of seeded cases. At 10 and up the exhaustive tests grow too. |
//! | `CONST_DFA_SEED` | Picks other seeded cases. |
//! | `CONST_DFA_CONFORMANCE` | A directory of cases in the `regex-test` format. |

#![forbid(unsafe_code)]

pub mod compare;
pub mod config;
mod failure;
pub mod generate;
mod judge;
pub mod load;
pub mod operation;
pub mod oracle;
pub mod reference;
pub mod run;
mod shrink;
pub mod spec;
pub mod subject;

/// Runs the Rust snippets of the README and the manual.
#[cfg(doctest)]
mod snippets {
    #[doc = include_str!("../../README.md")]
    struct Readme;
    #[doc = include_str!("../../runtime/README.md")]
    struct PackageReadme;
    #[doc = include_str!("../../docs/guide.md")]
    struct Guide;
    #[doc = include_str!("../../docs/embedded.md")]
    struct Embedded;
}
