// A set's error lands on the literal at fault.

use const_dfa::regex_set;

fn main() {
    regex_set!["if", "[a-z", " +"];
    regex_set!["a", "((a{1000}){1000}){1000}", "b"];
    regex_set!["a", b"b"];
    regex_set!["a", "b", ascii];
    regex_set!["a" "b"];
}
