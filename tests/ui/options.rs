// A mistake in the options.

use const_dfa::regex_dfa;

fn main() {
    regex_dfa!("a", asci);
    regex_dfa!("a", search);
    regex_dfa!("a", ascii, ascii);
    regex_dfa!("a", ascii = true);
    regex_dfa!("a" ascii);
    regex_dfa!("a", "b");
    regex_dfa!("a", optimize);
    regex_dfa!("a", optimize = "fast");
    regex_dfa!("a", size_limit = LIMIT);
    regex_dfa!("a", size_limit = 1 << 64);
}
