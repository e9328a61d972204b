// A mistake in the derive's attribute, or in what it is put on.

use const_dfa::FromMatch;

#[derive(FromMatch)]
struct Missing;

#[derive(FromMatch)]
#[pattern("a")]
#[pattern("b")]
struct Twice;

#[derive(FromMatch)]
#[pattern = "a"]
struct Assigned;

#[derive(FromMatch)]
#[pattern("(?<raw>.", bytes)]
struct Unclosed<'a> {
    raw: &'a [u8],
}

#[derive(FromMatch)]
#[pattern("a", krate = const_dfa)]
struct UnknownOption;

#[derive(FromMatch)]
#[pattern("a|b")]
enum Choice {
    A,
    B,
}

fn main() {
    let _ = Missing::parse("").is_ok() && Choice::parse("").is_ok();
    let _ = Unclosed::parse(b"").map(|unclosed| unclosed.raw);
}
