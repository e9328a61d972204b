//! Sets that are taken apart, against `regex`: as a whole, and rule by rule.

use const_dfa::{RegexSet, bytes, regex_set};
use const_dfa_compiler::{Kind, Use};
use const_dfa_tests::compare::{check, check_valid};
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::pattern::{Palette, Patterns};
use const_dfa_tests::generate::{below, pick};
use const_dfa_tests::load;
use const_dfa_tests::operation::{Answer, Operation};
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};
use fastrand::Rng;

/// The kinds of rule that real files have. `W` stands for a word.
const SHAPES: &[&str] = &[
    r"(W)/(\d+)(?:\.(\d+)|)",
    r"^(W)[ /]?(\d*)",
    r"W.{1,40}(W)",
    r"^.{0,100}?(\w{0,9}W)\b",
    r"(?i)[\w.-]{0,50}?(?:W|W)\s{0,3}=([a-f0-9]{4,8})(?:[\s;]|$)",
    r"\b(W_[a-z]{5})\b",
    r"\w+W",
    r"W[^;]*;",
    r"(?m)^W$",
    r"\d{2}-\d{2}",
    r"W|[xyz]!",
];

fn rule(rng: &mut Rng) -> String {
    let shape = pick(rng, SHAPES);
    let mut word = || {
        String::from_iter(
            (0..3 + below(rng, 7)).map(|_| pick(rng, &['a', 'b', 'e', 'K', 's', 'é'])),
        )
    };
    let mut parts = shape.split('W');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |rule, part| rule + &word() + part)
}

fn apart() -> [Config; 3] {
    [Use::Auto, Use::Always, Use::Never].map(|setting| Config::paths(setting).apart())
}

#[test]
fn seeded_rules() {
    let rng = &mut rng("rules");
    for _ in 0..scaled(24) {
        let rules: Vec<_> = (0..2 + below(rng, 6)).map(|_| rule(rng)).collect();
        let spec = Spec::new(
            Kind::Set,
            pick(rng, &[Dialect::Text, Dialect::Bytes]),
            &rules,
        );
        check_valid(&spec, &apart(), &Haystacks::new(rng, &spec).batch(12, 3));
    }
}

#[test]
fn seeded_trees() {
    let (rng, mut checked) = (&mut rng("rule trees"), 0);
    for _ in 0..scaled(90) {
        let (dialect, palette, extended) = pick(
            rng,
            &[
                (Dialect::Text, Palette::ASCII, false),
                (Dialect::Text, Palette::UNICODE, false),
                (Dialect::Bytes, Palette::RAW, false),
                (Dialect::Text, Palette::ASCII, true),
            ],
        );
        let mut draw = Patterns { rng, palette };
        let rules = [(); 3].map(|()| match (extended, draw.rng.bool()) {
            (true, true) => draw.searchable_with_subsearch(),
            (false, true) => draw.searchable(),
            _ => draw.tree(3),
        });
        let spec = Spec {
            extended,
            ..Spec::new(Kind::Set, dialect, &rules)
        };
        let longest = if extended { 300 } else { usize::MAX };
        let haystacks = Haystacks::new(rng, &spec).at_most(longest).batch(8, 1);
        checked += check(&spec, &apart()[..2], &haystacks);
    }
    assert!(checked >= scaled(90), "only {checked} compiled");
}

/// The literal of such a rule goes on into the line end, which the last line may lack.
#[test]
fn a_rule_that_ends_a_line_matches_at_the_end_of_the_haystack() {
    for word in (1..=12).map(|len| &"quickbrownfx"[..len]) {
        let lines =
            ["", "a\n", &"-".repeat(200)].map(|before| format!("{before}{word}").into_bytes());
        for rule in [format!("(?m){word}$"), format!("(?m)^{word}$")] {
            for kind in [Kind::Set, Kind::Regex] {
                check_valid(&Spec::new(kind, Dialect::Text, &[&rule]), &apart(), &lines);
            }
        }
    }
}

/// No option asks for this: the set is too large for one automaton.
#[test]
fn hundreds_of_rules_run_in_a_small_thread() {
    let rng = &mut rng("many rules");
    let rules: Vec<_> = (0..700).map(|_| rule(rng)).collect();
    let spec = Spec::new(Kind::Set, Dialect::Ascii, &rules);
    let compiled = load::compile(&spec, &Config::default()).unwrap();
    let operations = &compiled.report.operations;
    assert!(
        operations
            .iter()
            .all(|it| it.strategy.starts_with("taken apart"))
    );
    assert!(
        operations
            .iter()
            .all(|it| it.stack_bytes + 8 * it.stack.frames < 56 * 1024)
    );

    let set = load::wrap(&spec, &compiled, &load::intern).unwrap();
    // With `ascii`, `K` and `s` have no partner outside ASCII. These texts hold none.
    let peer = |pattern: &String| regex::Regex::new(pattern).unwrap();
    let peers: Vec<_> = spec.oracle_patterns().iter().map(peer).collect();
    for haystack in Haystacks::new(rng, &spec).batch(12, 0) {
        let text = String::from_utf8_lossy(&haystack).replace(['\u{17F}', '\u{212A}', 'É'], "");
        let matching = Vec::from_iter((0..rules.len()).filter(|&it| peers[it].is_match(&text)));
        let answer = |operation| set.answer(operation, text.as_bytes());
        assert_eq!(
            answer(Operation::FirstMatch),
            Answer::Offset(matching.first().copied()),
            "{text:?}"
        );
        assert_eq!(
            answer(Operation::Matches),
            Answer::Patterns(matching),
            "{text:?}"
        );
    }
}

#[test]
fn a_set_through_the_macro() {
    static RULES: RegexSet<3> = regex_set![
        r"(?i)[\w.-]{0,50}?token[ =]+(?<key>[a-z0-9]{8,600})",
        r"Chrome.{1,600}Edge/(\d+)",
        r"Chrome/(\d+)";
        ascii, size_limit = 4096
    ];
    assert!(format!("{RULES:?}").contains("matches: NFA"));
    let text = "Chrome/70 my.TOKEN = 0123abcd Edge/18";
    assert_eq!(
        (RULES.first_match(text), RULES.first_match(&text[..9])),
        (Some(0), Some(2))
    );
    assert!(RULES.matches(text).matched_all() && !RULES.is_match("Edge/18"));
    assert!(
        RULES
            .find_iter(text)
            .map(|it| (it.pattern(), it.range()))
            .eq([(1, 0..37)])
    );
    assert_eq!(
        &RULES.get(0).unwrap().captures(text).unwrap()["key"],
        "0123abcd"
    );
    assert!(RULES.get(3).is_none());
}

#[test]
fn no_group_is_lost_past_the_fifteenth() {
    static RULES: bytes::RegexSet<2> = regex_set![
        b"x",
        b"(a)(b)(c)(d)(e)(f)(g)(h)(i)(j)(k)(l)(m)(n)(o)(p)(q)?(r+)(?<last>s)"
    ];
    let (rule, text) = (
        RULES.get(1).unwrap(),
        b"- abcdefghijklmnoprrs abcdefghijklmnopqrs",
    );
    let peer = regex::bytes::Regex::new(rule.as_str()).unwrap();
    assert_eq!(rule.captures_iter(text).count(), 2);
    for (ours, theirs) in rule.captures_iter(text).zip(peer.captures_iter(text)) {
        let expected = Vec::from_iter(theirs.iter().map(|group| Some(group?.range())));
        assert_eq!(
            Vec::from_iter(ours.iter().map(|group| Some(group?.range()))),
            expected
        );
        assert_eq!(
            (ours.len(), &ours["last"], &ours[18]),
            (20, &b"s"[..], &theirs[18])
        );
        assert!(ours.get(20).is_none());
    }
}

/// One pattern whose branches are rules is searched as their set would be.
#[test]
fn seeded_alternations() {
    let rng = &mut rng("alternations");
    for _ in 0..scaled(16) {
        let branches: Vec<_> = (0..2 + below(rng, 4))
            .map(|_| format!("(?:{})", rule(rng)))
            .collect();
        let spec = Spec::regex(
            pick(rng, &[Dialect::Text, Dialect::Bytes]),
            &branches.join("|"),
        );
        let configs = apart().map(|config| config.size_limit(0));
        check_valid(
            &spec,
            &configs[..2],
            &Haystacks::new(rng, &spec).batch(10, 2),
        );
    }
}
