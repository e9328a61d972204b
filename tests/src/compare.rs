//! The differential test: every operation, on every haystack, against the oracle.

use crate::config::Config;
pub use crate::failure::Failure;
use crate::failure::{compare, try_check};
use crate::judge::Judge;
use crate::shrink::shrink;
use crate::spec::Spec;
use crate::subject::Subject;

/// Compiles `spec` under each of `configs` and panics, with a shrunk case, at a wrong answer.
/// Returns how many different programs were compared: none if both sides refuse the patterns.
#[track_caller]
pub fn check(spec: &Spec, configs: &[Config], haystacks: &[Vec<u8>]) -> usize {
    match try_check(spec, configs, haystacks) {
        Ok(programs) => programs,
        Err((config, failure)) => panic!("{}", shrink(*failure, &configs[config])),
    }
}

/// Like `check`, for patterns that must be accepted.
#[track_caller]
pub fn check_valid(spec: &Spec, configs: &[Config], haystacks: &[Vec<u8>]) {
    assert_ne!(check(spec, configs, haystacks), 0, "{spec:?} is refused");
}

/// Panics at a wrong answer from something that is already compiled, as a macro's value is.
#[track_caller]
pub fn check_subject(spec: &Spec, options: &str, subject: &dyn Subject, haystacks: &[Vec<u8>]) {
    let judge = Judge::new(spec).unwrap_or_else(|| panic!("regex refuses {spec:?}"));
    if let Err((_, failure)) = compare(spec, &judge, &[subject], haystacks) {
        panic!(
            "{}",
            Failure {
                options: options.to_owned(),
                ..*failure
            }
        );
    }
}
