//! Every integration test, in one binary so that it is linked once.

mod conflicts;
mod conformance;
#[cfg(unix)]
mod corruption;
mod exhaustive;
#[cfg(unix)]
mod fence;
#[cfg(unix)]
mod growth;
mod imports;
#[cfg(unix)]
mod kernels;
mod lexers;
mod limits;
mod logs;
mod look_around;
mod macros;
mod rules;
mod seeded;
mod sets;
mod size;
mod skips;
mod streams;
mod surface;
mod textbook;
mod traps;

#[cfg(not(unix))]
#[test]
#[ignore = "counting the bytes that an operation reads needs the page protection of Unix"]
fn growth() {
    unimplemented!()
}
