//! Everyday searches of long text.

mod searches;

use std::path::Path;

use anyhow::Result;
use harness::{Comparison, Row, Suite, code};
use searches::{SEARCHES, Search};
use workloads::mix_span;

const CAPTION: &str = "Throughput of `find_iter` on `&str`, and how many times faster that is \
    than `regex`. Every span is checked.";

const UNICODE_CAPTION: &str = "What a Unicode class costs on ASCII text: its speed as a multiple \
    of the ASCII class's, on the lines of the English subtitles that are all ASCII.";

fn main() -> Result<()> {
    let mut suite = Suite::new("search")?;
    match rebar_rows::directory() {
        Some(directory) => {
            against_regex(&mut suite, &directory.join("haystacks"))?;
            unicode_against_ascii(&mut suite, &directory.join("haystacks"))?;
        }
        None => suite.skip("every row", rebar_rows::MISSING),
    }
    suite.finish()
}

fn against_regex(suite: &mut Suite, haystacks: &Path) -> Result<()> {
    let mut table = Comparison::new(CAPTION, "const-dfa", &["regex"]).labels(&["Pattern", "Text"]);
    for search in SEARCHES {
        if !suite.start(search.name) {
            continue;
        }
        let path = haystacks.join(search.haystack);
        let text = rebar_rows::read(&path)?;
        let regex = regex::Regex::new(search.pattern)?;
        let mut row = Row::new(search.name, text.len());
        row.label(code(search.pattern))
            .label(path.file_stem().unwrap_or_default().to_string_lossy())
            .engine("const-dfa", &*text, search.digest);
        row.engine("regex", &*text, |text| {
            regex.find_iter(text).map(|m| m.range()).fold(0, mix_span)
        });
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    Ok(())
}

fn unicode_against_ascii(suite: &mut Suite, haystacks: &Path) -> Result<()> {
    let mut table = Comparison::new(UNICODE_CAPTION, "Unicode", &["ASCII"]);
    for (unicode, ascii) in SEARCHES.iter().filter_map(with_ascii_twin) {
        if !suite.start(unicode.name) {
            continue;
        }
        let text = rebar_rows::read(&haystacks.join(unicode.haystack))?;
        let text: String = text
            .split_inclusive('\n')
            .filter(|l| l.is_ascii())
            .collect();
        let mut row = Row::new(unicode.name, text.len());
        row.engine("Unicode", &*text, unicode.digest)
            .engine("ASCII", &*text, ascii.digest);
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    Ok(())
}

fn with_ascii_twin(search: &Search) -> Option<(&Search, &Search)> {
    let name = format!("{}-ascii", search.name.strip_suffix("-unicode")?);
    Some((search, SEARCHES.iter().find(|twin| twin.name == name)?))
}
