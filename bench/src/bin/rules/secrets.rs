//! Every match of every rule of a secret scanner, in pieces of text as a scanner reads them.

use aho_corasick::AhoCorasick;
use anyhow::Result;
use bench::harness::{Comparison, Row, Suite};
use regex::bytes::{Regex, RegexBuilder, RegexSetBuilder};
use workloads::rebar::stand_in::python_code;
use workloads::rules::Secret;
use workloads::{Rng, mix, mix_span};

use crate::sets::SECRETS;

const CAPTION: &str = "Every match of each of gitleaks's rules, in pieces of 8 KB. The first peer \
    finds the rule file's keywords with `aho-corasick`, and then runs `regex`; it misses the matches that hold no keyword. `RegexSet` and Hyperscan say which rules \
    match, and `regex` then finds where. The near misses are generated from the keywords.";

const PIECE: usize = 8 * 1024;

/// `RegexSet` is so slow on these rules that more would only lengthen the run.
const TEXT: usize = 128 * PIECE;

/// Sets the flag of each rule that may match.
type Filter<'a> = Box<dyn Fn(&[u8], &mut [bool]) + 'a>;

pub fn run(suite: &mut Suite, rules: &[Secret]) -> Result<()> {
    let mut table = Comparison::new(
        CAPTION,
        "const-dfa",
        &["aho-corasick + regex", "Hyperscan", "RegexSet"],
    );
    let regex = |rule: &Secret| RegexBuilder::new(&rule.pattern).unicode(false).build();
    let regexes: Vec<Regex> = rules.iter().map(regex).collect::<Result<_, _>>()?;
    let mut filters = vec![
        ("aho-corasick + regex", keywords(rules)?),
        ("RegexSet", set(rules)?),
    ];
    match hyperscan(rules)? {
        Some(filter) => filters.push(("Hyperscan", filter)),
        None => suite.skip("Hyperscan", "--native is not given"),
    }

    let python = python_code()?;
    let spread = python.chunks(PIECE).step_by(python.len().div_ceil(TEXT));
    let texts = [
        ("secrets/python", spread.collect::<Vec<_>>().concat()),
        ("secrets/near-misses", near_misses(rules)),
    ];
    for (name, text) in &texts {
        if !suite.start(name) {
            continue;
        }
        let mut row = Row::new(name, text.len());
        row.engine("const-dfa", &text[..], ours);
        for (peer, filter) in &filters {
            row.engine(peer, &text[..], |text| theirs(filter, &regexes, text));
            if *peer == "aho-corasick + regex" {
                row.differing(None);
            }
        }
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    suite.headline(
        "Scan for secrets",
        "gitleaks's rules, on Python source",
        &table,
        |row| !row.contains("near"),
    )?;
    Ok(())
}

fn ours(text: &[u8]) -> u64 {
    let mut digest = 0;
    for piece in text.chunks(PIECE) {
        for index in SECRETS.matches(piece) {
            for found in SECRETS
                .get(index)
                .iter()
                .flat_map(|rule| rule.find_iter(piece))
            {
                digest = mix_span(mix(digest, index), found.range());
            }
        }
    }
    digest
}

fn theirs(filter: &Filter, regexes: &[Regex], text: &[u8]) -> u64 {
    let (mut digest, mut flags) = (0, vec![false; regexes.len()]);
    for piece in text.chunks(PIECE) {
        flags.fill(false);
        filter(piece, &mut flags);
        for index in (0..flags.len()).filter(|&index| flags[index]) {
            for found in regexes[index].find_iter(piece) {
                digest = mix_span(mix(digest, index), found.range());
            }
        }
    }
    digest
}

fn keywords(rules: &[Secret]) -> Result<Filter<'_>> {
    let each = rules.iter().enumerate();
    let pairs = each.flat_map(|(index, rule)| rule.keywords.iter().map(move |word| (index, word)));
    let (owners, words): (Vec<usize>, Vec<&String>) = pairs.unzip();
    let mut builder = AhoCorasick::builder();
    let searcher = builder
        .ascii_case_insensitive(true)
        .kind(Some(aho_corasick::AhoCorasickKind::DFA));
    let searcher = searcher.build(words)?;
    Ok(Box::new(move |piece, flags| {
        (flags.iter_mut().zip(rules)).for_each(|(flag, rule)| *flag = rule.keywords.is_empty());
        for found in searcher.find_overlapping_iter(piece) {
            flags[owners[found.pattern()]] = true;
        }
    }))
}

fn set(rules: &[Secret]) -> Result<Filter<'_>> {
    let mut builder = RegexSetBuilder::new(rules.iter().map(|rule| &rule.pattern));
    let set = builder
        .unicode(false)
        .size_limit(1 << 30)
        .dfa_size_limit(1 << 26)
        .build()?;
    Ok(Box::new(move |piece, flags| {
        set.matches(piece)
            .iter()
            .for_each(|index| flags[index] = true);
    }))
}

#[cfg(not(feature = "hyperscan"))]
fn hyperscan(_: &[Secret]) -> Result<Option<Filter<'_>>> {
    Ok(None)
}

#[cfg(feature = "hyperscan")]
fn hyperscan(rules: &[Secret]) -> Result<Option<Filter<'_>>> {
    use hyperscan::{BlockDatabase, Builder, Matching, Pattern, PatternFlags, Patterns};

    let patterns = rules.iter().enumerate().map(|(index, rule)| {
        let pattern = Pattern::with_flags(&rule.pattern, PatternFlags::SINGLEMATCH)?;
        Ok(Pattern {
            id: Some(index),
            ..pattern
        })
    });
    let database: BlockDatabase = patterns.collect::<Result<Patterns>>()?.build()?;
    let scratch = database.alloc_scratch()?;
    Ok(Some(Box::new(move |piece, flags| {
        let scanned = database.scan(piece, &scratch, |index: u32, _, _, _| {
            flags[index as usize] = true;
            Matching::Continue
        });
        scanned.expect("Hyperscan gave up");
    })))
}

/// Lines that assign to a keyword, or start a token with one. Few of the values are as long as a rule wants.
fn near_misses(rules: &[Secret]) -> Vec<u8> {
    let keywords = Vec::from_iter(rules.iter().flat_map(|rule| &rule.keywords));
    let (mut rng, mut text) = (Rng::with_seed(1), String::new());
    while text.len() < TEXT / 16 && !keywords.is_empty() {
        let keyword = keywords[rng.usize(..keywords.len())];
        let value = String::from_iter((0..rng.usize(4..24)).map(|_| rng.digit(16)));
        text += &match rng.u8(..3) {
            0 => format!("settings.{keyword}_id = \"{value}\"\n"),
            1 => format!("    send({keyword}{value}, retries)\n"),
            _ => format!("# Ask {keyword} for the value: see {value}.\n"),
        };
    }
    text.into_bytes()
}
