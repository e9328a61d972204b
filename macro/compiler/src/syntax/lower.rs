//! From the parser's tree to ours, and from characters to bytes.

use regex_syntax::hir::{self, Hir, HirKind};

use super::{Classes, Expr, Repeat, Subsearch};

pub(crate) fn lower(hir: &Hir, classes: &mut Classes) -> Expr {
    match hir.kind() {
        HirKind::Empty => Expr::Concat(Vec::new()),
        HirKind::Literal(hir::Literal(bytes)) => {
            let mut parts = Vec::new();
            for chunk in bytes.utf8_chunks() {
                let chars = chunk.valid().chars().map(|c| (u32::from(c), false));
                let raw = chunk.invalid().iter().map(|&byte| (u32::from(byte), true));
                for (value, raw) in chars.chain(raw) {
                    parts.push(Expr::Class(classes.add(vec![(value, value)], raw)));
                }
            }
            Expr::concat(parts)
        }
        HirKind::Class(hir::Class::Unicode(class)) => {
            let ranges = class.iter().map(|r| (r.start() as u32, r.end() as u32));
            Expr::Class(classes.add(ranges.collect(), false))
        }
        HirKind::Class(hir::Class::Bytes(class)) => {
            let ranges = class.iter().map(|r| (r.start().into(), r.end().into()));
            Expr::Class(classes.add(ranges.collect(), true))
        }
        HirKind::Look(look) => Expr::Look(*look),
        HirKind::Repetition(repetition) => Expr::Repeat(
            Box::new(lower(&repetition.sub, classes)),
            Repeat {
                min: repetition.min,
                max: repetition.max,
                greedy: repetition.greedy,
            },
        ),
        HirKind::Capture(group) => match Subsearch::of(group.index) {
            Some(subsearch) => {
                // A group in a negative look-around never takes part.
                let unset = |leaf: &Expr| subsearch.is_negated() && matches!(leaf, Expr::Save(_));
                Expr::Subsearch(
                    subsearch,
                    Box::new(lower(&group.sub, classes).without(unset)),
                )
            }
            None => Expr::concat([
                Expr::Save(2 * group.index),
                lower(&group.sub, classes),
                Expr::Save(2 * group.index + 1),
            ]),
        },
        HirKind::Concat(parts) => Expr::concat(parts.iter().map(|part| lower(part, classes))),
        HirKind::Alternation(all) => Expr::alternation(all.iter().map(|one| lower(one, classes))),
    }
}

/// For each class, an expression over byte classes that matches its encodings.
pub(crate) fn to_bytes(classes: &Classes) -> (Vec<Expr>, Classes) {
    let mut bytes = Classes::new();
    let mut encodings = Vec::new();
    for class in classes.all() {
        if class.raw || class.is_ascii() {
            encodings.push(Expr::Class(bytes.add(class.ranges.clone(), true)));
            continue;
        }
        let (ascii, longer): (Vec<_>, Vec<_>) = class.sequences().partition(|s| s.len() == 1);
        let mut branches = Vec::new();
        if !ascii.is_empty() {
            branches.push(Expr::Class(bytes.add(ascii.concat(), true)));
        }
        for sequence in longer {
            let parts = sequence
                .into_iter()
                .map(|range| bytes.add(vec![range], true));
            branches.push(Expr::concat(parts.map(Expr::Class)));
        }
        encodings.push(Expr::alternation(branches));
    }
    (encodings, bytes)
}
