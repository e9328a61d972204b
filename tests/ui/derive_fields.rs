// A field's error lands on that field, and callers report nothing more.

use const_dfa::FromMatch;

#[derive(FromMatch)]
#[pattern("(?<year>[0-9]+)-(?<month>[0-9]+)")]
struct Misspelled {
    year: u16,
    mnth: u8,
}

#[derive(FromMatch)]
#[pattern("([0-9]+)")]
struct TooMany(u8, u8);

#[derive(FromMatch)]
#[pattern("(?<always>a)(?<maybe>b)?(?:(?<left>c)|d)")]
struct NotOptional<'a> {
    always: char,
    maybe: &'a str,
    left: char,
}

#[derive(FromMatch)]
#[pattern("(?<list>.*)")]
struct Unconvertible {
    list: Vec<u8>,
}

#[derive(FromMatch)]
#[pattern("(?<digit>.)")]
struct Misplaced {
    #[pattern("[0-9]")]
    digit: u8,
}

fn main() {
    let _ = Misspelled::parse("").map(|date| date.year);
    let _ = TooMany::find_iter("").count();
    let _ = NotOptional::parse("").is_ok() && Unconvertible::parse("").is_ok();
}
