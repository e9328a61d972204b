//! Gives the tree what `regex` does not have: subsearches, possessive repetitions and definitions.

use std::ops::Range;

use regex_syntax::ast::{Ast, Concat, Flag, Flags, Group, GroupKind, RepetitionKind};

use super::respell::{Opener, Respelled};
use crate::error::Error;
use crate::limits;
use crate::options::{Options, Syntax};
use crate::syntax::Subsearch;

/// A tree with all its definitions in place.
#[derive(Clone)]
pub(super) struct Tree {
    pub ast: Ast,
    /// The text that the tree's positions refer to.
    pub source: Respelled,
    /// Its length as text, were it written out.
    pub length: usize,
    depth: u32,
    has_subsearches: bool,
    has_groups: bool,
    /// The first `x++` or the like that was left as two repetitions.
    ambiguous: Option<Range<usize>>,
    /// The first `(?&name)`.
    pub reference: Option<Range<usize>>,
}

/// `definitions` has a tree for each of the first few in `options`.
pub(super) fn tree(pattern: &str, options: &Options, definitions: &[Tree]) -> Result<Tree, Error> {
    let source = Respelled::new(pattern, options);
    let mut ast = source.parse(pattern)?;
    let plain = source.openers.is_empty() && options.definitions.is_empty();
    let tree = Tree {
        ast: Ast::empty(*ast.span()),
        source,
        length: pattern.len(),
        depth: 0,
        has_subsearches: false,
        has_groups: false,
        ambiguous: None,
        reference: None,
    };
    if plain && !options.possessive && options.syntax == Syntax::Regex {
        return Ok(Tree { ast, ..tree });
    }
    let mut extender = Extender {
        pattern,
        options,
        definitions,
        tree,
    };
    extender.rewrite(&mut ast, 0)?;
    let tree = extender.tree;
    if let (true, Some(place)) = (tree.has_subsearches, &tree.ambiguous) {
        return Err(Error::ambiguous_repetition().at(pattern, place.clone()));
    }
    if let (true, Some(place)) = (tree.has_groups, &tree.reference) {
        number_groups(&mut ast, &mut 0, &mut Vec::new())
            .map_err(|name| Error::name_repeated(&name).at(pattern, place.clone()))?;
    }
    Ok(Tree { ast, ..tree })
}

struct Extender<'a> {
    pattern: &'a str,
    options: &'a Options,
    definitions: &'a [Tree],
    tree: Tree,
}

impl Extender<'_> {
    /// The parser's nesting limit bounds the recursion.
    fn rewrite(&mut self, ast: &mut Ast, depth: u32) -> Result<(), Error> {
        self.tree.depth = self.tree.depth.max(depth);
        if let Ast::Group(group) = ast {
            let openers = &self.tree.source.openers;
            let found = openers.binary_search_by_key(&group.span.start.offset, |opener| opener.0);
            match found.map(|index| openers[index].1.clone()) {
                Ok(Opener::Reference(name)) => return self.substitute(group, &name, depth),
                Ok(Opener::Subsearch(subsearch)) => {
                    group.kind = GroupKind::CaptureIndex(subsearch.index());
                    self.tree.has_subsearches = true;
                }
                Err(_) => self.tree.has_groups |= group.is_capturing(),
            }
        }
        let groups_before = std::mem::take(&mut self.tree.has_groups);
        for child in children(ast) {
            self.rewrite(child, depth + 1)?;
        }
        if self.tree.has_groups {
            split_look_behind(ast);
        }
        self.tree.has_groups |= groups_before;
        self.possessive(ast);
        Ok(())
    }

    /// The parser reads `x*+` as two repetitions. This makes it `(?>x*)`, if the options say so.
    fn possessive(&mut self, ast: &mut Ast) {
        let Ast::Repetition(outer) = ast else { return };
        let (Ast::Repetition(inner), RepetitionKind::OneOrMore, true) =
            (&*outer.ast, &outer.op.kind, outer.greedy)
        else {
            return;
        };
        if self.options.syntax == Syntax::Fancy || (inner.greedy && self.options.possessive) {
            let span = outer.span;
            *ast = Ast::group(Group {
                span,
                kind: GroupKind::CaptureIndex(Subsearch::Atomic.index()),
                ast: std::mem::replace(&mut outer.ast, Box::new(Ast::empty(span))),
            });
            self.tree.has_subsearches = true;
        } else if inner.greedy {
            let operators = inner.op.span.with_end(outer.op.span.end);
            let place = self.tree.source.place(&operators);
            self.tree.ambiguous.get_or_insert(place);
        }
    }

    fn substitute(&mut self, group: &mut Group, name: &str, depth: u32) -> Result<(), Error> {
        let place = self.tree.source.place(&group.span);
        let fail = |error: Error| Err(error.at(self.pattern, place.clone()));
        let mut known = self.options.definitions.iter().zip(self.definitions);
        let Some((_, definition)) = known.find(|((known, _), _)| known == name) else {
            return fail(Error::undefined(name));
        };
        let tree = &mut self.tree;
        tree.length += definition.length;
        tree.depth = tree.depth.max(depth + 1 + definition.depth);
        if tree.length > limits::PATTERN_LENGTH {
            return fail(Error::definitions_too_long());
        } else if tree.depth > limits::NESTING {
            return fail(Error::too_deep());
        }
        tree.has_subsearches |= definition.has_subsearches;
        tree.has_groups |= definition.has_groups;
        tree.ambiguous = tree
            .ambiguous
            .take()
            .or(definition.ambiguous.as_ref().map(|_| place.clone()));
        tree.reference.get_or_insert(place.clone());
        group.kind = GroupKind::NonCapturing(Flags {
            span: group.span,
            items: Vec::new(),
        });
        *group.ast = definition.ast.clone();
        Ok(())
    }
}

/// Turns `(?<=a|b)` into `(?:(?<=a)|(?<=b))`. A look-behind's groups are those of its longest
/// match, but as in other engines, its top-level branches are tried in order.
fn split_look_behind(ast: &mut Ast) {
    let kind = GroupKind::CaptureIndex(Subsearch::Behind.index());
    let group = match ast {
        Ast::Group(group) if group.kind == kind => &mut **group,
        _ => return,
    };
    let span = group.span;
    match &mut *group.ast {
        // `(?<=(?i:x))` is `(?i:(?<=x))`.
        Ast::Group(inner) if !inner.is_capturing() => {
            std::mem::swap(&mut group.kind, &mut inner.kind);
            split_look_behind(&mut group.ast);
        }
        Ast::Alternation(branches) => {
            // Flags that one branch sets hold in the later ones too.
            let mut flags = Vec::new();
            for branch in &mut branches.asts {
                let mut asts = flags.clone();
                let parts = match &*branch {
                    Ast::Concat(parts) => &parts.asts[..],
                    other => std::slice::from_ref(other),
                };
                flags.extend(
                    parts
                        .iter()
                        .filter(|it| matches!(it, Ast::Flags(_)))
                        .cloned(),
                );
                asts.push(std::mem::replace(branch, Ast::empty(span)));
                let (kind, ast) = (kind.clone(), Box::new(Concat { span, asts }.into_ast()));
                *branch = Ast::group(Group { span, kind, ast });
                split_look_behind(branch);
            }
            group.kind = GroupKind::NonCapturing(Flags {
                span,
                items: Vec::new(),
            });
        }
        _ => {}
    }
}

/// Makes each possessive repetition greedy under the `U` flag too. `swapped` is that flag,
/// which stays as set until its group ends.
pub(super) fn keep_greedy(ast: &mut Ast, swapped: &mut bool) {
    let state = |flags: &Flags| flags.flag_state(Flag::SwapGreed);
    match ast {
        Ast::Flags(set) => *swapped = state(&set.flags).unwrap_or(*swapped),
        Ast::Group(group) => {
            let mut swapped = group.flags().and_then(state).unwrap_or(*swapped);
            // Only the group of a possessive repetition has no opener.
            if let (GroupKind::CaptureIndex(_), Ast::Repetition(body)) =
                (&group.kind, &mut *group.ast)
                && body.span.start == group.span.start
            {
                body.greedy = !swapped;
            }
            keep_greedy(&mut group.ast, &mut swapped);
        }
        _ => (children(ast).iter_mut()).for_each(|child| keep_greedy(child, swapped)),
    }
}

/// Numbers the groups as if the definitions were written out. Fails with a name that comes twice.
fn number_groups(ast: &mut Ast, count: &mut u32, names: &mut Vec<String>) -> Result<(), String> {
    if let Ast::Group(group) = ast {
        match &mut group.kind {
            GroupKind::CaptureIndex(index) if Subsearch::of(*index).is_none() => {
                (*count, *index) = (*count + 1, *count + 1)
            }
            GroupKind::CaptureName { name, .. } if names.contains(&name.name) => {
                return Err(name.name.clone());
            }
            GroupKind::CaptureName { name, .. } => {
                (*count, name.index) = (*count + 1, *count + 1);
                names.push(name.name.clone());
            }
            _ => {}
        }
    }
    children(ast)
        .iter_mut()
        .try_for_each(|child| number_groups(child, count, names))
}

pub(super) fn children(ast: &mut Ast) -> &mut [Ast] {
    match ast {
        Ast::Group(group) => std::slice::from_mut(&mut group.ast),
        Ast::Repetition(repetition) => std::slice::from_mut(&mut repetition.ast),
        Ast::Alternation(branches) => &mut branches.asts,
        Ast::Concat(parts) => &mut parts.asts,
        _ => &mut [],
    }
}
