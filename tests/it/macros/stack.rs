//! How much stack the operations take, and that `stack_limit` knows it.

use std::hint::black_box;
use std::{ptr, thread};

use const_dfa::{FromMatch, Regex, regex_dfa, regex_set, regex_stream};
use const_dfa_compiler::Kind;
use const_dfa_tests::config::Config;
use const_dfa_tests::load;
use const_dfa_tests::operation::{Answer, Operation};
use const_dfa_tests::run::aloud;
use const_dfa_tests::spec::{Dialect, Spec};
use const_dfa_tests::subject::Subject;

const SMALL_THREAD: usize = 64 * 1024;

/// What the frames of a debug build may add to the figure of `stack_limit`, on any processor.
const DEBUG_FRAMES: usize = 16 * 1024;

/// Matches at, within and past the ends of a window of `bound` characters.
fn windows(bound: usize) -> [String; 5] {
    let (edge, over) = ("é".repeat(bound), "x".repeat(bound + 1));
    [
        "an error".into(),
        "BEGIN x".repeat(50) + "END",
        "ошибка: error, error и END\nBEGIN\nerror END".into(),
        format!("BEGIN{edge}END"),
        format!("BEGIN{over}ENDerror{edge}x"),
    ]
}

fn answers_in_a_small_thread(pattern: &str, subject: &dyn Subject, haystacks: &[String]) {
    let mut builder = regex::RegexBuilder::new(pattern);
    let oracle = builder.size_limit(usize::MAX).build().unwrap();
    for haystack in haystacks {
        let groups: Option<Vec<_>> = oracle
            .captures(haystack)
            .map(|groups| groups.iter().map(|group| Some(group?.range())).collect());
        let span = groups.as_ref().and_then(|groups| groups[0].clone());
        let expected = [
            Answer::Bool(span.is_some()),
            Answer::Span(span),
            Answer::Groups(groups),
        ];
        let operations = [Operation::IsMatch, Operation::Find, Operation::Captures];
        let ask = || operations.map(|operation| subject.call(operation, haystack.as_bytes()));
        let actual = thread::scope(|scope| {
            let thread = thread::Builder::new().name(pattern.into());
            let thread = thread.stack_size(SMALL_THREAD).spawn_scoped(scope, ask);
            thread.unwrap().join().unwrap()
        });
        assert_eq!(actual, expected, "{pattern} on {haystack:?}");
    }
}

static BLOCK: Regex = regex_dfa!("BEGIN(?s:.{0,4096})END", stack_limit = 40 * 1024);
static CONTEXT: Regex = regex_dfa!("(.{0,200})error(.{0,200})", stack_limit = 40 * 1024);
static WIDE_CONTEXT: Regex = regex_dfa!("(.{0,5000})error(.{0,5000})", stack_limit = 40 * 1024);

#[test]
fn counted_windows_run_in_a_small_thread() {
    answers_in_a_small_thread(BLOCK.as_str(), &BLOCK, &windows(4096));
    answers_in_a_small_thread(CONTEXT.as_str(), &CONTEXT, &windows(200));
    // A full window of this one would take `regex` seconds.
    answers_in_a_small_thread(WIDE_CONTEXT.as_str(), &WIDE_CONTEXT, &windows(200));
}

#[test]
fn so_do_others_of_their_kind() {
    for shape in [
        "BEGIN((?s:.){0,N}?)END",
        r"(\w{1,N})\s(error|END)",
        "(?i)error([^;]{N})",
        "(?:(x)|(é)){0,N}END",
        r"\b(.{0,N})\berror\b(.{0,N}?)$",
    ] {
        for bound in ["300", "1000", "5000"] {
            let pattern = shape.replace("N}", &format!("{bound}}}"));
            // A smaller partial DFA is built sooner, and leaves more to the NFA.
            let config = Config::default().size_limit(4096);
            let subject = load::subject(&Spec::regex(Dialect::Text, &pattern), &config);
            answers_in_a_small_thread(&pattern, &*subject, &windows(300));
        }
    }
}

#[test]
fn every_macro_takes_a_limit_that_is_enough() {
    #[derive(FromMatch)]
    #[pattern("(?<volts>[0-9]+)V", stack_limit = 2048 + 2048)]
    struct Reading {
        volts: u8,
    }

    #[derive(FromMatch)]
    #[pattern(stack_limit = 4096)]
    enum Reply {
        #[pattern("([0-9]+)V")]
        Volts(u8),
    }

    assert_eq!(Reading::parse("12V").unwrap().volts, 12);
    assert!(matches!(Reply::parse("12V"), Ok(Reply::Volts(12))));
    assert!(regex_dfa!("[0-9]+", stack_limit = 4096).is_match("12V"));
    assert!(regex_set!["[0-9]+", "V"; stack_limit = 4096].is_match("12V"));
    let mut stream = regex_stream!("V", search, stack_limit = 1024);
    stream.feed(b"12V");
    assert_eq!(stream.match_end(), Some(3));
}

/// The stack that `work` takes: how far down it overwrites a coat of paint.
#[inline(never)]
fn depth(work: &mut dyn FnMut()) -> usize {
    const PAINT: u8 = 0xA5;
    const DEEPEST: usize = 128 * 1024;
    #[inline(never)]
    fn paint() -> usize {
        black_box(&mut [PAINT; DEEPEST])
            .as_ptr()
            .expose_provenance()
    }

    let bottom = paint();
    black_box(work)();
    let mut lowest = bottom;
    // SAFETY: this part of the thread's stack is mapped, and the read is volatile.
    while unsafe { ptr::with_exposed_provenance::<u8>(lowest).read_volatile() } == PAINT {
        lowest += 1;
    }
    bottom + DEEPEST - lowest
}

/// The name of an operation, and something that uses it.
type Call<'a> = (&'a str, &'a dyn Fn(&str));

/// Holds each call to the figure that `stack_limit` has for its operation.
fn keep_to_their_figures(spec: Spec, config: Config, calls: &[Call]) {
    let report = load::compile(&spec, &config).unwrap().report;
    let long = "key=aab 温度=12 ".repeat(300) + &"ab".repeat(3000) + "c error key=1 END";
    // An attempt that fails, and skips after it, go deepest.
    let misses = "BEGIN error é END".to_owned() + &"-".repeat(200);
    let misses = misses.repeat(20) + "an error é END=1";
    let haystacks = ["key=12", "abababababababc", "é END", &long, &misses];
    for (name, call) in calls {
        let operation = report.operations.iter().find(|op| op.name == *name);
        let (stack, word) = (operation.unwrap().stack, size_of::<usize>());
        let figure = stack.scratch_bytes(true, word) as usize + stack.frames * word;
        let allowed = figure + usize::from(cfg!(debug_assertions)) * DEBUG_FRAMES;
        let depths = haystacks.map(|haystack| depth(&mut || call(haystack)));
        assert!(
            depths.iter().all(|&depth| depth <= allowed),
            "{name} of {spec:?}, {config}, takes {depths:?} bytes, over {allowed}"
        );
    }
}

/// A call, with a result that the optimiser must keep.
macro_rules! call {
    ($name:literal, |$text:ident| $call:expr) => {
        ($name, &|$text: &str| _ = black_box(&$call))
    };
}

macro_rules! regex_figures {
    ($regex:ident, $config:expr) => {
        keep_to_their_figures(
            Spec::regex(Dialect::Text, $regex.as_str()),
            $config,
            &[
                call!("is_match", |text| $regex.is_match(text)),
                call!("is_full_match", |text| $regex.is_full_match(text)),
                call!("find_prefix", |text| $regex.find_prefix(text)),
                call!("find", |text| $regex.find(text)),
                call!("find", |text| $regex.find_iter(text).count()),
                call!("captures", |text| $regex.captures(text)),
                call!("captures", |text| $regex.captures_iter(text).count()),
            ],
        )
    };
}

macro_rules! set_figures {
    ($set:expr, $config:expr) => {{
        static SET: const_dfa::RegexSet<2> = $set;
        keep_to_their_figures(
            Spec::new(Kind::Set, Dialect::Text, SET.patterns()),
            $config,
            &[
                call!("is_match", |text| SET.is_match(text)),
                call!("matches", |text| SET.matches(text)),
                call!("find_iter", |text| SET.find_iter(text).count()),
                call!("tokens", |text| SET.tokens(text).count()),
            ],
        )
    }};
}

#[test]
fn the_figure_of_stack_limit_is_true() {
    static WORDS: Regex = regex_dfa!(r"\b(\w+)=(\w+)");
    static SMALL: Regex = regex_dfa!(r"\b(\w+)=(\w+)", optimize = "size");
    static SKIPS: Regex = regex_dfa!("([a-z]+) (?:error|END)([^=]*)(=.)?");
    static PARTIAL: Regex = regex_dfa!("([ab]*)a([ab]{9})c", size_limit = 1000);
    static BITS: Regex = regex_dfa!(r"\b(\w+)=(\w+)", size_limit = 0);
    static PIKE: Regex = regex_dfa!("((?:abcdefghij){60}|[ab]+)(c|=)", size_limit = 0);

    if cfg!(debug_assertions) {
        aloud("SKIPPED: the exact figure of `stack_limit`, which is for `cargo test --release`");
    }
    let config = Config::default;
    regex_figures!(WORDS, config());
    regex_figures!(SMALL, config().for_size());
    regex_figures!(SKIPS, config());
    regex_figures!(PARTIAL, config().size_limit(1000));
    regex_figures!(BITS, config().size_limit(0));
    regex_figures!(PIKE, config().size_limit(0));
    regex_figures!(CONTEXT, config());
    set_figures!(regex_set![r"\w+", "=[^ ]*"], config());
    set_figures!(
        regex_set!["[ab]*a[ab]{9}c", r"\w+"; size_limit = 1000],
        config().size_limit(1000)
    );
    keep_to_their_figures(
        Spec::new(Kind::SearchStream, Dialect::Text, &[r"\w+ END"]),
        config(),
        &[call!("feed", |text| {
            regex_stream!(r"\w+ END", search).feed(text.as_bytes())
        })],
    );
}

#[test]
fn the_paint_shows_a_known_array() {
    let depth = depth(&mut || _ = black_box(&mut [0_u8; 20_000]));
    assert!((19_900..21_000).contains(&depth), "{depth}");
}
