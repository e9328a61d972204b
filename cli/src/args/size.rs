//! A number of bytes, written as for the macro: arithmetic on Rust's integer literals.

use litrs::IntegerLit;

/// From those that bind most loosely.
const OPERATORS: [&[&str]; 3] = [&["<<"], &["+", "-"], &["*", "/"]];

const MOST_PARENTHESES: usize = 64;

pub fn parse(text: &str) -> Result<usize, &'static str> {
    let mut rest = text;
    (text.matches('(').count() <= MOST_PARENTHESES)
        .then(|| expression(&mut rest, 0))
        .flatten()
        .filter(|_| rest.trim().is_empty())
        .ok_or("write a number of bytes, such as 65536, 0x1_0000, '64 * 1024' or '1 << 16'")
}

fn eat(rest: &mut &str, token: &str) -> bool {
    let after = rest.trim_start().strip_prefix(token);
    after.map(|after| *rest = after).is_some()
}

fn expression(rest: &mut &str, level: usize) -> Option<usize> {
    let Some(operators) = OPERATORS.get(level) else {
        return operand(rest);
    };
    let mut value = expression(rest, level + 1)?;
    while let Some(&operator) = operators.iter().find(|operator| eat(rest, operator)) {
        let right = expression(rest, level + 1)?;
        value = match operator {
            "+" => value.checked_add(right),
            "-" => value.checked_sub(right),
            "*" => value.checked_mul(right),
            "/" => value.checked_div(right),
            _ => value.checked_mul(2usize.checked_pow(right.try_into().ok()?)?),
        }?;
    }
    Some(value)
}

fn operand(rest: &mut &str) -> Option<usize> {
    if eat(rest, "(") {
        return expression(rest, 0).filter(|_| eat(rest, ")"));
    }
    eat(rest, "+");
    let text = rest.trim_start();
    let end = text.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
    let literal;
    (literal, *rest) = text.split_at(end.unwrap_or(text.len()));
    let literal = IntegerLit::parse(literal).ok()?;
    // To a lexer, `64k` is 64 with a suffix.
    let suffix = literal.suffix();
    let is_type = suffix.parse::<litrs::IntegerType>().is_ok();
    literal.value().filter(|_| suffix.is_empty() || is_type)
}
