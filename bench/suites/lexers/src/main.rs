//! `tokens` against `logos`, from the same list of patterns.

use anyhow::Result;
use const_dfa::{RegexSet, regex_set};
use harness::{Comparison, Row, Suite};
use workloads::{mix, tokens};

const CAPTION: &str = "Throughput of `tokens`, and how many times faster that is than `logos`, \
    on 1 MB of generated text. Both get the same patterns and must give the same tokens, white \
    space included.";

const BYTES: usize = 1_000_000;

/// Gives a checksum of every token's kind and end, or `None` at an error.
type Lex = fn(&str) -> Option<u64>;

macro_rules! digest {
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

static JSON: Lex = workloads::with_json_tokens!(digest);
static SOURCE: Lex = workloads::with_source_tokens!(digest);

fn main() -> Result<()> {
    let mut suite = Suite::new("lexers")?;
    let mut table = Comparison::new(CAPTION, "const-dfa", &["logos"]);
    for (name, text, ours, logos) in [
        (
            "json-indented",
            tokens::json(BYTES, true),
            JSON,
            peer_lexers::JSON,
        ),
        (
            "json-compact",
            tokens::json(BYTES, false),
            JSON,
            peer_lexers::JSON,
        ),
        (
            "source-code",
            tokens::source(BYTES),
            SOURCE,
            peer_lexers::SOURCE,
        ),
    ] {
        if !suite.start(name) {
            continue;
        }
        let mut row = Row::new(name, text.len());
        for (engine, lex) in [("const-dfa", ours), ("logos", logos)] {
            row.engine(engine, &*text, move |text| {
                lex(text).unwrap_or_else(|| panic!("{engine} found an error in valid input"))
            });
        }
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    suite.finish()
}
