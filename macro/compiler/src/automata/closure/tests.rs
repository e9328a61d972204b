use regex_syntax::hir::Look;

use super::*;
use crate::automata::Symbols;

/// Each state that reads has its own number as its class.
fn nfa() -> Nfa {
    let save = |slot, next| State::Save { slot, next };
    let read = |class| State::Read { class, next: 0 };
    let states = vec![
        State::Split(1, 7),
        save(2, 2),
        State::Split(3, 5),
        save(3, 4),
        read(4),
        State::Look {
            look: Look::Start,
            next: 6,
        },
        State::Match(6),
        State::Split(0, 8),
        read(8),
        State::Split(10, 11),
        State::Fail,
        save(4, 12),
        read(12),
    ];
    Nfa {
        entries: Vec::new(),
        states,
        start: 0,
        symbols: Symbols::plain(13),
        reversed: false,
    }
}

/// Each thread's state, origin and saved slots.
fn threads(
    closure: &mut Closure,
    from: &[u32],
    behind: Kind,
    cut: bool,
) -> Vec<(u32, u32, Vec<u32>)> {
    closure.compute(from, Some((behind, Kind::Other)), cut);
    let describe = |&thread: &Thread| match thread.state {
        State::Read { class: id, .. } | State::Match(id) => {
            (id, thread.origin, closure.saved(thread))
        }
        other => panic!("a thread stopped at {other:?}"),
    };
    closure.threads.iter().map(describe).collect()
}

#[test]
fn threads_come_best_first_and_once_each() {
    let nfa = nfa();
    let closure = &mut Closure::new(&nfa);
    let all = [
        (4, 0, vec![3, 2]),
        (6, 0, vec![2]),
        (8, 0, vec![]),
        (12, 2, vec![4]),
    ];
    assert_eq!(threads(closure, &[0, 8, 9], Kind::Edge, false), all);
    assert_eq!(closure.work, nfa.states.len());
    assert_eq!(threads(closure, &[0, 8, 9], Kind::Edge, true), all[..2]);
}

#[test]
fn a_failed_assertion_ends_only_its_own_thread() {
    let expected = [(4, 0, vec![3, 2]), (8, 0, vec![])];
    assert_eq!(
        threads(&mut Closure::new(&nfa()), &[0], Kind::Other, true),
        expected
    );
}

#[test]
fn the_textbook_closure_holds_every_state_on_the_way() {
    assert_eq!(epsilon_closure(&nfa(), &[7]), [0, 1, 2, 3, 4, 5, 7, 8]);
    assert_eq!(epsilon_closure(&nfa(), &[9, 6]), [6, 9, 10, 11, 12]);
    assert_eq!(epsilon_closure(&nfa(), &[]), []);
}
