//! Derived lexers and `tokens` against `logos`, from the same lists of patterns.

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite};
use const_dfa::{FromMatch, RegexSet, regex_set};
use workloads::rebar::{python_code, rust_code};
use workloads::{mix, tokens};

const DERIVED: &str = "Throughput of a derived lexer, and how many times faster that is than \
    `logos`, on 1 MB of generated JSON and 4 MB of real sources. Both get the same rules, skip \
    white space, and must give the same tokens.";

const TOKENS: &str = "The same for a set's `tokens`, on 1 MB of generated text. White space is \
    a token here.";

const BYTES: usize = 1_000_000;

/// Gives a checksum of every token's kind and place, or `None` at an error.
type Lex = fn(&str) -> Option<u64>;

macro_rules! derived {
    (Space $space:tt, $($name:ident $pattern:tt,)*) => {
        |text| {
            #[derive(FromMatch)]
            #[pattern(skip = $space)]
            enum Token {
                $(#[pattern($pattern)] $name,)*
            }
            let mut tokens = Token::lexer(text).spanned();
            tokens.try_fold(0, |digest, (token, span)| {
                Some(mix(digest, span.start + 2 * span.end + token.ok()? as usize))
            })
        }
    };
}

macro_rules! set {
    ($($name:ident $pattern:tt,)*) => {
        |text| {
            static TOKENS: RegexSet<{ [$($pattern),*].len() }> = regex_set![$($pattern),*];
            TOKENS.tokens(text).try_fold(0, |digest, token| {
                let token = token.ok()?;
                Some(mix(digest, token.range().end + token.pattern()))
            })
        }
    };
}

static JSON: [Lex; 2] = [
    workloads::with_json_tokens!(derived),
    peers::lexers::JSON_SKIPPING,
];
static RUST: [Lex; 2] = [workloads::with_rust_tokens!(derived), peers::lexers::RUST];
static PYTHON: [Lex; 2] = [
    workloads::with_python_tokens!(derived),
    peers::lexers::PYTHON,
];
static JSON_SET: [Lex; 2] = [workloads::with_json_tokens!(set), peers::lexers::JSON];
static SOURCE_SET: [Lex; 2] = [workloads::with_source_tokens!(set), peers::lexers::SOURCE];

fn main() -> Result<()> {
    let mut suite = Suite::new("lexers")?;
    let (indented, compact) = (tokens::json(BYTES, true), tokens::json(BYTES, false));
    let mut rows = vec![
        ("json-indented", indented.clone(), JSON),
        ("json-compact", compact.clone(), JSON),
    ];
    for (name, code, lexers) in [
        ("rust", rust_code(), RUST),
        ("python", python_code(), PYTHON),
    ] {
        match code {
            Ok(code) => rows.push((name, String::from_utf8_lossy(&code).into(), lexers)),
            Err(why) => suite.skip(name, &why.to_string()),
        }
    }
    compare(&mut suite, DERIVED, rows)?;
    let rows = vec![
        ("tokens/json-indented", indented, JSON_SET),
        ("tokens/json-compact", compact, JSON_SET),
        ("tokens/source-code", tokens::source(BYTES), SOURCE_SET),
    ];
    compare(&mut suite, TOKENS, rows)?;
    suite.finish()
}

fn compare(
    suite: &mut Suite,
    caption: &'static str,
    rows: Vec<(&str, String, [Lex; 2])>,
) -> Result<()> {
    let mut table = Comparison::new(caption, "const-dfa", &["logos"]);
    for (name, text, lexers) in rows {
        if !suite.start(name) {
            continue;
        }
        let mut row = Row::new(name, text.len());
        for (engine, lex) in ["const-dfa", "logos"].into_iter().zip(lexers) {
            row.engine(engine, &*text, move |text| {
                lex(text).unwrap_or_else(|| panic!("{engine} found an error in valid input"))
            });
        }
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    Ok(())
}
