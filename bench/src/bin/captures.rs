//! Field extraction, against the `regex` crate's `captures_read`, which does not allocate.

use anyhow::{Context, Result};
use bench::harness::{Comparison, Row, Suite};
use const_dfa::{Regex, regex_dfa};
use workloads::rebar::{self, Generated, count_groups, sum};
use workloads::{Rng, fields, mix, mix_span, total_bytes, validators};

static REBAR_ROWS: &[Generated] = &include!(concat!(env!("OUT_DIR"), "/extractions.rs"));

const CAPTION: &str = "Throughput of `captures`, and how many times faster that is than `regex` \
    with its non-allocating `captures_read`. The first four rows take apart 20,000 short inputs, \
    a fifth of them corrupted, and read every group. The others are rebar's.";

/// A short pattern, and a checksum of the groups that it finds in some inputs.
struct Extraction {
    name: &'static str,
    pattern: &'static str,
    make: fn(&mut Rng) -> String,
    digest: fn(&[String]) -> u64,
}

macro_rules! extraction {
    ($name:literal, $make:path, $pattern:literal) => {
        Extraction {
            name: $name,
            pattern: $pattern,
            make: $make,
            digest: |inputs| {
                static REGEX: Regex = regex_dfa!($pattern);
                inputs
                    .iter()
                    .fold(0, |digest, input| match REGEX.captures(input) {
                        Some(groups) => groups.iter().fold(digest, |digest, group| {
                            mix_span(digest, group.map_or(ABSENT, |group| group.range()))
                        }),
                        None => mix(digest, 0),
                    })
            },
        }
    };
}

const ABSENT: std::ops::Range<usize> = usize::MAX..usize::MAX;

static EXTRACTIONS: [Extraction; 4] = [
    extraction!(
        "timestamp",
        fields::timestamp,
        r"^([0-9]{4})-([0-9]{2})-([0-9]{2})T([0-9]{2}):([0-9]{2}):([0-9]{2})Z$"
    ),
    extraction!(
        "semver",
        validators::semver,
        r"^([0-9]+)\.([0-9]+)\.([0-9]+)(?:-([0-9A-Za-z.-]+))?(?:\+([0-9A-Za-z.-]+))?$"
    ),
    extraction!("setting", fields::setting, r"(\w+)\s*=\s*(\S+)"),
    extraction!(
        "url",
        fields::url,
        r"^([a-z]+)://([^/:]+)(?::([0-9]+))?(/[^?]*)(?:\?(.*))?$"
    ),
];

fn main() -> Result<()> {
    let mut suite = Suite::new("captures")?;
    let mut table = Comparison::new(CAPTION, "const-dfa", &["regex"]);
    short_rows(&mut suite, &mut table)?;
    rebar_workloads(&mut suite, &mut table)?;
    suite.report(&table);
    suite.finish()
}

fn short_rows(suite: &mut Suite, table: &mut Comparison) -> Result<()> {
    for ours in &EXTRACTIONS {
        if !suite.start(ours.name) {
            continue;
        }
        let inputs = workloads::inputs(ours.make);
        let regex = regex::Regex::new(ours.pattern)?;
        let mut groups = regex.capture_locations();
        let mut row = Row::new(ours.name, total_bytes(&inputs));
        row.engine("const-dfa", &inputs[..], ours.digest);
        row.engine("regex", &inputs[..], |inputs| {
            inputs.iter().fold(0, |digest, input| {
                match regex.captures_read(&mut groups, input) {
                    Some(_) => (0..groups.len()).fold(digest, |digest, i| {
                        mix_span(
                            digest,
                            groups.get(i).map_or(ABSENT, |(start, end)| start..end),
                        )
                    }),
                    None => mix(digest, 0),
                }
            })
        });
        suite.measure(table, row)?;
    }
    Ok(())
}

fn rebar_workloads(suite: &mut Suite, table: &mut Comparison) -> Result<()> {
    let Some(directory) = rebar::directory() else {
        suite.skip("rebar's three workloads", rebar::MISSING);
        return Ok(());
    };
    let definitions = rebar::definitions(&directory)?;
    for ours in REBAR_ROWS {
        if !suite.start(ours.name) {
            continue;
        }
        let definition = definitions.iter().find(|row| row.name == ours.name);
        let definition = definition.context("the checkout of rebar changed after the build")?;
        let haystack = definition.haystack(&directory)?.bytes;
        let pieces = definition.model.pieces(&haystack);
        let regex = regex::bytes::Regex::new(&definition.flagged_patterns()[0])?;
        let mut groups = regex.capture_locations();
        let mut row = Row::new(ours.name, haystack.len());
        row.expect(definition.count("rust/regex")?);
        row.engine("const-dfa", &pieces[..], ours.count);
        row.engine("regex", &pieces[..], |pieces| {
            sum(pieces, |piece| {
                count_groups(|at| {
                    let end = regex.captures_read_at(&mut groups, piece, at)?.end();
                    Some((end, (0..groups.len()).filter_map(|i| groups.get(i)).count()))
                })
            })
        });
        suite.measure(table, row)?;
    }
    Ok(())
}
