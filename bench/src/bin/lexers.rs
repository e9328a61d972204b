//! Derived lexers and `tokens` against `logos`, from the same lists of patterns.

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite};
use const_dfa::{FromMatch, RegexSet, regex_set};
use peers::lexers as theirs;
use workloads::rebar::{python_code, rust_code};
use workloads::tokens::files::{self, files};
use workloads::{mix, tokens, total_bytes};

const DERIVED: &str = "Throughput of a derived lexer, and how many times faster that is than \
    `logos`. Both get the same rules and callbacks, and must give the same tokens. `rust` and \
    `python` read 4 MB of real sources, and the others 1 MB of generated text. `settings` keeps \
    white space and ends its strings with `bump`, `schema` starts a second lexer for each string, \
    `program` makes owned values, `value` reads a few dozen bytes at a time, and `sql` has 244 \
    keywords in any case.";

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

macro_rules! lexer {
    (enum $token:ident $(<$life:lifetime>)? {
        skip $skip:tt; $($variants:tt)*
    }) => { lexer! { #[pattern(skip = $skip)] enum $token $(<$life>)? { $($variants)* } } };
    ($(#[$($options:tt)*])? enum $token:ident $(<$life:lifetime>)? {
        $($name:ident $pattern:tt $(($field:ty))? $(=> [$($callback:tt)*])?,)*
    }) => {
        #[derive(FromMatch)]
        #[pattern(ties = "specific", explicit_captures)]
        $(#[$($options)*])?
        enum $token $(<$life>)? {
            $(#[pattern($pattern $(, with = $($callback)*)?)] $name $(($field))?,)*
        }
    };
}

workloads::styles!(lexer, use const_dfa::{FromMatch, Lexer};);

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
    let (indented, compact, source) = (vec![indented], vec![compact], vec![tokens::source(BYTES)]);
    let mut rows = vec![
        (
            "settings",
            files(BYTES, files::settings),
            [settings::digest as Lex, theirs::settings::digest],
        ),
        (
            "schema",
            files(BYTES, files::schema),
            [schema::digest, theirs::schema::digest],
        ),
        (
            "program",
            source.clone(),
            [program::digest, theirs::program::digest],
        ),
        (
            "value",
            files(BYTES, files::value),
            [value::digest, theirs::value::digest],
        ),
        (
            "sql",
            files(BYTES, files::sql),
            [sql::digest, theirs::sql::digest],
        ),
        ("json-indented", indented.clone(), JSON),
        ("json-compact", compact.clone(), JSON),
    ];
    for (name, code, lexers) in [
        ("rust", rust_code(), RUST),
        ("python", python_code(), PYTHON),
    ] {
        match code {
            Ok(code) => rows.push((name, vec![String::from_utf8_lossy(&code).into()], lexers)),
            Err(why) => suite.skip(name, &why.to_string()),
        }
    }
    compare(&mut suite, DERIVED, rows)?;
    let rows = vec![
        ("tokens/json-indented", indented, JSON_SET),
        ("tokens/json-compact", compact, JSON_SET),
        ("tokens/source-code", source, SOURCE_SET),
    ];
    compare(&mut suite, TOKENS, rows)?;
    suite.finish()
}

fn compare(
    suite: &mut Suite,
    caption: &'static str,
    rows: Vec<(&str, Vec<String>, [Lex; 2])>,
) -> Result<()> {
    let mut table = Comparison::new(caption, "const-dfa", &["logos"]);
    for (name, files, lexers) in rows {
        if !suite.start(name) {
            continue;
        }
        let mut row = Row::new(name, total_bytes(&files));
        for (engine, lex) in ["const-dfa", "logos"].into_iter().zip(lexers) {
            row.engine(engine, &*files, move |files| {
                let lex = |file: &String| {
                    lex(file).unwrap_or_else(|| panic!("{engine} found an error in valid input"))
                };
                files
                    .iter()
                    .fold(0, |digest, file| mix(digest, lex(file) as usize))
            });
        }
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    let whose = "Ours, in the styles of real crates";
    suite.headline("Lexing with a derived enum", whose, &table, |row| {
        !row.starts_with("tokens/")
    })?;
    Ok(())
}
