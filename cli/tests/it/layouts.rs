//! Tables from spreadsheets, Markdown and textbooks.

use const_dfa_cli::{Meaning, Table};

const FIELDS: &str = "Initial State: {0}\nFinal States: {1}\n";
const ROWS: &str = "State a b E\n0 {0,1} {} {}\n1 {} {1} {0}\n";

#[track_caller]
fn read(text: &str) -> (Table, String) {
    let (table, notes) = Table::read(text.as_bytes()).unwrap_or_else(|e| panic!("{e}\n{text}"));
    (table, notes.join("\n"))
}

#[test]
fn every_layout_gives_the_clean_table() {
    let clean = read(&format!("{FIELDS}{ROWS}"));
    let rows = [
        "State,a,b,E\n0,\"{0,1}\",{},{}\n1,{},{1},{0}",
        "State, a, b, E\n0, {0,1}, {}, {}\n1, {}, {1}, {0}",
        "State , a , b , E\n0 , 0 1 , , \n1 , , 1 , 0",
        "\"State\",\"a\",\"b\",\"E\"\n\"0\",\"0,1\",\"\",\"\"\n\"1\",\"\",\"1\",\"0\"",
        ",State,a,b,E,,\n,0,\"0, 1\",,,,\n,,,,,,\n,1,,1,0,,",
        "State;a;b;E\n0;0,1;;\n1;;1;0",
        "State;a;b;E\n0;{0;1};-;-\n1;-;1;0",
        "| State | a | b | E |\n|:--|---|:-:|--:|\n| 0 | {0, 1} | | |\n| 1 | | 1 | 0 |",
        "**State** | `a` | `b` | E\n--- | --- | --- | ---\n0 | `{0,1}` | |\n1 | | 1 | 0",
        "State\ta\tb\tE\n0\t0 1\t\t\n1\t\t1\t0",
        "\tState\ta\tb\tE\n\t0\t0, 1\t\t\n\t1\t\t1\t0",
        "State\ta\tb\tE\n0\t{0,1}\t\t{}\t{}\t\n1\t{} {1}\t{0}",
        "a b E State\n{0,1} {} {} 0\n{} {1} {0} 1",
        "a,State,b,E\n0 1,0,,\n,1,1,0",
        "State a b E\n0 {0,1} φ ø\n1 {φ} {1} {0}",
        "State a b E # E, or epsilon\n0 {0,1} {} {} # the start state\n1 {} {1} {0}#end",
        "State,a,b,E,# note\n0,0 1,,,# one, two\n\"# a, b\",,,\n1,,1,0,",
        "State a b E\n->0 {0,1} {} {}\n*1 {} {1} {0}",
    ];
    for rows in rows {
        assert_eq!(read(&format!("{FIELDS}{rows}")), clean, "{rows}");
    }
    let files = [
        "State a b E\n-> 0 {0,1} {} {}\n* 1 {} {1} {0}",
        "State a b E\n→0 {0,1} {} {}\n1* {} {1} {0}",
        ",State,a,b,E\n->,0,0 1,,\n*,1,,1,0",
        "|State|a|b|E|\n|-|-|-|-|\n|→ 0|0,1|||\n|\\*1||1|0|",
        "sep=;\nInitial State;0;;\nFinal States:;{1};;\nTotal States: 2;;;\nState;a;b;E\n0;0,1;;\n1;;1;0",
        "State table\n**Initial State:** 0 # here\na b E State\n{0,1} {} {} 0\n{} {1} {0} 1\nFinal States: 1",
    ];
    for file in files {
        assert_eq!(read(file), clean, "{file}");
    }
}

#[test]
fn what_could_be_punctuation_stays_a_symbol_or_a_state() {
    for symbol in ["#", ",", ";", "|", "\"", "{", "*"] {
        let quoted = format!("\"{}\"", symbol.replace('"', "\"\""));
        for rows in [
            format!("State {symbol} a\n0 1 0\n1 0 1"),
            format!("State\t{symbol}\ta # comment\n0\t1\t0\n1\t0\t1"),
            format!("State,{quoted},a\n0,1,0\n1,0,1"),
        ] {
            let (table, _) = read(&format!("{FIELDS}{rows}"));
            assert!(
                table.accepts(&table.input(format!("{symbol}a").as_bytes()).unwrap()),
                "{rows}"
            );
        }
    }
    assert_eq!(
        read("State\ta\n->start_state\t-\n*final_state\t-")
            .0
            .rows
            .len(),
        2
    );
    let (table, _) = read("State a\n->q φ\n*φ ø");
    assert_eq!(
        (&*table.rows[0].moves, &*table.rows[1].moves),
        (&[(0, 1)][..], &[][..])
    );
}

#[test]
fn a_row_that_can_be_cut_in_two_ways_draws_a_note() {
    for (row, moves, note) in [
        ("0\t0 1\t", [(0, 0), (0, 1)], "line 4: tabs end the cells"),
        ("0\t\t0 1", [(1, 0), (1, 1)], "line 4: tabs end the cells"),
        (
            "0\t0 1",
            [(0, 0), (1, 1)],
            "line 4: states with spaces between them are taken as a cell each",
        ),
    ] {
        let (table, notes) = read(&format!("{FIELDS}State\ta\tb\n{row}\n1\t\t"));
        assert_eq!(table.rows[0].moves, moves);
        assert!(notes.starts_with(note), "{notes}");
    }
}

#[test]
fn a_heading_that_could_be_epsilon_draws_a_note() {
    let epsilon = |headings: &str| {
        let (table, notes) = read(&format!("State {headings}\n->*0 0 0 0"));
        let column = table
            .columns
            .iter()
            .position(|c| c.meaning == Meaning::Epsilon);
        // Without its epsilon column, no other may take that place.
        let printed = read(&table.without_epsilon().unwrap().to_string()).0;
        let is_free =
            |&(column, _): &(usize, usize)| printed.columns[column].meaning == Meaning::Epsilon;
        assert!(!printed.rows[0].moves.iter().any(is_free), "{printed}");
        (column, notes)
    };
    for heading in [
        "λ", "Λ", "lambda", "LAMBDA", "ɛ", "∈", "є", "𝜀", "<eps>", "ε-moves",
    ] {
        let (column, notes) = epsilon(&format!("a {heading} b"));
        assert!(
            column == Some(1) && notes.contains(&format!("`{heading}` is taken as epsilon")),
            "{notes}"
        );
        let (column, notes) = epsilon(&format!("a {heading} E"));
        assert!(
            column == Some(2) && notes.contains(&format!("`{heading}` is taken as a")),
            "{notes}"
        );
        assert_eq!(
            epsilon(&format!("a {heading} eps")),
            (Some(2), String::new())
        );
    }
    assert_eq!(epsilon("a b [λ]"), (None, String::new()));
    assert_eq!(epsilon("D E λ").0, Some(2));
    for headings in ["κ λ μ", "true false null"] {
        assert!(matches!(epsilon(headings), (None, notes) if notes.contains("is taken as a")));
    }
}

#[test]
fn a_mistake_in_any_layout_is_told_with_its_line() {
    for (rows, message) in [
        (
            "State,a,b\n0,1\n1,,",
            "line 4: the row of state 0 is too short",
        ),
        (
            "State,a,b\n0,0,1,1\n1,,",
            "line 4: the row of state 0 is too long",
        ),
        (
            "State,a,,b\n0,1,,\n1,,0,",
            "line 5: the row of state 1 is too long",
        ),
        (
            "State,a\n0,1\n,1",
            "line 5: a row must start with one state",
        ),
        (
            "State,a b\n0,1\n1,1",
            "line 3: the heading `a b` holds white space",
        ),
        (
            "|State|a|\n|0|1|\n|**1**|1|",
            "line 5: a state has more than one `*`",
        ),
        (
            "State a\n*0 1\n*1 1",
            "line 4: `Final States` on line 2 and the marks `*` disagree on state 0",
        ),
        ("State a\n0 1\n->1 1", "the marks `->` disagree"),
        ("State a\n0 *1\n1 1", "line 4: `*1` is not a state"),
    ] {
        let error = Table::read(format!("{FIELDS}{rows}").as_bytes())
            .unwrap_err()
            .to_string();
        assert!(error.contains(message), "{error}");
    }
    let error = Table::read(b"State a\n->0 1\n->*1 1")
        .unwrap_err()
        .to_string();
    assert_eq!(error, "line 3: there must be one initial state, not 2");
}
