use super::lead::Run;
use super::*;
use crate::plan::byte_set::ByteSet;
use crate::tests::{pattern, samples};

fn prefilter(text: &str) -> Prefilter {
    choose(&pattern(text), Use::Auto, Use::Auto, false, false)
        .unwrap_or_else(|| panic!("{text} has no prefilter"))
}

/// Whether the scan stops at `rest`, whatever comes after it.
fn passes(filter: &Filter, rest: &[u8]) -> bool {
    (0..filter.tests[0].sets.len()).any(|group| {
        filter.tests.iter().all(|test| match rest.get(test.offset) {
            Some(&byte) => test.sets[group].contains(byte.into()),
            None => test.sets[group] == ByteSet::ALL,
        })
    })
}

fn can_lead(runs: &[Run], bytes: &[u8]) -> bool {
    let [run, later @ ..] = runs else {
        return bytes.is_empty();
    };
    (0..=bytes.len().min(run.bytes)).any(|len| {
        String::from_utf8_lossy(&bytes[..len]).chars().count() <= run.chars
            && bytes[..len]
                .iter()
                .all(|&byte| run.set.contains(byte.into()))
            && can_lead(later, &bytes[len..])
    })
}

#[test]
fn every_match_holds_the_literal_within_its_lead() {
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
        r"(?-u)[a-z]?[\x80-\x8F]{0,2}\xFF\x00",
        "ant|bee|cod|doe|eel|fly|gnu|hen|jay|koi|owl|yak",
    ] {
        let Prefilter {
            filter,
            min_len,
            lead,
            ..
        } = prefilter(text);
        for sample in samples(&pattern(text), 60) {
            let held = (0..sample.len()).any(|at| {
                let (before, rest) = sample.split_at(at);
                rest.len() >= min_len && passes(&filter, rest) && can_lead(&lead.0, before)
            });
            assert!(held, "{text} in {}", sample.escape_ascii());
        }
    }
}

#[test]
fn the_rare_part_is_chosen_wherever_it_is() {
    const ANY: usize = usize::MAX;
    // The literal's least length, then the most bytes and characters before it.
    for (text, expected) in [
        ("quartz", (6, 0, 0)),
        ("QZ[a-z]+QZ", (4, 0, 0)),
        ("[a-z]+@@", (2, ANY, ANY)),
        ("[a-zé]{1,30}@@", (2, 60, 30)),
        ("[a-z]+ [a-z]+ [a-z]+@@", (2, ANY, ANY)),
        ("[a-z]{30}@@", (2, 30, 30)),
        ("(?:[a-z]+@@)+", (2, ANY, ANY)),
        ("[a-z]{1,30}@@|[a-zé]{1,20}#~#", (2, 40, 30)),
    ] {
        let Prefilter {
            min_len,
            lead,
            late,
            ..
        } = prefilter(text);
        let most = |of: fn(&Run) -> usize| lead.0.iter().map(of).fold(0, usize::saturating_add);
        assert_eq!(
            (min_len, most(|run| run.bytes), most(|run| run.chars)),
            expected,
            "{text}"
        );
        assert!(!late, "{text}");
    }
    let sets = prefilter("[a-z]+[0-9]*@@")
        .lead
        .0
        .into_iter()
        .map(|run| run.set.ranges());
    assert!(sets.eq([[(0x61, 0x7A)], [(0x30, 0x39)]]));
}

#[test]
fn a_long_run_of_one_class_is_a_literal_in_any_script() {
    assert_eq!(prefilter(r"\w{12}").min_len, 12);
}

#[test]
fn a_common_literal_is_tried_late_unless_forced() {
    assert!(prefilter("[a-z ]+").late);
    assert!(
        !choose(&pattern("[a-z ]+"), Use::Always, Use::Auto, false, false)
            .unwrap()
            .late
    );
}

#[test]
fn a_candidate_that_is_sure_to_match_may_be_commoner() {
    assert!(!prefilter("[et]").late);
    assert!(prefilter(r"[et](?-u:\b)").late);
}

#[test]
fn there_is_none_if_a_match_can_be_empty_or_it_is_switched_off() {
    assert!(choose(&pattern("(?:QZ)*"), Use::Always, Use::Auto, false, false).is_none());
    assert!(choose(&pattern("QZ"), Use::Never, Use::Auto, false, false).is_none());
}

#[test]
fn a_long_pattern_gets_a_bounded_number_of_tries() {
    let tries = |text: &str| {
        let pattern = &pattern(text);
        let extractor = Extractor::new(&pattern.classes);
        let mut chooser = Chooser {
            pattern,
            extractor,
            tries: 0,
        };
        assert!(chooser.best(&pattern.bare).is_some());
        chooser.tries
    };
    assert_eq!(tries(&"a+b+".repeat(20)), 2 * MAX_PLACES);
    assert_eq!(tries(&"ab".repeat(MAX_LEN)), 4);
    let branches = |count: u8| {
        let branches = (b'A'..)
            .take(count.into())
            .map(|first| format!("{}+a+b+a+b+", first as char));
        branches.collect::<Vec<_>>().join("|")
    };
    // Once the tries run out, each branch left gets one.
    assert!((4 * MAX_PLACES..7 * MAX_PLACES).contains(&tries(&branches(16))));
    assert!(tries(&branches(17)) <= 2);
}
