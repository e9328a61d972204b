//! Turns `abc|abd|x` into `ab(?:c|d)|x`.
//!
//! Thousands of words then cost an NFA a few live threads, not thousands.

use super::{Classes, Expr};

/// Deeper branching is left as it is, to bound the recursion. An alternation
/// within another gets half as much, since their depths add up.
const MAX_DEPTH: usize = 64;

/// How many earlier groups a branch may pass to join one.
const MAX_PASSED: usize = 4096;

/// A branch's parts, last first.
type Branch = Vec<Expr>;

pub(crate) fn share_prefixes(expr: Expr, classes: &Classes) -> Expr {
    share_within(expr, classes, MAX_DEPTH)
}

fn share_within(expr: Expr, classes: &Classes, depth: usize) -> Expr {
    let inner_depth = if matches!(expr, Expr::Alternation(_)) {
        depth.div_ceil(2)
    } else {
        depth
    };
    let share = |expr| share_within(expr, classes, inner_depth);
    match expr {
        Expr::Concat(parts) => Expr::concat(parts.into_iter().map(share)),
        Expr::Repeat(body, repeat) => Expr::Repeat(Box::new(share(*body)), repeat),
        Expr::Subsearch(kind, body) => Expr::Subsearch(kind, Box::new(share(*body))),
        Expr::Alternation(branches) => {
            let branches = branches.into_iter().map(|branch| match share(branch) {
                Expr::Concat(mut parts) => {
                    parts.reverse();
                    parts
                }
                other => vec![other],
            });
            tree(branches.collect(), classes, depth)
        }
        leaf => leaf,
    }
}

fn tree(branches: Vec<Branch>, classes: &Classes, depth: usize) -> Expr {
    let mut groups: Vec<Vec<Branch>> = Vec::new();
    for branch in branches {
        match group_to_join(&groups, &branch, classes) {
            Some(index) if depth > 0 => groups[index].push(branch),
            _ => groups.push(vec![branch]),
        }
    }
    Expr::alternation(groups.into_iter().map(|mut group| {
        if group.len() == 1 {
            return Expr::concat(group.into_iter().flatten().rev());
        }
        let mut prefix = Vec::new();
        while matches!(group[0].last(), Some(Expr::Class(_) | Expr::Look(_)))
            && group.iter().all(|branch| branch.last() == group[0].last())
        {
            prefix.extend(group.iter_mut().map(Vec::pop).fold(None, Option::or));
        }
        prefix.push(tree(group, classes, depth - 1));
        Expr::concat(prefix)
    }))
}

/// The group with the same first part. Joining it moves the branch ahead of the
/// groups between, which keeps the order of preference only if none of them can
/// match where it does.
fn group_to_join(groups: &[Vec<Branch>], branch: &Branch, classes: &Classes) -> Option<usize> {
    let head = branch.last()?;
    for (index, group) in groups.iter().enumerate().rev().take(MAX_PASSED) {
        match (head, group[0].last()?) {
            (Expr::Look(a), Expr::Look(b)) if a == b => return Some(index),
            (Expr::Class(a), Expr::Class(b)) if a == b => return Some(index),
            (Expr::Class(a), Expr::Class(b)) if classes.get(*a).is_disjoint(classes.get(*b)) => {}
            _ => return None,
        }
    }
    None
}
