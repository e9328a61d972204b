// Look-around and definitions that cannot be served.

use const_dfa::{regex_dfa, regex_stream};

fn main() {
    regex_dfa!("(?<=(é).*)a");
    regex_dfa!("(?=a)b++");
    regex_dfa!("(?<!a)(?>b)c{2,1}");
    regex_dfa!("[a-z]{1,40}(?=::)", dfa_only);
    regex_stream!("a(?=bc)", search);
    regex_dfa!("(?&octet)");
    regex_dfa!("(?&a)", define(a = "(?&b)", b = "x"));
    regex_dfa!("(?&a)", define(a = "x", b = "[x"));
    regex_dfa!("(?&a)(?&a)", define(a = "(?<name>x)"));
    regex_dfa!("(?-u)(?&a)", define(a = r"\pL"));
    regex_dfa!("a", define(a = "x", a = "y"));
    regex_dfa!("a", define);
}
