//! Every integration test, in one binary so that it is linked once.

mod conformance;
#[cfg(unix)]
mod corruption;
mod exhaustive;
#[cfg(unix)]
mod fence;
mod imports;
#[cfg(unix)]
mod kernels;
mod lexers;
mod limits;
mod macros;
mod seeded;
mod sets;
mod skips;
mod streams;
mod surface;
mod textbook;
mod traps;
