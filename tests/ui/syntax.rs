// Each kind of syntax error has its own cause and advice.

use const_dfa::regex_dfa;

fn main() {
    regex_dfa!("(ab");
    regex_dfa!("ab)");
    regex_dfa!("[ab");
    regex_dfa!("[z-a]");
    regex_dfa!(r"[\w-z]");
    regex_dfa!(r"[\b]");
    regex_dfa!("*a");
    regex_dfa!("a{2");
    regex_dfa!("a{,2}");
    regex_dfa!("a{3,2}");
    regex_dfa!("a{99999999999}");
    regex_dfa!(r"a\");
    regex_dfa!(r"\y");
    regex_dfa!(r"a\Z");
    regex_dfa!(r"\0");
    regex_dfa!(r"\x{}");
    regex_dfa!(r"\xZZ");
    regex_dfa!(r"\x{D800}");
    regex_dfa!(r"\b{start");
    regex_dfa!(r"\b{middle}");
    regex_dfa!(r"\p\w");
    regex_dfa!(r"\p{Elvish}");
    regex_dfa!(r"\p{Script=Elvish}");
    regex_dfa!("(?z)");
    regex_dfa!("(?i");
    regex_dfa!("(?ii)");
    regex_dfa!("(?i-)");
    regex_dfa!("(?-i-s)");
    regex_dfa!("(?<>a)");
    regex_dfa!("(?<1st>a)");
    regex_dfa!("(?<name");
    regex_dfa!("(?<x>a)(?<x>b)");
    regex_dfa!(r"(?-u)\xFF");
    regex_dfa!(br"\pL");
}
