// A mistake in an enum's attributes lands on that attribute, and callers report nothing more.

use const_dfa::FromMatch;

#[derive(FromMatch)]
enum NoRules {
    A,
}

#[derive(FromMatch)]
#[pattern(skip, state = 1)]
#[pattern(error = "text")]
#[pattern(with = f)]
enum Options {
    #[pattern("a", bytes)]
    Shared,
    #[pattern("b", priority = 2)]
    Unranked,
    #[pattern("c", with = "f")]
    Quoted,
    #[pattern("d", literal, literal)]
    Twice,
    #[pattern("(e)")]
    OnField(#[pattern("e")] char),
}

#[derive(FromMatch)]
enum Mixed {
    #[pattern("a")]
    Text,
    #[pattern(b"b")]
    Bytes,
}

#[derive(FromMatch)]
enum Malformed {
    #[pattern("a")]
    Fine,
    #[pattern("+=")]
    AddAssign,
}

#[derive(FromMatch)]
#[pattern(size_limit = 0)]
enum LazyWithoutDfa {
    #[pattern("<.*?>")]
    Tag,
}

fn main() {
    let _ = NoRules::lexer("").count() + Options::find_iter("").count();
    let _ = Mixed::parse("").is_ok() && Malformed::lexer("").spanned().count() == 0;
}
