//! Random tables and patterns, in process, against plain references.

use const_dfa_cli::class::Namer;
use const_dfa_cli::{Determinized, Table};
use const_dfa_compiler::{Kind, Options, Pattern};
use fastrand::Rng;

use crate::fixture;

fn read(text: &str) -> Table {
    Table::read(text.as_bytes())
        .unwrap_or_else(|error| panic!("{error} in\n{text}"))
        .0
}

/// The NFA and all that is made from it, each printed and read back.
fn forms(nfa: &Table) -> [Table; 4] {
    let built = Determinized::new(nfa).unwrap();
    let forms = [
        nfa.clone(),
        nfa.without_epsilon().unwrap(),
        built.dfa(false),
        built.dfa(true),
    ];
    for dfa in &forms[2..] {
        assert!(
            dfa.rows
                .iter()
                .all(|row| row.moves.is_sorted_by(|a, b| a.0 < b.0)),
            "{dfa}"
        );
    }
    forms.map(|table| read(&table.to_string()))
}

fn accepts(table: &Table, text: &str) -> bool {
    table.accepts(&table.input(text.as_bytes()).unwrap())
}

fn texts(letters: &str, longest: usize) -> Vec<String> {
    let mut texts = vec![String::new()];
    for _ in 0..longest {
        let longer = texts
            .iter()
            .flat_map(|text| letters.chars().map(move |c| format!("{text}{c}")));
        texts = [String::new()].into_iter().chain(longer).collect();
    }
    texts
}

#[test]
fn random_nfas_accept_the_same_strings_as_their_dfas() {
    let texts = texts("ab", 6);
    let mut verdicts = [0; 2];
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let (count, base) = (rng.usize(1..9), rng.usize(0..2));
        let start = rng.usize(..count);
        // Sets of states are bit masks. The columns are a, b and epsilon.
        let mut set = || (0..rng.usize(..3)).fold(0u32, |set, _| set | 1 << rng.usize(..count));
        let finals = set();
        let rows: Vec<[u32; 3]> = (0..count).map(|_| [set(), set(), set() & set()]).collect();
        let members = |set: u32| (0..count).filter(move |state| set >> state & 1 == 1);
        let show = |set| {
            format!(
                "{{{}}}",
                members(set)
                    .map(|s| format!("{} ", s + base))
                    .collect::<String>()
            )
        };
        let mut file = format!(
            "Initial State: {}\nFinal States: {}\nState a b E\n",
            start + base,
            show(finals)
        );
        for (state, row) in rows.iter().enumerate() {
            file += &format!("{} {}\n", state + base, row.map(show).join(" "));
        }

        let step =
            |set, column: usize| members(set).fold(0, |next, state| next | rows[state][column]);
        let close = |set| (0..count).fold(set, |set, _| set | step(set, 2));
        let forms = forms(&read(&file));
        for text in &texts {
            let end = text.bytes().fold(close(1 << start), |set, c| {
                close(step(set, (c - b'a').into()))
            });
            let expected = end & finals != 0;
            verdicts[usize::from(expected)] += 1;
            for form in &forms {
                assert_eq!(
                    accepts(form, text),
                    expected,
                    "{text:?} in\n{file}as\n{form}"
                );
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
}

#[test]
fn the_tables_of_random_patterns_agree_with_regex() {
    const ATOMS: &str = r#"a e E ε \x20 " \\ \n . [^a] [a-f] \w \W \d \s \p{Greek} [\pL--e] [\w\\] (?i:e) ^ $ (?m:^) (?m:$) \b \B (?-u:\b) \< \>"#;
    let atoms: Vec<&str> = ATOMS.split(' ').collect();
    let texts = texts("aeEε \"\\\n7☃", 2);
    let mut accepted = 0;
    for seed in 0..120 {
        let mut rng = Rng::with_seed(seed);
        let mut piece = || {
            let suffix = rng.choice(["", "", "*", "?", "+", "|"]).unwrap();
            format!("(?:{}){suffix}", rng.choice(&atoms).unwrap())
        };
        let source = [piece(), piece(), piece()].concat();
        let pattern = Pattern::new(&[&source], Kind::Regex, &Options::default()).unwrap();
        let forms = forms(&Table::of_pattern(&pattern, &Namer::new(&source)).unwrap());
        let regex = regex::Regex::new(&format!(r"\A(?:{source})\z")).unwrap();
        for text in &texts {
            let expected = regex.is_match(text);
            accepted += usize::from(expected);
            for form in &forms {
                assert_eq!(
                    accepts(form, text),
                    expected,
                    "{source} on {text:?} as\n{form}"
                );
            }
        }
    }
    assert!(accepted > 500, "{accepted}");
}

#[test]
fn the_name_of_a_class_is_exact() {
    let classes = [
        r"\w",
        r"\D",
        r"\s",
        r"\pL",
        r"\p{Greek}",
        r"\P{Lu}",
        "[a-f]",
        r"[\^\-\]&~_]",
    ];
    for seed in 0..60 {
        let mut rng = Rng::with_seed(seed);
        let mut class = || {
            let operator = rng.choice(["", "--", "&&", "~~"]).unwrap();
            format!(
                "[{}{operator}{}]",
                rng.choice(classes).unwrap(),
                rng.choice(classes).unwrap()
            )
        };
        let source = format!(r"{}?{}?\w", class(), class());
        let pattern = Pattern::new(&[&source], Kind::Regex, &Options::default()).unwrap();
        let nfa = Table::of_pattern(&pattern, &Namer::new(&source)).unwrap();
        for (printed, read) in nfa.columns.iter().zip(read(&nfa.to_string()).columns) {
            assert!(*printed == read, "{} in {source}", read.heading);
        }
    }
}

#[test]
fn a_damaged_table_is_read_or_refused() {
    let clean = fixture("ends-in-abb.nfa").into_bytes();
    let mut outcomes = [0; 2];
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let mut file = clean.clone();
        for _ in 0..rng.usize(1..3) {
            let at = rng.usize(..file.len());
            file[at] = rng.choice(*b"{}, \n:#-\\[019eE\0\xCE\xFF").unwrap();
        }
        let table = Table::read(&file);
        outcomes[usize::from(table.is_ok())] += 1;
        if let Ok((table, _)) = table {
            assert_eq!(forms(&table)[0].rows, table.rows);
        }
    }
    assert!(outcomes.iter().all(|&count| count > 50), "{outcomes:?}");
}
