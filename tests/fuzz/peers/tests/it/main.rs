//! Look-around and atomic groups, against `fancy-regex`, PCRE2 and `regress`.
//!
//! `cargo test --manifest-path tests/fuzz/peers/Cargo.toml`, with `CONST_DFA_SCALE` for more.

mod differences;
mod engines;
mod spellings;
mod votes;
