//! Evaluates its argument, such as `2 + 3 * 4`, with two parsers on one lexer.

mod token;
mod with_chumsky;
mod with_lalrpop;

fn main() {
    let text = std::env::args().nth(1).unwrap_or("2 + 3 * 4".into());
    println!("LALRPOP: {:?}", with_lalrpop::evaluate(&text));
    println!("chumsky: {:?}", with_chumsky::evaluate(&text));
}
