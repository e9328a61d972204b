//! The validators as `proc-macro-regex` and `ere` expand them.
//!
//! The loop over the inputs is here too, so that each matcher can be inlined as in a user's crate.

#![allow(clippy::question_mark, reason = "in what ere generates")]

/// Gives the [`workloads::verdicts`] of one validator.
pub type Validate = fn(&[String]) -> u64;

/// One validator in each crate.
pub struct Peers {
    /// `proc-macro-regex`, with its look-up table.
    pub proc_macro_regex: Validate,
    /// `ere`, with the engine that it picks, where that compiles.
    pub ere: Option<Validate>,
}

macro_rules! ere_peer {
    // `compile_regex!` does not finish on these two long, fixed-length patterns.
    (uuid $pattern:tt) => {
        None
    };
    (hex_digest $pattern:tt) => {
        ere_peer!(@ compile_regex_u8onepass $pattern)
    };
    ($name:ident $pattern:tt) => {
        ere_peer!(@ compile_regex $pattern)
    };
    (@ $compile:ident $pattern:tt) => {
        Some(|inputs| workloads::verdicts(inputs, |text| test(ere::$compile!($pattern), text)))
    };
}

#[inline(always)]
fn test<const N: usize>(regex: ere::Regex<N>, text: &str) -> bool {
    regex.test(text)
}

macro_rules! peers {
    ($($name:ident $pattern:tt,)*) => {$(
        #[doc = concat!("The peers for `", $pattern, "`.")]
        pub fn $name() -> Peers {
            proc_macro_regex::regex!(accepts $pattern);
            Peers {
                proc_macro_regex: |inputs| workloads::verdicts(inputs, accepts),
                ere: ere_peer!($name $pattern),
            }
        }
    )*};
}

workloads::with_validators!(peers);
