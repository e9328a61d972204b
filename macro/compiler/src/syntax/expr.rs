//! The tree, and what can be read from it.

use regex_syntax::hir::Look;

use super::{Classes, Length, Subsearch};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Expr {
    /// One character or byte of a class.
    Class(u32),
    Look(Look),
    /// Stores the position in a slot: `2 * group` to open, one more to close.
    Save(u32),
    /// A pattern of a set ends here.
    Accept(u32),
    /// Never directly holds another concatenation.
    Concat(Vec<Expr>),
    /// In order of preference.
    Alternation(Vec<Expr>),
    Repeat(Box<Expr>, Repeat),
    Subsearch(Subsearch, Box<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Repeat {
    pub min: u32,
    pub max: Option<u32>,
    pub greedy: bool,
}

impl Expr {
    pub fn concat(parts: impl IntoIterator<Item = Expr>) -> Expr {
        let mut flat = Vec::new();
        for part in parts {
            match part {
                Expr::Concat(inner) => flat.extend(inner),
                part => flat.push(part),
            }
        }
        match <[Expr; 1]>::try_from(flat) {
            Ok([only]) => only,
            Err(flat) => Expr::Concat(flat),
        }
    }

    pub fn alternation(branches: impl IntoIterator<Item = Expr>) -> Expr {
        let mut flat = Vec::new();
        for branch in branches {
            match branch {
                Expr::Alternation(inner) => flat.extend(inner),
                branch => flat.push(branch),
            }
        }
        match <[Expr; 1]>::try_from(flat) {
            Ok([only]) => only,
            Err(flat) => Expr::Alternation(flat),
        }
    }

    /// The expression as a sequence.
    pub fn parts(&self) -> &[Expr] {
        match self {
            Expr::Concat(parts) => parts,
            other => std::slice::from_ref(other),
        }
    }

    /// The expression as an alternation.
    pub fn branches(&self) -> &[Expr] {
        match self {
            Expr::Alternation(branches) => branches,
            other => std::slice::from_ref(other),
        }
    }

    pub fn children(&self) -> &[Expr] {
        match self {
            Expr::Concat(children) | Expr::Alternation(children) => children,
            Expr::Repeat(body, _) | Expr::Subsearch(_, body) => std::slice::from_ref(body),
            _ => &[],
        }
    }

    pub fn for_each_leaf(&self, visit: &mut dyn FnMut(&Expr)) {
        match self {
            Expr::Concat(_) | Expr::Alternation(_) | Expr::Repeat(..) | Expr::Subsearch(..) => {
                for child in self.children() {
                    child.for_each_leaf(visit);
                }
            }
            leaf => visit(leaf),
        }
    }

    /// A copy with each leaf replaced.
    pub fn map_leaves(&self, map: &mut dyn FnMut(&Expr) -> Expr) -> Expr {
        match self {
            Expr::Concat(parts) => Expr::concat(parts.iter().map(|e| e.map_leaves(map))),
            Expr::Alternation(all) => Expr::alternation(all.iter().map(|e| e.map_leaves(map))),
            Expr::Repeat(body, repeat) => Expr::Repeat(Box::new(body.map_leaves(map)), *repeat),
            Expr::Subsearch(subsearch, body) => {
                Expr::Subsearch(*subsearch, Box::new(body.map_leaves(map)))
            }
            leaf => map(leaf),
        }
    }

    /// A copy without the leaves that `unwanted` picks.
    pub fn without(&self, unwanted: impl Fn(&Expr) -> bool) -> Expr {
        self.map_leaves(&mut |leaf| match unwanted(leaf) {
            true => Expr::Concat(Vec::new()),
            false => leaf.clone(),
        })
    }

    /// A copy without its subsearches, which matches all that this does and perhaps more.
    pub fn relaxed(&self) -> Expr {
        match self {
            Expr::Subsearch(subsearch, body) if subsearch.is_atomic() => body.relaxed(),
            Expr::Subsearch(..) => Expr::Concat(Vec::new()),
            Expr::Concat(parts) => Expr::concat(parts.iter().map(Expr::relaxed)),
            Expr::Alternation(all) => Expr::alternation(all.iter().map(Expr::relaxed)),
            Expr::Repeat(body, repeat) => Expr::Repeat(Box::new(body.relaxed()), *repeat),
            leaf => leaf.clone(),
        }
    }

    /// The most bytes that its look-behinds can reach back, one within another, if it has any subsearches.
    pub fn reach(&self, classes: &Classes) -> Option<usize> {
        let inner = self
            .children()
            .iter()
            .filter_map(|child| child.reach(classes))
            .max();
        match self {
            Expr::Subsearch(subsearch, body) if subsearch.is_behind() => {
                Some(body.length(classes).max.saturating_add(inner.unwrap_or(0)))
            }
            Expr::Subsearch(..) => Some(inner.unwrap_or(0)),
            _ => inner,
        }
    }

    /// Whether a look-around in it holds a group.
    pub fn captures_in_look_around(&self) -> bool {
        match self {
            Expr::Subsearch(subsearch, body) if !subsearch.is_atomic() => body.captures(),
            other => other.children().iter().any(Expr::captures_in_look_around),
        }
    }

    pub fn captures(&self) -> bool {
        matches!(self, Expr::Save(_)) || self.children().iter().any(Expr::captures)
    }

    /// Turns every sequence around.
    pub fn reverse(&mut self) {
        match self {
            Expr::Concat(parts) => {
                parts.reverse();
                parts.iter_mut().for_each(Expr::reverse);
            }
            Expr::Alternation(branches) => branches.iter_mut().for_each(Expr::reverse),
            Expr::Repeat(body, _) => body.reverse(),
            _ => {}
        }
    }

    pub fn length(&self, classes: &Classes) -> Length {
        self.measure(&|class| classes.get(class).length())
    }

    pub fn min_chars(&self) -> usize {
        self.measure(&|_| Length { min: 1, max: 1 }).min
    }

    /// The most characters in a match.
    pub fn max_chars(&self) -> usize {
        self.measure(&|_| Length { min: 1, max: 1 }).max
    }

    fn measure(&self, class_length: &dyn Fn(u32) -> Length) -> Length {
        match self {
            Expr::Class(class) => class_length(*class),
            Expr::Look(_) | Expr::Save(_) | Expr::Accept(_) => Length::ZERO,
            Expr::Subsearch(subsearch, body) if subsearch.is_atomic() => body.measure(class_length),
            Expr::Subsearch(..) => Length::ZERO,
            Expr::Concat(parts) => parts.iter().fold(Length::ZERO, |sum, part| {
                sum.then(part.measure(class_length))
            }),
            Expr::Alternation(branches) => branches
                .iter()
                .map(|branch| branch.measure(class_length))
                .reduce(|a, b| Length {
                    min: a.min.min(b.min),
                    max: a.max.max(b.max),
                })
                .unwrap_or(Length::ZERO),
            Expr::Repeat(body, repeat) => {
                let body = body.measure(class_length);
                let most = repeat.max.map_or(usize::MAX, |max| max as usize);
                Length {
                    min: body.min.saturating_mul(repeat.min as usize),
                    max: body.max.saturating_mul(most),
                }
            }
        }
    }

    /// Whether a match can be empty, if its assertions allow.
    pub fn is_nullable(&self) -> bool {
        match self {
            Expr::Class(_) => false,
            Expr::Subsearch(subsearch, _) if !subsearch.is_atomic() => true,
            Expr::Alternation(branches) => branches.iter().any(Expr::is_nullable),
            Expr::Repeat(body, repeat) => repeat.min == 0 || body.is_nullable(),
            other => other.children().iter().all(Expr::is_nullable),
        }
    }

    /// Whether a repetition in it prefers to stop.
    pub fn is_lazy(&self) -> bool {
        matches!(self, Expr::Repeat(_, repeat) if !repeat.greedy && repeat.max != Some(repeat.min))
            || self.children().iter().any(Expr::is_lazy)
    }

    /// Whether it has no choice and no repetition.
    pub fn is_word(&self) -> bool {
        self.parts().iter().all(|part| part.children().is_empty())
    }

    /// Whether it repeats anything but a single class.
    pub fn repeats_a_group(&self) -> bool {
        match self {
            Expr::Repeat(body, repeat) if repeat.max != Some(1) => {
                !matches!(**body, Expr::Class(_))
            }
            other => other.children().iter().any(Expr::repeats_a_group),
        }
    }

    /// Whether every match passes `look`.
    pub fn requires(&self, look: Look) -> bool {
        match self {
            Expr::Look(other) => *other == look,
            Expr::Alternation(branches) => branches.iter().all(|branch| branch.requires(look)),
            Expr::Repeat(body, repeat) => repeat.min > 0 && body.requires(look),
            other => other.children().iter().any(|part| part.requires(look)),
        }
    }

    /// How many classes it has once its counted repetitions are written out.
    pub fn positions(&self) -> usize {
        let within = self.children().iter().map(Expr::positions);
        let within = within.fold(0, usize::saturating_add);
        match self {
            Expr::Class(_) => 1,
            Expr::Repeat(_, Repeat { min, max, .. }) => {
                within.saturating_mul(max.unwrap_or(*min).max(1) as usize)
            }
            _ => within,
        }
    }

    /// An upper bound on the states of its Thompson NFA, found without building it.
    pub fn nfa_size(&self) -> usize {
        self.nfa_size_with(&|_| 1)
    }

    /// The same, where a class may take several states.
    pub fn nfa_size_with(&self, class_size: &dyn Fn(u32) -> usize) -> usize {
        let children = self
            .children()
            .iter()
            .map(|child| child.nfa_size_with(class_size));
        let sum = children.fold(0, usize::saturating_add);
        match self {
            Expr::Class(class) => class_size(*class),
            Expr::Concat(_) => sum,
            Expr::Subsearch(..) => sum.saturating_add(2),
            Expr::Alternation(branches) => sum.saturating_add(branches.len().max(2) - 1),
            Expr::Repeat(_, Repeat { min, max, .. }) => {
                let copies = max.unwrap_or(*min).max(1) as usize;
                let splits = max.map_or(2, |max| max - min) as usize;
                sum.max(1).saturating_mul(copies).saturating_add(splits)
            }
            _ => 1,
        }
    }
}
