// What other dialects have and a finite automaton does not.

use const_dfa::regex_dfa;

fn main() {
    regex_dfa!(r"(a)\1");
    regex_dfa!(r"(?<x>a)\k<x>");
    regex_dfa!("(?P<x>a)(?P=x)");
    regex_dfa!("(a(?1)?b)");
    regex_dfa!("(a)?(?(1)b|c)");
    regex_dfa!("a(?#note)");
}
