//! Which states subset construction makes, in what order, and when it gives up.

mod semantics;

use super::*;
use crate::automata::{State, Symbols, minimize};
use crate::tests::{AMPLE, determinize, pattern};
use State::{Match, Split};

fn read(class: u32, next: u32) -> State {
    State::Read { class, next }
}

/// An NFA that starts at state 0, over symbols with these shares of the text.
fn nfa(weights: &[f32], states: Vec<State>) -> Nfa {
    let mut symbols = Symbols::plain(weights.len());
    for (symbol, &weight) in symbols.all.iter_mut().zip(weights) {
        symbol.weight = weight;
    }
    Nfa {
        entries: Vec::new(),
        states,
        start: 0,
        symbols,
        reversed: false,
    }
}

/// The NFA states of each DFA state, in the order marked.
fn marks(nfa: &Nfa, goal: Goal) -> Vec<Vec<u32>> {
    let mut marks = Vec::new();
    subset(nfa, goal, AMPLE, &mut |step| {
        if let Step::Mark { set, .. } = step {
            marks.push(set.to_vec());
        }
    })
    .unwrap();
    marks
}

#[test]
fn takes_the_textbook_steps() {
    // `(a|b)*abb`.
    #[rustfmt::skip]
    let states = vec![
        Split(1, 7), Split(2, 4), read(0, 3), Split(6, 6), read(1, 5), Split(6, 6), Split(1, 7),
        read(0, 8), read(1, 9), read(1, 10), Match(0),
    ];
    let (nfa, mut steps) = (nfa(&[0.01, 0.99], states), Vec::new());
    let goal = Goal::anchored(Semantics::Textbook);
    let dfa = subset(&nfa, goal, AMPLE, &mut |step| match step {
        Step::Start { state, set } => steps.push(format!("start {state} {set:?}")),
        Step::Mark { state, set } => steps.push(format!("{state} {set:?}:")),
        Step::Move {
            symbol,
            moved,
            state,
            ..
        } => {
            *steps.last_mut().unwrap() += &format!(" {symbol} {moved:?} {state};");
        }
    })
    .unwrap();
    let expected = [
        "start 1 [0, 1, 2, 4, 7]",
        "1 [0, 1, 2, 4, 7]: 0 [3, 8] 2; 1 [5] 3;",
        "2 [1, 2, 3, 4, 6, 7, 8]: 0 [3, 8] 2; 1 [5, 9] 4;",
        "3 [1, 2, 4, 5, 6, 7]: 0 [3, 8] 2; 1 [5] 3;",
        "4 [1, 2, 4, 5, 6, 7, 9]: 0 [3, 8] 2; 1 [5, 10] 5;",
        "5 [1, 2, 4, 5, 6, 7, 10]: 0 [3, 8] 2; 1 [5] 3;",
    ];
    assert_eq!(steps, expected);
    assert_eq!(dfa.roles[5], Role::Match(0));
    assert_eq!(minimize(&dfa).live_states(), 4);
}

#[test]
fn remembering_n_symbols_takes_two_to_the_n_states() {
    for n in 1..=6 {
        let nfa = pattern(&format!("[ab]*a[ab]{{{}}}", n - 1)).nfa();
        assert_eq!(
            minimize(&determinize(&nfa, Goal::FULL)).live_states(),
            1 << n
        );
    }
}

#[test]
fn order_tells_states_apart_only_where_it_is_preference() {
    // One symbol leads to 7 and 8. The other leads to 8, 7 and 8 again.
    #[rustfmt::skip]
    let nfa = nfa(&[0.5, 0.5], vec![
        Split(1, 2), read(0, 7), Split(3, 4), read(0, 8), Split(5, 6), read(1, 8), Split(9, 10),
        State::Fail, State::Fail, read(1, 7), read(1, 8),
    ]);
    assert_eq!(marks(&nfa, Goal::FULL), [&[0][..], &[7, 8]]);
    let preferring = Goal::anchored(Semantics::LeftmostFirst);
    assert_eq!(marks(&nfa, preferring), [&[0][..], &[7, 8], &[8, 7]]);
}

#[test]
fn the_last_symbol_is_remembered_only_before_an_assertion() {
    let states = |text| determinize(&pattern(text).nfa(), Goal::FULL).live_states();
    assert_eq!(states(r"[a ]x(?-u:\b)"), 3);
    assert_eq!(states(r"[a ](?-u:\b)x"), 4);
    // Two to start in, and then one for each symbol read.
    assert_eq!(states(r"(?-u:\b)[a ]x"), 4);
}

#[test]
fn a_search_is_idle_only_with_no_match_under_way() {
    let nfa = nfa(&[0.5, 0.5], vec![read(0, 1), read(0, 2), Match(0)]);
    let dfa = determinize(&nfa, Goal::unanchored(Semantics::Overlapping));
    let role = |symbols: &[usize]| {
        let step = |state: u32, &symbol: &usize| dfa.row(state as usize)[symbol];
        dfa.roles[symbols.iter().fold(dfa.starts[0], step) as usize]
    };
    assert_eq!([role(&[]), role(&[1]), role(&[0, 1])], [Role::Idle; 3]);
    assert_eq!([role(&[0]), role(&[0, 0]), role(&[2])], [Role::Plain; 3]);
    assert!(
        [0, 1]
            .iter()
            .all(|&last| role(&[0, 0, last]).label().is_some())
    );
}

#[test]
fn it_gives_up_at_the_first_row_that_does_not_fit() {
    let nfa = pattern("[ab]*a[ab]{3}").nfa();
    let whole = determinize(&nfa, Goal::FULL);
    for rows in 1..whole.states() {
        let budget = Budget {
            cells: rows * whole.width,
            ..AMPLE
        };
        let expected = (rows < whole.live_states()).then_some(OverBudget { marked: rows });
        assert_eq!(
            subset(&nfa, Goal::FULL, budget, &mut |_| {}).err(),
            expected
        );
    }
}

#[test]
fn every_kind_of_work_counts_against_the_budget() {
    let finishes = |nfa: &Nfa, semantics, work| {
        let budget = Budget { work, ..AMPLE };
        subset(nfa, Goal::anchored(semantics), budget, &mut |_| {}).is_ok()
    };
    // Each has 200 of something to go through before its last state.
    let tail = [read(0, 201), Match(0)];
    let epsilons = (1..=200).map(|next| Split(next, next)).chain(tail);
    let long_closure = nfa(&[1.0], epsilons.collect());
    let wide_rows = nfa(&[0.005; 200], vec![read(0, 1), Match(0)]);
    let mut wide_class = wide_rows.clone();
    wide_class.symbols.classes[0] = (0..200).collect();
    let mut many_states = nfa(&[1.0], vec![read(0, 1), Match(0)]);
    many_states.states.resize(200, State::Fail);
    for (nfa, semantics, too_little, enough) in [
        (&long_closure, Semantics::Full, 200, 300),
        (&wide_rows, Semantics::Full, 400, 700),
        (&wide_class, Semantics::Full, 2000, 3000),
        (&many_states, Semantics::Textbook, 3000, 4500),
    ] {
        assert!(
            !finishes(nfa, semantics, too_little),
            "{too_little} is enough"
        );
        assert!(finishes(nfa, semantics, enough), "{enough} is too little");
    }
}

#[test]
fn a_tiny_size_limit_leaves_room_to_minimise() {
    let nfa = pattern("[ab]*a[ab]{8}").nfa();
    assert!(subset(&nfa, Goal::FULL, Budget::for_size(0), &mut |_| {}).is_ok());
}
