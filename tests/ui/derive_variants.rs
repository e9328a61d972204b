// A rule that can never win, or whose fields do not fit it.

use const_dfa::{FromMatch, Lexer};

#[derive(FromMatch)]
#[pattern(skip = "[ \n]+")]
enum Hidden {
    #[pattern("[a-z]+")]
    Name,
    #[pattern("if")]
    If,
    #[pattern("\n")]
    Newline,
    #[pattern(r"(?-u)1\B")]
    Outrun,
    #[pattern("1[0-9A-Za-z_]")]
    Longer,
    #[pattern("#*?")]
    Empty,
}

#[derive(FromMatch)]
enum Unbound {
    #[pattern("[0-9]+")]
    NoGroups(u8, u8),
    #[pattern("#(?<value>[0-9]+)")]
    Misspelled { valeu: u8 },
}

#[derive(FromMatch)]
enum Mistyped {
    #[pattern("a(b)?")]
    NotOptional(char),
    #[pattern("c")]
    Unconvertible(Vec<u8>),
    #[pattern("d", with = text)]
    WrongValue(u8),
    #[pattern("e", with = number)]
    NoErrorType(u8),
    #[pattern("f", with = missing)]
    NoFunction,
}

fn text(_: &mut Lexer<Mistyped>) -> String {
    String::new()
}

fn number(lexer: &mut Lexer<Mistyped>) -> Result<u8, std::num::ParseIntError> {
    lexer.slice().parse()
}

type Maybe<T> = Option<T>;

#[derive(FromMatch)]
#[pattern("([0-9]+)")]
struct Aliased<T>(Maybe<T>);

fn main() {
    let _ = Hidden::lexer("").count() + Unbound::lexer("").count() + Mistyped::lexer("").count();
    let _ = Aliased::<u8>::parse("");
}
