//! The value of an expression, as far as a macro can know it.

use litrs::Literal;
use proc_macro::{Delimiter, TokenTree};

use super::cursor::{Cursor, is};

/// An expression without the parentheses around it, invisible or not.
pub fn ungroup(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match tokens {
        [TokenTree::Group(group)]
            if matches!(group.delimiter(), Delimiter::None | Delimiter::Parenthesis)
                && !group.stream().is_empty() =>
        {
            ungroup(&Cursor::inside(group).rest())
        }
        _ => tokens.to_vec(),
    }
}

/// The `c` of `a::b::c`. `None` if the tokens are not such a path.
pub fn last_segment(path: &[TokenTree]) -> Option<String> {
    let mut path = Cursor::new(path.to_vec());
    let mut last = None;
    while !path.is_empty() {
        let separated = if path.eat(":") {
            path.eat(":")
        } else {
            last.is_none()
        };
        match path.next() {
            Some(TokenTree::Ident(name)) if separated => last = Some(name.to_string()),
            _ => return None,
        }
    }
    last
}

pub fn literal(tokens: &[TokenTree]) -> Option<Literal<String>> {
    match &ungroup(tokens)[..] {
        [TokenTree::Literal(literal)] => Literal::parse(literal.to_string()).ok(),
        [word] if is(word, "true") || is(word, "false") => Literal::parse(word.to_string()).ok(),
        _ => None,
    }
}

/// Arithmetic on integer literals. `None` for anything else, and on overflow.
pub fn integer(tokens: &[TokenTree]) -> Option<usize> {
    let tokens = ungroup(tokens);
    // The last of the operators that bind most loosely is applied last.
    let last = |marks: &[&str]| {
        tokens
            .iter()
            .rposition(|token| marks.iter().any(|mark| is(token, mark)))
    };
    let Some(at) = last(&["<"]).or(last(&["+", "-"])).or(last(&["*", "/"])) else {
        let Literal::Integer(number) = literal(&tokens)? else {
            return None;
        };
        return number.value();
    };
    let (left, right) = (&tokens[..at], integer(&tokens[at + 1..])?);
    match (tokens[at].to_string().as_str(), left) {
        ("+", _) => integer(left)?.checked_add(right),
        ("-", _) => integer(left)?.checked_sub(right),
        ("*", _) => integer(left)?.checked_mul(right),
        ("/", _) => integer(left)?.checked_div(right),
        (_, [left @ .., half]) if is(half, "<") => {
            integer(left)?.checked_mul(2usize.checked_pow(right.try_into().ok()?)?)
        }
        _ => None,
    }
}
