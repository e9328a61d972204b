//! The seeded lines that a row searches.

use anyhow::{Result, ensure};
use regex::Regex;
use regex_syntax::hir::Hir;
use workloads::draw::draw;
use workloads::logs::Format;
use workloads::{Rng, text};

/// How often to try for a line that matches, or for one that does not.
const TRIES: usize = 24;

#[derive(Clone, Copy)]
pub struct Size {
    /// What it adds to a row's name.
    pub suffix: &'static str,
    lines: usize,
    extra_bytes: usize,
}

/// Too many lines for the branch predictor to learn.
pub const ORDINARY: Size = Size {
    suffix: "",
    lines: 1500,
    extra_bytes: 0,
};

pub const LONG: Size = Size {
    suffix: "/4k",
    lines: 60,
    extra_bytes: 4000,
};

/// Lines of the format, of which a third are near misses.
pub fn of_format(format: &Format, regex: &Regex, size: Size) -> Result<Vec<String>> {
    let rng = &mut Rng::with_seed(5);
    let mut lines = Vec::new();
    for number in 0..size.lines {
        let line = (format.line)(rng, size.extra_bytes);
        ensure!(regex.is_match(&line), "{} misses {line:?}", format.name);
        lines.push(match number % 3 {
            0 => retry(|| spoil(rng, &line), |line| !regex.is_match(line)),
            _ => line,
        });
    }
    Ok(shuffled(rng, lines))
}

/// A third each of lines drawn from the pattern, near misses and prose.
pub fn of_pattern(regex: &Regex, size: Size) -> Result<Vec<String>> {
    let hir = regex_syntax::parse(regex.as_str())?;
    let rng = &mut Rng::with_seed(6);
    let mut lines = Vec::new();
    for _ in 0..size.lines / 3 {
        let [before, text, after] = retry(
            || setting(rng, &hir, size),
            |parts| parts.concat().len() >= size.extra_bytes && regex.is_match(&parts.concat()),
        );
        let hit = format!("{before}{text}{after}");
        let miss = retry(
            || format!("{before}{}{after}", spoil(rng, &text)),
            |line| !regex.is_match(line),
        );
        let bytes = rng.usize(20..100) + size.extra_bytes;
        let mut prose = text::words(rng, bytes) + ".";
        prose[..1].make_ascii_uppercase();
        lines.extend([hit, miss, prose]);
    }
    // A pattern with no long match still gets long lines.
    for line in &mut lines {
        if line.len() < size.extra_bytes / 2 {
            *line += &text::words(rng, size.extra_bytes);
        }
    }
    Ok(shuffled(rng, lines))
}

/// A text of the pattern, between the prose that its anchors allow.
fn setting(rng: &mut Rng, hir: &Hir, size: Size) -> [String; 3] {
    let open_start = !hir.properties().look_set_prefix().contains_anchor();
    let open_end = !hir.properties().look_set_suffix().contains_anchor();
    let extra = size.extra_bytes;
    let (before, stretch) = match (open_start, open_end) {
        (true, true) => (rng.usize(..=extra), 0),
        (true, false) => (extra, 0),
        (false, true) => (0, 0),
        (false, false) => (0, extra),
    };
    let mut parts = [String::new(), draw(rng, hir, stretch), String::new()];
    let lengths = [before + rng.usize(..30), extra - before + rng.usize(..30)];
    // Some matches touch an end of the line, as `(^|x)` may demand.
    if open_start && rng.u8(..8) > 0 {
        parts[0] = text::words(rng, lengths[0]) + " ";
    }
    if open_end && rng.u8(..8) > 0 {
        parts[2] = format!(" {}", text::words(rng, lengths[1]));
    }
    parts
}

/// `text` with one small fault, most often at punctuation, where a pattern is strictest.
fn spoil(rng: &mut Rng, text: &str) -> String {
    let mut characters = Vec::from_iter(text.chars());
    let anywhere = rng.u8(..3) == 0;
    // The middle of a long line is mostly a free field, where a fault changes nothing.
    let reach = if rng.bool() { 40 } else { usize::MAX };
    let places = (0..characters.len())
        .filter(|&at| at.min(characters.len() - at) < reach)
        .filter(|&at| anywhere || characters[at].is_ascii_punctuation());
    let stray = rng.choice(['x', '7', ' ', '~', ';']).unwrap_or_default();
    match (rng.choice(Vec::from_iter(places)), rng.u8(..3)) {
        (None, _) => characters.insert(rng.usize(..=characters.len()), stray),
        (Some(at), 0) => _ = characters.remove(at),
        (Some(at), 1) => characters.insert(at, stray),
        (Some(at), _) => characters[at] = stray,
    }
    String::from_iter(characters)
}

/// The first good result, or else the last: some patterns match nearly everything.
fn retry<T>(mut make: impl FnMut() -> T, good: impl Fn(&T) -> bool) -> T {
    let found = (1..TRIES).map(|_| make()).find(good);
    found.unwrap_or_else(make)
}

fn shuffled(rng: &mut Rng, mut lines: Vec<String>) -> Vec<String> {
    rng.shuffle(&mut lines);
    // Copied in their new order, so that the rows measure matching and not cache misses.
    lines.clone()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_format_has_hits_and_misses_at_both_sizes() -> Result<()> {
        for format in workloads::logs::FORMATS {
            let regex = Regex::new(format.pattern)?;
            for size in [ORDINARY, LONG] {
                let lines = of_format(format, &regex, size)?;
                assert!(lines.iter().all(|line| line.len() >= size.extra_bytes));
                let missed = lines.iter().any(|line| !regex.is_match(line));
                assert!(missed, "{}{}", format.name, size.suffix);
            }
        }
        Ok(())
    }

    #[test]
    fn a_third_of_the_lines_match_however_the_pattern_is_anchored() -> Result<()> {
        for pattern in [r"<\w+>", r"^#+ (.*)", r"=\d+$", r"^\[(.*)\]$"] {
            let regex = Regex::new(pattern)?;
            for size in [ORDINARY, LONG] {
                let lines = of_pattern(&regex, size)?;
                let hits = lines.iter().filter(|line| regex.is_match(line)).count();
                assert!((30..40).contains(&(100 * hits / size.lines)), "{pattern}");
            }
        }
        Ok(())
    }
}
