//! The rule files, through the macro.

use const_dfa::{RegexSet, bytes, regex_set};

include!(concat!(env!("OUT_DIR"), "/rules.rs"));
