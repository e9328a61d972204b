//! The DFA that rules out most of a prefilter's candidates. It may let too many pass.

use super::build::likeliest_states;
use super::columns::Columns;
use crate::automata::{Budget, Dfa, Goal, Semantics, minimize, subset};
use crate::options::Options;
use crate::pattern::Pattern;
use crate::syntax::{Classes, Expr, Repeat};

/// So many of a class in a row are rare enough, however many more are asked for.
const TELLING: u32 = 12;

/// A repetition with no more optional turns than this takes few states.
const FEW: u32 = 3;

/// The anchored DFA that finds the first end of any of `rests`, or of something like them.
pub(super) fn verifier(pattern: &Pattern, rests: &[Expr], options: &Options) -> Option<Dfa> {
    let any = Expr::alternation(rests.to_vec()).without(|leaf| matches!(leaf, Expr::Accept(_)));
    let (goal, limit) = (Goal::anchored(Semantics::Earliest), options.size_limit);
    let build = |expr: &Expr, bytes: usize| {
        let nfa = pattern.nfa_of(expr, false);
        subset(&nfa, goal, Budget::for_size(bytes), &mut |_| {})
    };
    let mut dfa = build(&any, limit / 16);
    if dfa.is_partial() {
        // It may spend more where there are more literals to tell apart.
        let bytes = limit / 16 * rests.len().min(16);
        dfa = build(&uncounted(&any, &pattern.classes), bytes);
    }
    let dfa = minimize(&dfa);
    let size = Columns::new(&dfa, None, false).size(&pattern.alphabet);
    likeliest_states(&dfa, |states| size.bytes(states) <= limit)
}

/// A copy that matches more, since it counts less: `.{0,20}[0-9]{32}` becomes `.*[0-9]{12,}`.
fn uncounted(expr: &Expr, classes: &Classes) -> Expr {
    let each = |parts: &[Expr]| Vec::from_iter(parts.iter().map(|part| uncounted(part, classes)));
    match expr {
        Expr::Concat(parts) => Expr::Concat(each(parts)),
        Expr::Alternation(branches) => Expr::Alternation(each(branches)),
        Expr::Repeat(body, repeat) => {
            let min = repeat.min.min(TELLING);
            let repeat = match (&**body, repeat.max) {
                (&Expr::Class(class), Some(max))
                    if max > min + FEW && soon_ends(class, classes) =>
                {
                    Repeat {
                        min,
                        max: None,
                        ..*repeat
                    }
                }
                _ => *repeat,
            };
            Expr::Repeat(Box::new(uncounted(body, classes)), repeat)
        }
        leaf => leaf.clone(),
    }
}

/// Whether ordinary text ends a run of the class within a line.
fn soon_ends(class: u32, classes: &Classes) -> bool {
    let ranges = &classes.get(class).ranges;
    let holds = |byte: u8| (ranges.iter()).any(|&(low, high)| (low..=high).contains(&byte.into()));
    !(holds(b'\n') && holds(b'e'))
}
