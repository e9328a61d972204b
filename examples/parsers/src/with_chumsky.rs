//! `chumsky` takes a stream of tokens with their spans. An error of the lexer goes in as a token
//! that no rule takes, so that the parser reports it in its place.

use chumsky::input::{Stream, ValueInput};
use chumsky::prelude::*;

use crate::token::Token;

type Error<'a> = Rich<'a, Option<Token>>;

fn sum<'a, I>() -> impl Parser<'a, I, f64, extra::Err<Error<'a>>>
where
    I: ValueInput<'a, Token = Option<Token>, Span = SimpleSpan>,
{
    let mark = |token| just(Some(token));
    recursive(|sum| {
        let number = select! { Some(Token::Number(value)) => value };
        let atom = number.or(sum.delimited_by(mark(Token::Open), mark(Token::Close)));
        let factors = mark(Token::Times).ignore_then(atom.clone()).repeated();
        let product = atom.foldl(factors, |left, right| left * right);
        let terms = mark(Token::Plus).ignore_then(product.clone()).repeated();
        product.foldl(terms, |left, right| left + right)
    })
}

pub fn evaluate(text: &str) -> Result<f64, Vec<Error<'_>>> {
    let tokens = Token::lexer(text).spanned();
    let tokens = tokens.map(|(token, span)| (token.ok(), SimpleSpan::from(span)));
    let end = SimpleSpan::from(text.len()..text.len());
    sum()
        .parse(Stream::from_iter(tokens).map(end, |pair| pair))
        .into_result()
}

#[test]
fn values_and_errors() {
    assert_eq!(evaluate("2 + 3 * (4 + 0.5)"), Ok(15.5));
    assert_eq!(evaluate("2 ? 3").unwrap_err()[0].span().into_range(), 2..3);
}
