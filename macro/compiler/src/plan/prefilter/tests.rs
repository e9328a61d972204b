use super::*;
use crate::plan::byte_set::{ByteSet, CASE};
use crate::tests::{pattern, samples};

fn with_skip(text: &str, skip: Use) -> Option<Prefilter> {
    choose(
        &pattern(text),
        FastPaths {
            skip,
            ..FastPaths::default()
        },
        true,
    )
}

fn prefilter(text: &str) -> Prefilter {
    with_skip(text, Use::Auto).unwrap_or_else(|| panic!("{text} has no prefilter"))
}

fn tests(text: &str) -> Vec<Test> {
    match prefilter(text).scan {
        Scan::Tests { tests, .. } => tests,
        other => panic!("{text} has {other:?}"),
    }
}

/// Whether the scan stops at `rest`, whatever comes after it.
fn passes(scan: &Scan, rest: &[u8]) -> bool {
    match scan {
        Scan::Tests { tests, .. } => (0..tests[0].sets.len()).any(|group| {
            tests.iter().all(|test| match rest.get(test.offset) {
                Some(&byte) => test.sets[group].contains(byte.into()),
                None => test.sets[group] == ByteSet::ALL,
            })
        }),
        Scan::Run { set, len, .. } => rest[..*len].iter().all(|&byte| set.contains(byte.into())),
        Scan::Hashed(_) => panic!("no pattern here has so many literals"),
    }
}

fn fits(segments: &[Segment], bytes: &[u8]) -> bool {
    let [segment, later @ ..] = segments else {
        return bytes.is_empty();
    };
    (0..=bytes.len().min(segment.max_bytes)).any(|len| {
        String::from_utf8_lossy(&bytes[..len]).chars().count() <= segment.max_chars
            && bytes[..len]
                .iter()
                .all(|&byte| segment.set.contains(byte.into()))
            && fits(later, &bytes[len..])
    })
}

#[test]
fn every_match_holds_the_literal_after_its_preamble() {
    for text in [
        "quartz",
        "(?i)kiosk",
        "fox|quail|zebra|Q",
        "[a-z]+@@[a-z]+",
        "[a-z]{1,3}[ é]{0,2}QZ",
        "[a-zж]{0,4}(?:QZ|#)e*",
        "[a-z]{0,3}QZ|[ é]{1,5}#@|~",
        "(?:[a-z]{0,3}QZ)+",
        "(?:e*QZ)*t",
        "(?:e*QZ){0,2}[a-z]",
        r"\w{8}",
        r"\b\d{1,3}-\d+",
        "(?:[a-z]+ ){0,3}[0-9]*(?:e+|é{2})QZ",
        "e{30}[a-z]?Q",
        "[a-z]?(?:[0-9]+ ){0,2}QZ",
        r"[а-я]+\d*(?:[a-z]+@@|~)",
        r"(?-u)[a-z]?[\x80-\x8F]{0,2}\xFF\x00",
        "ant|bee|cod|doe|eel|fly|gnu|hen|jay|koi|owl|yak",
    ] {
        let Prefilter {
            scan,
            min_len,
            preamble,
            ..
        } = prefilter(text);
        for sample in samples(&pattern(text), 60) {
            let held = (0..sample.len()).any(|at| {
                let (before, rest) = sample.split_at(at);
                rest.len() >= min_len && passes(&scan, rest) && fits(&preamble.segments, before)
            });
            assert!(held, "{text} in {}", sample.escape_ascii());
        }
    }
}

/// A scan that tests the line end before a match cannot find one in the first line.
#[test]
fn the_line_end_before_a_match_is_tested_only_if_it_tells_something() {
    assert_eq!(prefilter("(?m)^.*quartz").behind.max, 0);
    assert_eq!(prefilter("(?m)^ *Q").behind.max, 1);
    assert_eq!(prefilter("(?m)^[0-9a-f]{10,}$").behind.max, 1);
}

#[test]
fn a_class_of_one_script_is_rare_in_another() {
    assert!(!prefilter("[à-ÿ]+").late);
    assert!(!prefilter("[а-я]+").scan.passes_other_scripts());
    assert!(prefilter(r"\pL+").scan.passes_other_scripts());
    assert!(prefilter("[А-ЯЁ]+[.!?]").alternative.is_some());
}

#[test]
fn the_rare_part_is_chosen_wherever_it_is() {
    const ANY: usize = usize::MAX;
    // The literal's least length, with the byte before it, then the most bytes and characters before it.
    for (text, expected) in [
        ("quartz", (6, 0, 0)),
        ("QZ[a-z]+QZ", (4, 0, 0)),
        ("[a-z]+@@", (3, ANY, ANY)),
        ("[a-z]*@@", (2, ANY, ANY)),
        ("[a-zé]{1,30}@@", (3, 60, 30)),
        ("[a-z]+ [a-z]+ [a-z]+@@", (3, ANY, ANY)),
        ("[a-z]{30}@@", (3, 30, 30)),
        ("(?:[a-z]+@@)+", (3, ANY, ANY)),
        ("[a-z]+ (?:[a-z]+@@)+", (3, ANY, ANY)),
        ("[a-z]{1,30}@@|[a-zé]{1,20}#~#", (3, 40, 30)),
    ] {
        let Prefilter {
            min_len,
            preamble,
            late,
            ..
        } = prefilter(text);
        let most = |of: fn(&Segment) -> usize| {
            preamble
                .segments
                .iter()
                .map(of)
                .fold(0, usize::saturating_add)
        };
        let found = (min_len, most(|it| it.max_bytes), most(|it| it.max_chars));
        assert_eq!(found, expected, "{text}");
        assert!(!late, "{text}");
    }
    let segments = prefilter("[a-z]+[0-9]*@@").preamble.segments;
    let sets = segments.iter().map(|segment| segment.set.ranges());
    assert!(sets.eq([[(0x61, 0x7A)], [(0x30, 0x39)]]));
}

#[test]
fn the_byte_before_an_inner_literal_is_tested_too() {
    let sets = tests(r"[A-Z]+\)")
        .into_iter()
        .map(|test| (test.offset, test.bytes().ranges()));
    assert!(sets.eq([(1, vec![(0x29, 0x29)]), (0, vec![(0x41, 0x5A)])]));
}

#[test]
fn bytes_that_are_guessed_to_be_rare_are_still_confirmed() {
    assert_eq!(tests("TODO|FIXME|QQXZ|HACK").len(), "FIXME".len());
    assert_eq!(tests("QZJX").len(), 4);
}

#[test]
fn a_long_run_of_one_class_is_a_literal_in_any_script() {
    let scan = prefilter(r"\w{12}").scan;
    assert!(matches!(
        scan,
        Scan::Run {
            len: 12,
            chars: 12,
            ..
        }
    ));
}

#[test]
fn a_common_literal_is_tried_late_unless_forced() {
    assert!(prefilter("[a-z ]+").late);
    assert!(!with_skip("[a-z ]+", Use::Always).unwrap().late);
}

#[test]
fn a_candidate_that_is_sure_to_match_may_be_commoner() {
    assert!(!prefilter("[et]").late);
    assert!(prefilter(r"[et](?-u:\b)").late);
}

#[test]
fn there_is_none_if_a_match_can_be_empty_or_it_is_switched_off() {
    assert!(with_skip("(?:QZ)*", Use::Always).is_none());
    assert!(with_skip("QZ", Use::Never).is_none());
}

/// The literals of a pattern as text, and the most bytes before them.
fn literals(text: &str) -> Option<(String, usize)> {
    let pattern = pattern(text);
    let found = Literals::of(
        &pattern.bare,
        &pattern.classes,
        &pattern.odds,
        &|_, _, rate| Some(rate),
    )?;
    let spelled = Vec::from_iter(found.literals.iter().map(|it| &it.bytes[..it.len]));
    for sample in samples(&pattern, 60) {
        let folded = Vec::from_iter(sample.iter().map(|byte| byte & !CASE));
        let held = (0..sample.len()).any(|at| {
            spelled
                .iter()
                .any(|literal| folded[at..].starts_with(literal))
                && fits(&found.preamble.segments, &sample[..at])
        });
        assert!(held, "{text} in {}", sample.escape_ascii());
    }
    let before = found
        .preamble
        .segments
        .iter()
        .map(|segment| segment.max_bytes);
    let spelled = spelled.join(&b' ').escape_ascii().to_string();
    Some((spelled, before.fold(0, usize::saturating_add)))
}

#[test]
fn a_rule_gives_a_few_folded_literals_and_what_comes_before_them() {
    for (text, expected, before) in [
        (
            r"(?i-u)[\w.-]{0,50}?(?:vendor|acme)[ =]",
            r"VENDOR\x00 VENDOR\x1d ACME\x00 ACME\x1d",
            50,
        ),
        ("ab[A-Z]{3}token", "TOKEN", 5),
        ("[0-9]+(?:[a-z]+fox|[A-Z]quail)", "FOX QUAIL", usize::MAX),
        ("Mozilla.*Firefox", "MOZILLA", 0),
    ] {
        assert_eq!(literals(text), Some((expected.into(), before)), "{text}");
    }
    assert_eq!(literals(r"\w+@\w+"), None);
    assert_eq!(literals("word|[a-z]+"), None);
}

#[test]
fn a_long_pattern_gets_a_bounded_number_of_tries() {
    let tries = |text: &str| {
        let (pattern, tries) = (pattern(text), std::cell::Cell::new(0));
        let price = |_: &Factor| Some((tries.set(tries.get() + 1), 1.0));
        assert!(!factor::factors(&pattern.bare, &pattern.classes, TRIES, &price).is_empty());
        tries.get()
    };
    assert_eq!(tries(&"a+b+".repeat(20)), TRIES / 2);
    assert_eq!(tries(&"ab".repeat(MAX_LEN)), 4);
    let branches = |count: u8| {
        let firsts = (b'A'..).take(count.into());
        Vec::from_iter(firsts.map(|first| format!("{}+a+b+a+b+", first as char))).join("|")
    };
    // Once the tries run out, each branch left gets one.
    assert!((TRIES..TRIES + 16).contains(&tries(&branches(15))));
    assert!(tries(&branches(17)) <= 2);
}

#[test]
fn the_alternative_looks_for_other_bytes() {
    let rarest = |prefilter: &Prefilter| match &prefilter.scan {
        Scan::Tests { tests, .. } => tests[0].bytes().ranges(),
        other => panic!("{other:?}"),
    };
    let first = prefilter("@[a-z]+@[a-z ]*[a-z];");
    let mut both = [rarest(&first), rarest(&first.alternative.unwrap())];
    both.sort();
    assert_eq!(both, [[(0x3B, 0x3B)], [(0x40, 0x40)]]);
    assert!(prefilter("quartz").alternative.is_none());
}

#[test]
fn a_line_end_is_tested_but_need_not_be_there() {
    assert_eq!(tests("(?m)[a-z]Q$").len(), 3);
    assert_eq!(prefilter("(?m)[a-z]Q$").min_len, 2);
}

#[test]
fn the_line_end_before_an_indented_literal_is_tested_too() {
    let before = tests("(?m)^ *#").into_iter().find(|test| test.offset == 0);
    assert_eq!(
        before.unwrap().bytes().ranges(),
        [(0x0A, 0x0A), (0x20, 0x20)]
    );
    assert_eq!(prefilter("(?m)^ *#").behind.max, 1);
    // With no choice of bytes before the `#`, it is the scan for the line's start that looks back.
    assert_eq!(prefilter("(?m)^ +#").behind.max, 1);
    assert_eq!(prefilter(" +#").behind.max, 0);
}

#[test]
fn one_of_many_branches_does_not_make_all_back_up_far() {
    let pattern = pattern("token|secret(?s:.*)QZJX");
    let (found, _) = hashed_scan(&pattern.bare, &pattern, f32::INFINITY, 1).unwrap();
    assert!(found.finds_starts());
}
