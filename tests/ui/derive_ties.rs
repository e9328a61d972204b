// Rules that tie or never win, and a mistake in the options for generics.
#![deny(deprecated)]

use const_dfa::FromMatch;

#[derive(FromMatch)]
#[pattern(ties = "specific")]
enum Tied {
    #[pattern("[A-Za-z0-9_-]+")]
    Key,
    #[pattern("[+-]?[0-9_]+")]
    Integer,
}

#[derive(FromMatch)]
#[pattern(ties = "specific")]
enum Outranked {
    #[pattern("if")]
    If,
    #[pattern("[a-z]+", priority = 9)]
    Name,
}

#[derive(FromMatch)]
#[pattern(ties = "last")]
#[pattern(type U = u8)]
#[pattern(lifetime = 'b)]
enum Options<'a> {
    #[pattern("a")]
    A(&'a str),
}

// These two are warnings, which the attribute above denies.
#[derive(FromMatch)]
enum Folded {
    #[pattern("[A-Za-z]+")]
    Name,
    #[pattern("(?i)select")]
    Select,
}

#[derive(FromMatch)]
#[pattern(size_limit = 0)]
enum Large {
    #[pattern("[a-z]+")]
    Name,
    #[pattern("from")]
    From,
}

#[derive(FromMatch)]
#[pattern(size_limit = 0)]
#[allow(deprecated)]
enum Allowed {
    #[pattern("[a-z]+")]
    Name,
    #[pattern("from")]
    From,
}

fn main() {}
