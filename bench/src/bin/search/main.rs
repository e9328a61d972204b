//! Searches of long text.

mod everyday;
mod hard;
mod regex_peer;
mod search;
mod texts;

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite};
use everyday::EVERYDAY;
use hard::{HARD, WORD_LISTS};
use search::Search;
use workloads::rebar;

const CAPTION: &str = "Throughput of `find_iter` on `&str`, and how many times faster that is \
    than `regex`. Every span is checked. For a set, `regex` gets the words joined by `|`, and for \
    `tokens` a loop that tries every rule. A repeated text may end in one match.";

const UNICODE_CAPTION: &str = "What a Unicode class costs on ASCII text: its speed as a multiple \
    of the ASCII class's, on the lines of the English subtitles that are all ASCII.";

fn main() -> Result<()> {
    let mut suite = Suite::new("search")?;
    if rebar::directory().is_none() {
        suite.skip("the rows on rebar's haystacks", rebar::MISSING);
    }
    against_regex(&mut suite)?;
    unicode_against_ascii(&mut suite)?;
    suite.finish()
}

fn against_regex(suite: &mut Suite) -> Result<()> {
    let mut table = Comparison::new(CAPTION, "const-dfa", &["regex"])
        .labels(&["Pattern", "Text"])
        .subset("everyday rows", |row| {
            EVERYDAY.iter().any(|search| search.name == row.name)
        });
    for search in EVERYDAY.iter().chain(HARD).chain(WORD_LISTS) {
        let Some(text) = search.text.load()?.filter(|_| suite.start(search.name)) else {
            continue;
        };
        let pieces = search.text.pieces(&text);
        let regex = regex_peer::compile(search.job)?;
        let mut row = Row::new(search.name, text.len());
        row.label(search.job.label()).label(search.text.label());
        row.engine("const-dfa", &pieces[..], |all| each(all, search.digest));
        row.engine("regex", &pieces[..], |all| each(all, &regex));
        suite.measure(&mut table, row)?;
    }
    suite.report(&table);
    Ok(())
}

fn each(pieces: &[&str], digest: impl Fn(&str) -> u64) -> u64 {
    let digests = pieces.iter().map(|piece| digest(piece) as usize);
    digests.fold(0, workloads::mix)
}

fn unicode_against_ascii(suite: &mut Suite) -> Result<()> {
    let mut table = Comparison::new(UNICODE_CAPTION, "Unicode", &["ASCII"]);
    for (unicode, ascii) in EVERYDAY.iter().filter_map(with_ascii_twin) {
        let Some(text) = unicode.text.load()?.filter(|_| suite.start(unicode.name)) else {
            continue;
        };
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
    Some((search, EVERYDAY.iter().find(|twin| twin.name == name)?))
}
