// The pattern must be something that the macro can read.

use const_dfa::regex_dfa;

fn main() {
    regex_dfa!();
    regex_dfa!(PATTERN);
    regex_dfa!('a');
    regex_dfa!("a"suffix);
    regex_dfa!(include_str!("pattern.txt"));
    regex_dfa!(concat!("a", PATTERN));
    regex_dfa!(concat!("a", b"b"));
    regex_dfa!(concat!("a", number!()));
    regex_dfa!(include_str!());
}
