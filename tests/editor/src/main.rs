//! What `scripts/check-editor` opens. The comment after each `let` is the type that it must have.

use const_dfa::{FromMatch, regex_dfa, regex_set, regex_stream};

#[derive(FromMatch)]
#[pattern(include_str!("date.re"))]
struct Date {
    year: u16,
}

#[derive(FromMatch)]
#[pattern(ties = "specific", skip(" +", with = |_| ()))]
enum Token<'a> {
    #[pattern("[a-z]+")]
    Name(&'a str),
    #[pattern("if")]
    If,
    #[pattern("[0-9]+", with = |lexer| lexer.slice().parse().ok())]
    Number(u8),
}

fn main() {
    let plain = regex_dfa!("[a-z]+"); // Regex
    let included = regex_dfa!(include_str!("date.re")); // Regex
    let wide = regex_dfa!(include_str!("wide.re")); // Regex<20>
    let set = regex_set!["a", include_str!("date.re")]; // RegexSet<2>
    let stream = regex_stream!("OK"); // Stream
    let date = Date::parse("2026-12"); // Result<Date, ParseError>
    let lexer = Token::lexer("a"); // Lexer<'_, Token<'_>>
}
