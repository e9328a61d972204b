//! JSON.

use crate::text::word;
use crate::validators::{identifier, number, uuid};
use crate::{Rng, fields, joined, pick};

/// Calls `$then! { Space pattern, Name pattern, ... }` with the tokens of JSON.
#[macro_export]
macro_rules! with_json_tokens {
    ($then:ident) => {
        $then! {
            Space r"[ \t\r\n]+",
            OpenBrace r"\{", CloseBrace r"\}", OpenBracket r"\[", CloseBracket r"\]",
            Colon ":", Comma ",", True "true", False "false", Null "null",
            Number r"-?(?:0|[1-9][0-9]*)(?:\.[0-9]+)?(?:[eE][+-]?[0-9]+)?",
            Text r#""(?:[^"\\\x00-\x1F]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#,
        }
    };
}

/// At least `bytes` of nested objects, indented or with no white space.
pub fn json(bytes: usize, indented: bool) -> String {
    let mut rng = Rng::with_seed(4);
    let mut text = String::new();
    while text.len() < bytes {
        text += &object(&mut rng, 0, indented);
        text += "\n";
    }
    text
}

fn object(rng: &mut Rng, depth: usize, indented: bool) -> String {
    let colon = if indented { ": " } else { ":" };
    let members = lines(rng, depth, indented, |rng| {
        let key = identifier(rng);
        format!("\"{key}\"{colon}{}", value(rng, depth + 1, indented))
    });
    format!("{{{members}}}")
}

fn lines(
    rng: &mut Rng,
    depth: usize,
    indented: bool,
    item: impl FnMut(&mut Rng) -> String,
) -> String {
    let [outer, inner] = [depth, depth + 1].map(|depth| match indented {
        true => format!("\n{}", "  ".repeat(depth)),
        false => String::new(),
    });
    let items = joined(rng, 1..=8, &format!(",{inner}"), item);
    format!("{inner}{items}{outer}")
}

fn value(rng: &mut Rng, depth: usize, indented: bool) -> String {
    match rng.u8(..16) {
        0 | 1 if depth < 4 => object(rng, depth, indented),
        2 if depth < 4 => {
            let items = lines(rng, depth, indented, |rng| value(rng, depth + 1, indented));
            format!("[{items}]")
        }
        0..7 => number(rng),
        7..9 => pick(rng, &["true", "false", "null"]).into(),
        9 => format!("\"{}\"", uuid(rng)),
        10 => format!("\"{}\"", fields::url(rng)),
        11 => format!("\"{}\"", joined(rng, 3..=20, " ", message_word)),
        _ => format!("\"{}\"", word(rng)),
    }
}

fn message_word(rng: &mut Rng) -> String {
    match rng.u8(..16) {
        0 => pick(rng, &[r"\n", r#"\"so\""#, r"\u00e9", "café", "東京", "🙂"]).into(),
        _ => word(rng),
    }
}
