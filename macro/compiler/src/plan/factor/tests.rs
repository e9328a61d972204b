use super::*;
use crate::tests::{pattern, samples};

fn factor(text: &str) -> Factor {
    choose(&pattern(text), Use::Auto).unwrap_or_else(|| panic!("{text} has no factor"))
}

/// Whether the scan stops at `rest`, whatever comes after it.
fn passes(needle: &Needle, rest: &[u8]) -> bool {
    (0..needle.probes[0].sets.len()).any(|group| {
        needle
            .probes
            .iter()
            .all(|probe| match rest.get(probe.offset) {
                Some(&byte) => probe.sets[group].contains(byte.into()),
                None => probe.sets[group] == ByteSet::ALL,
            })
    })
}

fn can_lead(lead: Lead, bytes: &[u8]) -> bool {
    bytes.len() <= lead.bytes
        && String::from_utf8_lossy(bytes).chars().count() <= lead.chars
        && bytes.iter().all(|&byte| lead.set.contains(byte.into()))
}

#[test]
fn every_match_holds_the_factor_within_its_lead() {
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
        "e{30}[a-z]?Q",
        r"(?-u)[a-z]?[\x80-\x8F]{0,2}\xFF\x00",
        "ant|bee|cod|doe|eel|fly|gnu|hen|jay|koi|owl|yak",
    ] {
        let Factor {
            needle,
            min_len,
            lead,
            ..
        } = factor(text);
        for sample in samples(&pattern(text), 60) {
            let held = (0..sample.len()).any(|at| {
                let (before, rest) = sample.split_at(at);
                rest.len() >= min_len && passes(&needle, rest) && can_lead(lead, before)
            });
            assert!(held, "{text} in {}", sample.escape_ascii());
        }
    }
}

#[test]
fn the_rare_part_is_chosen_wherever_it_is() {
    const ANY: usize = usize::MAX;
    // The factor's least length, then the most bytes and characters before it.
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
        let Factor {
            min_len,
            lead,
            late,
            ..
        } = factor(text);
        assert_eq!((min_len, lead.bytes, lead.chars), expected, "{text}");
        assert!(!late, "{text}");
    }
    assert_eq!(
        factor("[a-z]+[0-9]*@@").lead.set.ranges(),
        [(0x30, 0x39), (0x61, 0x7A)]
    );
}

#[test]
fn a_long_run_of_one_class_is_a_factor_in_any_script() {
    assert_eq!(factor(r"\w{12}").min_len, 12);
}

#[test]
fn a_common_factor_is_tried_late_unless_forced() {
    assert!(factor("[a-z ]+").late);
    assert!(!choose(&pattern("[a-z ]+"), Use::Always).unwrap().late);
}

#[test]
fn a_candidate_that_is_sure_to_match_may_be_commoner() {
    assert!(!factor("[et]").late);
    assert!(factor(r"[et](?-u:\b)").late);
}

#[test]
fn there_is_none_if_a_match_can_be_empty_or_it_is_switched_off() {
    assert!(choose(&pattern("(?:QZ)*"), Use::Always).is_none());
    assert!(choose(&pattern("QZ"), Use::Never).is_none());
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
