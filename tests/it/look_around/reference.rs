//! The reference itself is right.

use const_dfa_compiler::Kind;
use const_dfa_tests::generate::exhaustive::{patterns, strings};
use const_dfa_tests::operation::Operation;
use const_dfa_tests::oracle::Oracle;
use const_dfa_tests::reference::Reference;
use const_dfa_tests::run::scaled;
use const_dfa_tests::spec::{Dialect, Spec};

/// Other backtrackers end an empty loop in other ways, so only `regex` can vouch for this.
#[test]
fn without_subsearches_it_is_regex() {
    let nodes = 3 + scaled(1).ilog10() as usize;
    let haystacks = strings(&["a", "é"], 2);
    for pattern in patterns(&["a", "(|.)", "(é?)"], &["X*", "(X)+?", "X{2,}"], nodes) {
        let spec = Spec::regex(Dialect::Bytes, &pattern);
        let (oracle, reference) = (Oracle::new(&spec).unwrap(), Reference::new(&spec).unwrap());
        for haystack in &haystacks {
            let mut answers = reference.on(haystack);
            for operation in Operation::all(Kind::Regex, haystack.len()) {
                assert_eq!(
                    answers.to(operation),
                    oracle.arbitrate(operation, haystack),
                    "{operation:?} of {pattern} on {haystack:?}"
                );
            }
        }
    }
}
