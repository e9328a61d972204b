//! Runs a lexer's shortcut in process, as the code that the macro writes for it would.

use std::cell::RefCell;

use const_dfa_compiler::description::Value;
use const_dfa_compiler::lexer::{Shortcut, Step};
use const_dfa_engine::operations::{self, Lexed};
use const_dfa_engine::prelude::skip_ranges;

thread_local! {
    /// The engine takes a plain function, which can hold nothing.
    static CURRENT: RefCell<Option<Shortcut>> = const { RefCell::new(None) };
}

/// The shortcut of a lexer's operations.
pub fn of(lexer: &Value) -> Option<&Shortcut> {
    lexer
        .fields()
        .iter()
        .find_map(|(_, field)| match field.bare() {
            Value::Shortcut(shortcut) => Some(&**shortcut),
            _ => None,
        })
}

/// A function that serves on this thread, until the next call.
pub fn interpreted(shortcut: &Shortcut) -> operations::Shortcut {
    CURRENT.set(Some(shortcut.clone()));
    |text, at, partial| CURRENT.with_borrow(|it| run(it.as_ref().unwrap(), text, at, partial))
}

fn run(shortcut: &Shortcut, text: &[u8], start: usize, partial: bool) -> Result<Lexed, usize> {
    if start >= text.len() {
        return Ok(Lexed::End(start));
    }
    let (mut node, mut at) = (&shortcut.nodes[0], start);
    loop {
        at = skip_ranges(text, at, &node.run);
        let byte = text.get(at);
        if partial && byte.is_none() && !(node.cases.is_empty() && node.run.is_empty()) {
            return Err(at);
        }
        let case = (node.cases.iter()).find(|case| byte.is_some_and(|it| case.0.contains(it)));
        match case.map_or(node.otherwise, |case| case.1) {
            Step::To(next) => (node, at) = (&shortcut.nodes[next], at + 1),
            Step::Accept(rule) => return Ok(Lexed::Token(rule, start, at)),
            Step::LookUp(rule) => {
                let keywords = shortcut.keywords.as_ref().unwrap().get();
                return Ok(Lexed::Token(
                    keywords.rule(text, start, at, rule),
                    start,
                    at,
                ));
            }
            Step::Reject => return Ok(Lexed::Unmatched(at)),
            Step::Defer => return Err(at),
        }
    }
}
