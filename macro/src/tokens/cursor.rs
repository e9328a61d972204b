//! Reading tokens from left to right.
//!
//! A fragment that `macro_rules!` forwards, such as `$e:expr`, arrives in an invisible group.
//! Reading one token looks inside it. Reading a run keeps it whole, as parentheses would.

use proc_macro::{Delimiter, Group, Span, TokenTree};

use super::error::{Error, Result};

pub struct Cursor {
    /// What is left to read, last token first.
    stack: Vec<TokenTree>,
    /// Where an error lands when nothing is left.
    end: Span,
}

impl Cursor {
    pub fn new(tokens: impl IntoIterator<Item = TokenTree>) -> Self {
        let (stack, end) = (Vec::new(), Span::call_site());
        let mut cursor = Cursor { stack, end };
        cursor.prepend(tokens);
        cursor
    }

    pub fn inside(group: &Group) -> Self {
        let mut cursor = Cursor::new(group.stream());
        cursor.end = group.span_close();
        cursor
    }

    fn prepend(&mut self, tokens: impl IntoIterator<Item = TokenTree>) {
        let start = self.stack.len();
        // A forwarded `$v:vis` may hold nothing.
        let is_empty = |token: &_| invisible(token).is_some_and(|group| group.stream().is_empty());
        (self.stack).extend(tokens.into_iter().filter(|token| !is_empty(token)));
        self.stack[start..].reverse();
    }

    pub fn peek(&self) -> Option<TokenTree> {
        self.stack
            .iter()
            .rev()
            .find_map(|token| match invisible(token) {
                Some(group) => Cursor::inside(group).peek(),
                None => Some(token.clone()),
            })
    }

    pub fn is_empty(&self) -> bool {
        self.peek().is_none()
    }

    /// Whether this word or punctuation mark is next.
    pub fn sees(&self, text: &str) -> bool {
        self.peek().is_some_and(|token| is(&token, text))
    }

    pub fn eat(&mut self, text: &str) -> bool {
        self.sees(text) && self.next().is_some()
    }

    /// The comma after an argument, which the last may do without.
    pub fn comma(&mut self) -> Result<()> {
        let found = self.is_empty() || self.eat(",");
        found
            .then_some(())
            .ok_or_else(|| self.error("expected `,`"))
    }

    /// An error on the next token.
    pub fn error(&self, message: &str) -> Error {
        Error::new(self.peek().map_or(self.end, |next| next.span()), message)
    }

    /// Reads up to a `,` or `;`, or up to a second operand where a comma was forgotten.
    pub fn expression(&mut self) -> Vec<TokenTree> {
        let mut after_operand = false;
        self.run(|token| {
            let is_operator = matches!(token, TokenTree::Punct(_)) || is(token, "as");
            let is_bracket = matches!(token, TokenTree::Group(_)) && invisible(token).is_none();
            let is_second = after_operand && !is_operator && !is_bracket;
            after_operand = !is_operator;
            is_second || is(token, ",") || is(token, ";")
        })
    }

    /// Reads a type or bounds, up to one of `stops` that is outside all `<` and `>`.
    pub fn type_until(&mut self, stops: &[char]) -> Vec<TokenTree> {
        let (mut depth, mut previous) = (0_usize, ' ');
        self.run(|token| {
            let mark = match token {
                TokenTree::Punct(punct) => punct.as_char(),
                _ => ' ',
            };
            match (std::mem::replace(&mut previous, mark), mark) {
                ('-', '>') => {}
                _ if depth == 0 && stops.contains(&mark) => return true,
                (_, '<') => depth += 1,
                (_, '>') => depth = depth.saturating_sub(1),
                _ => {}
            }
            false
        })
    }

    pub fn rest(&mut self) -> Vec<TokenTree> {
        self.run(|_| false)
    }

    fn run(&mut self, mut is_end: impl FnMut(&TokenTree) -> bool) -> Vec<TokenTree> {
        std::iter::from_fn(|| self.stack.pop_if(|token| !is_end(token))).collect()
    }
}

impl Iterator for Cursor {
    type Item = TokenTree;

    fn next(&mut self) -> Option<TokenTree> {
        loop {
            let token = self.stack.pop()?;
            match invisible(&token) {
                Some(group) => self.prepend(group.stream()),
                None => return Some(token),
            }
        }
    }
}

fn invisible(token: &TokenTree) -> Option<&Group> {
    match token {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => Some(group),
        _ => None,
    }
}

/// Whether the token is this word or punctuation mark.
pub fn is(token: &TokenTree, text: &str) -> bool {
    match token {
        TokenTree::Ident(ident) => ident.to_string().as_str() == text,
        TokenTree::Punct(punct) => text.as_bytes() == [punct.as_char() as u8],
        _ => false,
    }
}
