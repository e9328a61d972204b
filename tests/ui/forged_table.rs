// Safe code can neither make a table of its own, nor change a copy of a valid one.

#![forbid(unsafe_code)]

use const_dfa::__private::prelude::*;

fn from_nothing() -> Dfa {
    Dfa { height: 9, start: 99, ..Dfa::empty() }
}

fn from_another(valid: &Dfa) -> Dfa {
    Dfa { start: 99, ..*valid }
}

fn with_another_function(valid: &'static Machine) -> IsMatch {
    IsMatch::new(valid, |_, _| true)
}

fn main() {}
