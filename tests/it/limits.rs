//! Patterns at and past the limits: refused, or right.

use const_dfa_compiler::report::Engine;
use const_dfa_compiler::{Compiled, Error, Kind, limits};
use const_dfa_tests::compare::check_valid;
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::load;
use const_dfa_tests::operation::{Answer, Operation};
use const_dfa_tests::run::rng;
use const_dfa_tests::spec::{Dialect, Spec};

fn compile(pattern: &str, config: &Config) -> Result<Compiled, Error> {
    load::compile(&Spec::regex(Dialect::Text, pattern), config)
}

fn answers_as_regex_does(pattern: &str, mut haystacks: Vec<Vec<u8>>) {
    let spec = Spec::regex(Dialect::Text, pattern);
    haystacks.extend(Haystacks::new(&mut rng(pattern), &spec).batch(12, 2));
    check_valid(&spec, &[Config::default()], &haystacks);
}

#[track_caller]
fn refused(pattern: &str) {
    let message = compile(pattern, &Config::default())
        .expect_err("a refusal")
        .to_string();
    assert!(message.contains("limit"), "{message}");
    assert!(
        message.len() < 2000,
        "the message repeats {} bytes",
        message.len()
    );
}

#[test]
fn a_billion_states_are_refused() {
    refused("((a{1000}){1000}){1000}");
}

#[test]
fn deep_nesting_is_refused() {
    refused(&"(".repeat(100_000));
    refused(&format!("{}a{}", "(".repeat(100_000), ")".repeat(100_000)));
    refused(&format!("a{}", "*".repeat(100_000)));
}

#[test]
fn a_pattern_past_the_length_limit_is_refused() {
    refused(&format!("(?x)a{}", " ".repeat(limits::PATTERN_LENGTH)));
}

#[test]
fn nesting_up_to_the_limit_works() {
    let depth = limits::NESTING as usize;
    answers_as_regex_does(
        &format!("{}a{}", "(".repeat(depth), ")".repeat(depth)),
        Vec::new(),
    );
}

/// A stage that visits a loop's body twice would never end on these.
#[test]
fn loops_in_loops_do_not_multiply_the_work() {
    for core in ["(.*)", "a", r"\b", "(?:ab|c)"] {
        for level in ["(?:X)+", "(?:X)*", "(?:X)+?", "(?:X|d)+", "(?:X)?e"] {
            let nested = (0..40).fold(core.to_owned(), |inner, _| level.replace('X', &inner));
            answers_as_regex_does(&format!("{nested}1"), vec![b"abcd1".to_vec()]);
        }
    }
}

#[test]
fn a_simulation_keeps_to_the_stack_limit_or_is_refused() {
    let config = Config::default().size_limit(0);
    let mut verdicts = Vec::new();
    for length in [10, 1000, 10_000, 200_000] {
        let compiled = compile(&format!("{}[ab]{{{length}}}", "(a?)".repeat(10)), &config);
        for operation in compiled
            .iter()
            .flat_map(|compiled| &compiled.report.operations)
        {
            assert!(
                operation.stack_bytes <= limits::STACK,
                "{length}: {operation:?}"
            );
        }
        verdicts.push(compiled.is_ok());
    }
    assert!(verdicts[0] && verdicts[1] && !verdicts[3], "{verdicts:?}");
}

#[test]
fn a_hundred_groups_on_the_nfa() {
    let branches: Vec<String> = (0..100).map(|i| format!("({i}[a-z]*;)")).collect();
    let spec = Spec::regex(Dialect::Text, &branches.join("|"));
    let haystacks = Haystacks::new(&mut rng("groups"), &spec).batch(20, 0);
    check_valid(&spec, &Config::all()[..2], &haystacks);
}

#[test]
fn an_exploding_suffix_is_simulated() {
    let pattern = "[01]*1[01]{30}";
    let operations = compile(pattern, &Config::default())
        .unwrap()
        .report
        .operations;
    assert!(
        operations
            .iter()
            .any(|operation| operation.engine == Engine::Nfa)
    );
    let rng = &mut rng("bits");
    let mut bits = |len| (0..len).map(|_| rng.u8(b'0'..=b'1')).collect();
    answers_as_regex_does(pattern, [30, 31, 32, 33, 64, 500].map(&mut bits).into());
}

#[test]
fn an_exploding_window_is_right() {
    let window = |len| format!("a key, key{};key", "x".repeat(len)).into_bytes();
    answers_as_regex_does("[^;]*key[^;]{0,500}", [0, 499, 500, 501].map(window).into());
}

#[test]
fn going_over_budget_is_refused_where_there_is_no_nfa() {
    let mut dfa_only = Config::default();
    dfa_only.options.dfa_only = true;
    assert!(compile("[01]*1[01]{30}", &dfa_only).is_err());
    assert!(compile("[01]*1[01]{3}", &dfa_only).is_ok());

    let stream = Spec::new(Kind::Stream, Dialect::Text, &["[01]*1[01]{30}"]);
    assert!(load::compile(&stream, &Config::default()).is_err());
}

#[test]
fn a_size_limit_of_zero_forces_the_nfa() {
    let compiled = compile(r"(a|b+)\w*c", &Config::default().size_limit(0)).unwrap();
    let engines: Vec<_> = compiled
        .report
        .operations
        .iter()
        .map(|op| op.engine)
        .collect();
    assert_eq!(engines, [Engine::Nfa; 5]);
}

#[test]
fn everyday_unicode_patterns_stay_small_dfas() {
    for pattern in [
        r"\w{50}",
        r"\p{L}{8,13}",
        r"\b\w+\b",
        r"^[\w.+-]{1,64}@[\w-]{1,63}\.\w{2,8}$",
    ] {
        let compiled = compile(pattern, &Config::default()).unwrap();
        for operation in &compiled.report.operations {
            assert_eq!(
                operation.engine,
                Engine::Dfa,
                "{} of {pattern}",
                operation.name
            );
        }
        let bytes: usize = compiled
            .program
            .tables()
            .iter()
            .map(|table| table.len())
            .sum();
        assert!(bytes <= 24_000, "{pattern} takes {bytes} bytes of tables");
        answers_as_regex_does(pattern, Vec::new());
    }
}

#[test]
fn stack_use_does_not_grow_with_the_haystack() {
    let haystack = "ab".repeat(500_000) + "b";
    let end = haystack.len();
    for config in &Config::all()[..2] {
        let regex = load::subject(&Spec::regex(Dialect::Text, "(a|b)*abb"), config);
        assert_eq!(
            regex.answer(Operation::IsFullMatch, haystack.as_bytes()),
            Answer::Bool(true)
        );
        let groups = Answer::Groups(Some(vec![Some(0..end), Some(end - 4..end - 3)]));
        assert_eq!(
            regex.answer(Operation::Captures, haystack.as_bytes()),
            groups
        );
    }
}

/// `count` different characters, each put through `item`.
fn distinct_characters(count: usize, item: fn(char) -> String) -> String {
    ('一'..).take(count).map(item).collect()
}

#[test]
fn classes_that_each_hold_thousands_of_symbols_are_refused() {
    refused(&distinct_characters(14_000, |c| format!("[^{c}]")));
}

#[test]
fn one_state_cannot_outrun_the_budget() {
    let tail = distinct_characters(3000, String::from);
    let compiled = compile(&format!(r"(?:\w?){{10000}}{tail}"), &Config::default()).unwrap();
    assert!(compiled.report.automata.iter().all(|dfa| !dfa.finished));
}

#[test]
fn prefix_trees_in_prefix_trees_fit_a_small_stack() {
    let words: Vec<String> = (0..63).map(|len| "a".repeat(len) + "b").collect();
    let nest = |inner: String, _| format!("(?:{}|{}{inner}|c)", words.join("|"), "a".repeat(63));
    let pattern = (0..80).fold("z".to_owned(), nest);
    let thread = std::thread::Builder::new().stack_size(2 << 20);
    let work = move || assert!(compile(&pattern, &Config::default()).is_ok());
    thread.spawn(work).unwrap().join().unwrap();
}
