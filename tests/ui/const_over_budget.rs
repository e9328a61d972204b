// The `const_` methods need the DFA.

use const_dfa::{Regex, regex_dfa};

const EXPLODES: Regex = regex_dfa!("[01]*1[01]{12}", size_limit = 64);
const _: bool = EXPLODES.const_is_full_match("1");

fn main() {}
