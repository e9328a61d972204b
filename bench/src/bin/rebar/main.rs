//! The curated search rows of rebar.

#[cfg(feature = "hyperscan")]
mod hyperscan_peer;
#[cfg(feature = "pcre2")]
mod pcre2_peer;
mod peer;
mod regex_peer;

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite};
use peer::Peer;
use workloads::rebar::{self, Definition, Generated};

static ROWS: &[Generated] = &include!(concat!(env!("OUT_DIR"), "/rebar.rs"));

const PEERS: &[Peer] = &[
    Peer {
        name: "regex",
        name_in_rebar: "rust/regex",
        compile: regex_peer::compile,
    },
    #[cfg(feature = "pcre2")]
    Peer {
        name: "PCRE2 JIT",
        name_in_rebar: "pcre2/jit",
        compile: pcre2_peer::compile,
    },
    #[cfg(feature = "hyperscan")]
    Peer {
        name: "Hyperscan",
        name_in_rebar: "hyperscan",
        compile: hyperscan_peer::compile,
    },
];

const CAPTION: &str = "Throughput on rebar's curated search rows, and how many times faster that is \
    than each peer. Sets run through `regex_set!`, against `regex-automata`'s \
    `meta::Regex::new_many`. A stand-in is source code from the machine in place of a haystack \
    that the checkout lacks, and its count is checked against that of `regex`. Where a row goes \
    line by line, the lines are cut before the clock starts.";

const HYPERSCAN: &str = "† Hyperscan reports every end of a match, not leftmost-first matches, \
    so its count differs on these rows, and the means and worst rows leave them out. It is \
    checked against rebar's count for Hyperscan, except on a stand-in.";

fn main() -> Result<()> {
    let mut suite = Suite::new("rebar")?;
    let Some(directory) = rebar::directory() else {
        suite.skip("every row", rebar::MISSING);
        return suite.finish();
    };
    let peers: Vec<_> = PEERS.iter().map(|peer| peer.name).collect();
    let mut table = Comparison::new(CAPTION, "const-dfa", &peers)
        .labels(&["Engine", "Notes"])
        .subset("one-pattern rows", |row| !row.labels[1].starts_with("set"))
        .subset("DFA rows", |row| row.labels[0] == "DFA");
    let definitions = rebar::definitions(&directory)?;
    if ROWS.len() < definitions.len() {
        let rows = format!("{} rows", definitions.len() - ROWS.len());
        suite.skip(&rows, "CONST_DFA_REBAR_ROWS left them out of the build");
    }
    let mut absent = String::new();
    for definition in &definitions {
        let ours = ROWS.iter().find(|row| row.name == definition.name);
        let Some(ours) = ours.filter(|row| suite.start(row.name)) else {
            continue;
        };
        let haystack = definition.haystack(&directory)?;
        let pieces = definition.model.pieces(&haystack.bytes);
        let count = definition.count("rust/regex")?;
        let mut row = Row::new(ours.name, haystack.bytes.len());
        row.label(ours.engine()?)
            .label(notes(definition, ours, haystack.stand_in))
            .engine("const-dfa", &pieces[..], ours.count);
        if !haystack.stand_in {
            row.expect(count);
        }
        for peer in PEERS {
            match (peer.compile)(definition) {
                Ok(run) => {
                    row.engine(peer.name, &pieces[..], run);
                    let own = definition.count(peer.name_in_rebar)?;
                    if own != count {
                        row.differing((!haystack.stand_in).then_some(own));
                    }
                }
                // Without `regex`, a stand-in would go unchecked.
                Err(error) if peer.name == "regex" => return Err(error),
                Err(error) => absent += &format!("- {} on {}: {error}\n", peer.name, ours.name),
            }
        }
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    suite.headline(
        "Searches of long text",
        "rebar's patterns and texts",
        &table,
        |_| true,
    )?;
    if cfg!(feature = "hyperscan") {
        suite.section(HYPERSCAN);
    }
    if !absent.is_empty() {
        suite.section(&format!("Not run:\n\n{absent}"));
    }
    suite.finish()
}

fn notes(definition: &Definition, ours: &Generated, stand_in: bool) -> String {
    let notes = [
        definition.is_set().then(|| "set".to_owned()),
        stand_in.then(|| "stand-in".to_owned()),
        ours.size_limit.map(|n| format!("`size_limit = {n}`")),
    ];
    Vec::from_iter(notes.into_iter().flatten()).join(", ")
}
