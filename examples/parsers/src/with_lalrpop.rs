//! LALRPOP takes an iterator of `Result<(start, token, end), Error>`.

use const_dfa::LexError;
use lalrpop_util::{ParseError, lalrpop_mod};

use crate::token::Token;

lalrpop_mod!(grammar);

pub fn evaluate(text: &str) -> Result<f64, ParseError<usize, Token, LexError>> {
    let tokens = Token::lexer(text).spanned();
    grammar::SumParser::new().parse(tokens.map(|(token, span)| Ok((span.start, token?, span.end))))
}

#[test]
fn values_and_errors() {
    assert_eq!(evaluate("2 + 3 * (4 + 0.5)"), Ok(15.5));
    let error = LexError::NoMatch { span: 2..3 };
    assert_eq!(evaluate("2 ? 3"), Err(ParseError::User { error }));
}
