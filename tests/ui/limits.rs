// Past a limit, the error names it and the way out.

use const_dfa::{regex_dfa, regex_set, regex_stream};

macro_rules! times_sixteen {
    ($text:expr, then $next:ident) => {
        $next!(concat!(
            $text, $text, $text, $text, $text, $text, $text, $text, $text, $text, $text, $text,
            $text, $text, $text, $text
        ))
    };
}

fn main() {
    times_sixteen!("((((((((((((((((", then regex_dfa);
    regex_dfa!("((a{1000}){1000}){1000}");
    regex_dfa!("[01]*1[01]{100000}");
    regex_dfa!("[01]*1[01]{20}", dfa_only);
    regex_dfa!(r"\b(?-u:\xFF)", bytes, dfa_only);
    regex_set!["[01]*1[01]{20}", "2"; dfa_only, size_limit = 1024];
    regex_stream!("[01]*1[01]{20}", size_limit = 1024);
}
