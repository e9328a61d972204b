//! Finds the group boundaries that lie at a fixed distance from another, and so
//! need no tracking.

use crate::pattern::Pattern;
use crate::syntax::{Classes, Expr};

/// `slot` is `distance` after `base`, or before it if `base` is the match's end.
/// It is unset if `base` is, or is no slot.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Offset {
    pub slot: u32,
    pub base: u32,
    pub distance: usize,
}

const START: u32 = 0;
const END: u32 = 1;

/// An offset is worked out for every match, but a tracked group costs only when
/// it takes part. Past this many in branches and loops, as in a lexer, they are tracked.
const MAX_NESTED: usize = 8;

/// Also gives the expression with just the other boundaries, if there are any.
pub(super) fn find(pattern: &Pattern, enabled: bool) -> (Vec<Offset>, Option<Expr>) {
    let mut offsets = Vec::new();
    if enabled && pattern.groups.len() > 1 {
        let mut parts = pattern.expr.parts();
        // The parts after the last one of varying length are measured from the end.
        let mut distance = 0;
        while let [earlier @ .., last] = parts
            && let Some(length) = last.length(&pattern.classes).fixed()
        {
            match *last {
                Expr::Save(slot) => offsets.push(Offset {
                    slot,
                    base: END,
                    distance,
                }),
                _ if has_saves(last) => break,
                _ => distance += length,
            }
            parts = earlier;
        }
        let mut nested = Vec::new();
        chain(
            parts,
            Some(START),
            &pattern.classes,
            &mut offsets,
            &mut nested,
        );
        if nested.len() <= MAX_NESTED {
            offsets.extend(nested);
        }
    }
    let mut computed = vec![false; 2 * pattern.groups.len()];
    offsets
        .iter()
        .for_each(|offset| computed[offset.slot as usize] = true);
    let tracked = pattern
        .expr
        .without(|leaf| matches!(leaf, Expr::Save(slot) if computed[*slot as usize]));
    let any = has_saves(&tracked);

    // A group that was optimised away, as in `(a){0}`, has no boundaries at all.
    pattern.expr.for_each_leaf(&mut |leaf| {
        if let Expr::Save(slot) = leaf {
            computed[*slot as usize] = true;
        }
    });
    let absent = (2..computed.len() as u32).filter(|&slot| !computed[slot as usize]);
    offsets.extend(absent.map(|slot| Offset {
        slot,
        base: computed.len() as u32,
        distance: 0,
    }));
    (offsets, any.then_some(tracked))
}

/// The parts of one sequence all take part together, so within it a boundary
/// can be measured from the one before, even in a loop.
fn chain(
    parts: &[Expr],
    mut base: Option<u32>,
    classes: &Classes,
    offsets: &mut Vec<Offset>,
    nested: &mut Vec<Offset>,
) {
    let mut distance = 0;
    for part in parts {
        match (part, base, part.length(classes).fixed()) {
            (&Expr::Save(slot), Some(base), _) => offsets.push(Offset {
                slot,
                base,
                distance,
            }),
            (&Expr::Save(slot), None, _) => (base, distance) = (Some(slot), 0),
            (_, _, Some(length)) => distance += length,
            (_, _, None) => base = None,
        }
        for child in part.children() {
            let mut own = Vec::new();
            chain(child.parts(), None, classes, &mut own, nested);
            nested.extend(own);
        }
    }
}

fn has_saves(expr: &Expr) -> bool {
    matches!(expr, Expr::Save(_)) || expr.children().iter().any(has_saves)
}
