//! A programming language in the style of Rust.

use crate::text::word;
use crate::validators::identifier;
use crate::{Rng, joined, pick};

/// Calls `$then! { Name pattern, ... }` with the tokens of the language.
#[macro_export]
macro_rules! with_source_tokens {
    ($then:ident) => {
        $then! {
            Break "break", Const "const", Continue "continue", Else "else", Enum "enum",
            False "false", Fn "fn", For "for", If "if", Impl "impl", In "in", Let "let",
            Loop "loop", Match "match", Mut "mut", Pub "pub", Return "return", Struct "struct",
            True "true", Use "use", While "while",
            Identifier "[A-Za-z_][A-Za-z0-9_]*",
            Integer "[0-9][0-9_]*",
            Hex "0x[0-9a-fA-F_]+",
            Float r"[0-9][0-9_]*\.[0-9]+(?:[eE][+-]?[0-9]+)?",
            Text r#""(?:[^"\\]|\\.)*""#,
            Char r"'(?:[^'\\]|\\.)'",
            LineComment r"//[^\n]*",
            BlockComment r"/\*[^*]*\*+(?:[^/*][^*]*\*+)*/",
            Space r"[ \t\r\n]+",
            OpenParen r"\(", CloseParen r"\)", OpenBrace r"\{", CloseBrace r"\}",
            OpenBracket r"\[", CloseBracket r"\]", Comma ",", Semicolon ";", Colon ":", Path "::",
            Dot r"\.", Range r"\.\.", Arrow "->", FatArrow "=>", Question r"\?", Not "!",
            Assign "=", AddAssign r"\+=", SubAssign "-=", Equal "==", Unequal "!=",
            Less "<", AtMost "<=", Greater ">", AtLeast ">=", Left "<<", Right ">>",
            Plus r"\+", Minus "-", Star r"\*", Slash "/", Percent "%",
            BitAnd "&", BitOr r"\|", And "&&", Or r"\|\|",
        }
    };
}

const TYPES: [&str; 6] = ["u32", "usize", "f64", "&str", "Vec<u8>", "io::Result<bool>"];
const OPERATORS: [&str; 14] = [
    "+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">=", "&&", "||", "<<", "|",
];

/// At least `bytes` of functions and comments.
pub fn source(bytes: usize) -> String {
    let rng = &mut Rng::with_seed(5);
    let mut text = String::new();
    while text.len() < bytes {
        let comment = joined(rng, 4..=24, " ", word);
        let public = pick(rng, &["", "pub "]);
        let parameters = joined(rng, 0..=3, ", ", |rng| {
            format!("{}: {}", name(rng), pick(rng, &TYPES))
        });
        let (name, result, body) = (identifier(rng), pick(rng, &TYPES), block(rng, 0));
        text += &format!("/* {comment} */\n{public}fn {name}({parameters}) -> {result} {body}\n\n");
    }
    text
}

fn block(rng: &mut Rng, depth: usize) -> String {
    let indent = "    ".repeat(depth);
    let statements = joined(rng, 1..=6, "", |rng| {
        format!("{indent}    {}\n", statement(rng, depth + 1))
    });
    format!("{{\n{statements}{indent}}}")
}

fn statement(rng: &mut Rng, depth: usize) -> String {
    let (name, value) = (name(rng), expression(rng, 0));
    match rng.u8(if depth < 4 { 0..16 } else { 4..16 }) {
        0 => format!("if {value} {}", block(rng, depth)),
        1 => format!(
            "if {value} {} else {}",
            block(rng, depth),
            block(rng, depth)
        ),
        2 => format!("for {name} in 0..{value} {}", block(rng, depth)),
        3 => format!("while {value} {}", block(rng, depth)),
        4 | 5 => format!("// {}", joined(rng, 2..=12, " ", word)),
        6 => format!("return {value};"),
        7 => pick(rng, &["break;", "continue;"]).into(),
        8..12 => format!("let {}{name} = {value};", pick(rng, &["", "", "mut "])),
        _ => format!("{name} {} {value};", pick(rng, &["=", "+=", "-="])),
    }
}

fn expression(rng: &mut Rng, depth: usize) -> String {
    let inner = |rng: &mut Rng| expression(rng, depth + 1);
    match rng.u8(if depth < 3 { 0..20 } else { 8..20 }) {
        0..4 => format!("{} {} {}", inner(rng), pick(rng, &OPERATORS), inner(rng)),
        4..7 => {
            let arguments = joined(rng, 0..=3, ", ", inner);
            format!("{}.{}({arguments})", name(rng), identifier(rng))
        }
        7 => format!("{}[{}]", name(rng), inner(rng)),
        8 | 9 => rng.u8(..).to_string(),
        10 => format!("{:#x}", rng.u16(..)),
        11 => format!("{}.{}", rng.u8(..), rng.u8(..)),
        12 => format!("\"{}\\n\"", joined(rng, 1..=6, " ", word)),
        13 => pick(rng, &["true", "false", "'x'", r"'\t'", "'é'"]).into(),
        _ => name(rng),
    }
}

/// Among the short names are some that start like a keyword.
fn name(rng: &mut Rng) -> String {
    match rng.u8(..3) {
        0 => pick(
            rng,
            &["i", "n", "x", "self", "len", "index", "format", "result"],
        )
        .into(),
        _ => identifier(rng),
    }
}
