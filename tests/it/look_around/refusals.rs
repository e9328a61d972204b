//! A pattern that cannot be served is refused with its cause, and the way out works.

use const_dfa_compiler::Kind;
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::load;
use const_dfa_tests::run::rng;
use const_dfa_tests::spec::{Dialect, Spec};

fn regex(pattern: &str) -> Spec {
    Spec::regex(Dialect::Text, pattern).extended()
}

/// Gives the advice.
#[track_caller]
fn refused(spec: &Spec, config: &Config, cause: &str) -> String {
    let message = load::compile(spec, config)
        .expect_err("a refusal")
        .to_string();
    let (before, help) = message.split_once("^\nhelp: ").expect("carets, then help");
    assert!(before.contains(cause), "{message}");
    help.into()
}

#[track_caller]
fn served(spec: &Spec, config: Config) {
    let haystacks = Haystacks::new(&mut rng(&spec.patterns[0]), spec).batch(6, 0);
    check_valid(spec, &[config], &haystacks);
}

#[test]
fn what_has_no_dfa_is_served_without_one() {
    for pattern in [
        "(?=[01]*1[01]{30}$)0",
        "(?<=1[01]{30})0",
        "(?>[01]*1[01]{30})0",
        "(?:a?+){400}b",
    ] {
        served(&regex(pattern), Config::default());
    }
    // Over bytes, these can match inside a character, or need two alphabets.
    for pattern in [r"(?!\b)", r"(?<!\w{3})(?!\w{3})", r"\b(?!(?-u:\xFF))a"] {
        let spec = Spec::regex(Dialect::Bytes, pattern).extended();
        served(&spec, Config::default());
    }
}

#[test]
fn a_size_limit_is_advised_only_if_it_is_enough() {
    let mut config = Config::default().size_limit(500);
    config.options.dfa_only = true;
    for kind in [Kind::Regex, Kind::Stream] {
        let spec = Spec::new(kind, Dialect::Text, &["(?=[01]*1[01]{7}$)[01]*"]).extended();
        let help = refused(&spec, &config, "none within `size_limit = 500`");
        assert!(help.starts_with("set `size_limit = 262144`, or"), "{help}");
        served(&spec, config.clone().size_limit(262144));
    }
    // This has more matches under way at once than a DFA has registers for.
    let help = refused(&regex("[a-z]{1,40}(?=::)"), &config, "`dfa_only`");
    assert_eq!(help, "remove `dfa_only`");
    let help = refused(&regex("(?=(a))"), &config, "a group inside a look-around");
    assert!(help.starts_with("remove `dfa_only`"), "{help}");
}

#[test]
fn a_look_behind_that_would_read_the_same_text_again() {
    let config = Config::default();
    for pattern in [
        "(?<=(a).*)b",
        "(?<=(a)(?=.*;))b",
        "(?<=(a)b*+)c",
        "(?<=(a*))a",
        "(?<=(a+)(?!x))a",
    ] {
        let help = refused(&regex(pattern), &config, "quadratic time");
        assert!(help.starts_with("give each repetition"), "{help}");
        let bounded = pattern.replace('*', "{0,100}").replace("a+", "a{1,100}");
        served(&regex(&bounded), config.clone());
    }
    for pattern in ["(?<=(a+))b", "(?<=(a.)=*)b", r"(?<=(\w+)=)\w"] {
        served(&regex(pattern), config.clone());
    }
}

#[test]
fn more_states_than_the_stack_has_room_for() {
    let help = refused(
        &regex("(?:(?<=a)b){40000}"),
        &Config::default(),
        "61440 states",
    );
    assert!(help.starts_with("lower the repetition counts"), "{help}");
}
