//! A pattern that cannot be served is refused with its cause, and the way out works.

use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::load;
use const_dfa_tests::run::rng;
use const_dfa_tests::spec::{Dialect, Spec};

#[track_caller]
fn refused(dialect: Dialect, pattern: &str, config: &Config, cause: &str, way_out: &str) {
    let spec = Spec::regex(dialect, pattern).extended();
    let message = load::compile(&spec, config)
        .expect_err("a refusal")
        .to_string();
    let (before, help) = message.split_once("^\nhelp: ").expect("carets, then help");
    assert!(
        before.contains(cause) && help.contains(way_out),
        "{message}"
    );
}

#[track_caller]
fn served(dialect: Dialect, pattern: &str, config: Config) {
    let spec = Spec::regex(dialect, pattern).extended();
    let haystacks = Haystacks::new(&mut rng(pattern), &spec).batch(6, 0);
    check_valid(&spec, &[config], &haystacks);
}

#[test]
fn a_dfa_past_the_limit() {
    let small = Config::default().size_limit(500);
    for pattern in [
        "(?=[01]*1[01]{6}$)0",
        "(?<=1[01]{7})0",
        "(?>[01]*1[01]{7})0",
    ] {
        refused(
            Dialect::Text,
            pattern,
            &small,
            "past `size_limit = 500`",
            "raise `size_limit`",
        );
        served(Dialect::Text, pattern, Config::default());
    }
}

/// No `size_limit` would help here.
#[test]
fn too_many_matches_under_way() {
    let (pattern, config) = ("[a-z]{1,40}(?=::)", Config::default());
    refused(Dialect::Text, pattern, &config, "32 places", r"`\b`");
    served(Dialect::Text, &format!(r"\b{pattern}"), config);
}

/// Nor here.
#[test]
fn too_many_choices_in_a_row() {
    let config = Config::default();
    refused(
        Dialect::Text,
        "(?:a?+){400}b",
        &config,
        "1000 choices",
        "fewer",
    );
    served(Dialect::Text, "(?:a?+){20}b", config);
}

/// This would take hours if sorting the threads by their look-behind were outside the budget.
#[test]
fn a_crowd_of_look_behinds() {
    let config = Config::default();
    refused(
        Dialect::Text,
        "(?:(?<=a)b){30000}",
        &config,
        "size_limit",
        "lower the repetition counts",
    );
}

#[test]
fn empty_matches_inside_characters() {
    let (config, guard) = (Config::default(), "(?=(?su:.)|$)");
    for (pattern, cause) in [
        (r"(?!\b)", "word boundary"),
        (r"(?<!\w{3})(?!\w{3})", "Unicode classes"),
    ] {
        refused(
            Dialect::Bytes,
            pattern,
            &config,
            "inside a character",
            guard,
        );
        refused(Dialect::Bytes, pattern, &config, cause, "`ascii`");
        served(Dialect::Bytes, &format!("{pattern}{guard}"), config.clone());
        let mut ascii = Spec::regex(Dialect::Bytes, pattern)
            .extended()
            .options(&config.options);
        ascii.ascii = true;
        const_dfa_compiler::compile(&[pattern], const_dfa_compiler::Kind::Regex, &ascii).unwrap();
    }
}

#[test]
fn a_word_boundary_beside_raw_bytes() {
    let config = Config::default();
    refused(
        Dialect::Bytes,
        r"\b(?!(?-u:\xFF))a",
        &config,
        "raw non-ASCII bytes",
        r"`(?-u:\b)`",
    );
    served(Dialect::Bytes, r"(?-u:\b)(?!(?-u:\xFF))a", config);
}
