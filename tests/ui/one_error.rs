// One mistake gives one error, whatever the code around it expects.

use const_dfa::{Regex, RegexSet, Status, Stream, bytes, regex_dfa, regex_set, regex_stream};

static WIDE: Regex<20> = regex_dfa!("(1");
const BYTES: bytes::Regex = regex_dfa!("(2", bytes);
static SET: RegexSet<2> = regex_set!["a", "(3"];
const _: () = assert!(BYTES.const_is_match(b"a"));

macro_rules! forward {
    ($pattern:expr) => {
        regex_dfa!($pattern)
    };
}

fn stream() -> Stream {
    regex_stream!("(4")
}

fn main() {
    let inline = regex_dfa!("(5");
    for found in inline.find_iter("a") {
        println!("{}", found.as_str());
    }
    assert!(forward!("(6").is_match("a"));
    assert!(WIDE.is_match("a") && SET.is_match("a") && stream().feed(b"a") == Status::Match);
}
