//! The syntax tree, as `explain` shows it.

use const_dfa_cli::class::{Namer, Set};
use const_dfa_compiler::Subsearch;
use regex_syntax::hir::{Class, Hir, HirKind};
use serde_json::{Value, json};

use super::quoted;

pub struct Node {
    kind: &'static str,
    detail: String,
    children: Vec<Node>,
}

impl Node {
    pub fn new(hir: &Hir, namer: &Namer) -> Node {
        let (kind, detail) = match hir.kind() {
            HirKind::Empty => ("empty", String::new()),
            HirKind::Literal(literal) => ("literal", quoted(&literal.0)),
            HirKind::Class(class) => {
                let bytes = matches!(class, Class::Bytes(class) if !class.is_ascii());
                let kind = if bytes { "byte class" } else { "class" };
                (kind, namer.name(&Set::of_class(class), bytes))
            }
            HirKind::Look(_) => ("assertion", hir.to_string()),
            HirKind::Repetition(repeat) => {
                let count = match (repeat.min, repeat.max) {
                    (min, None) => format!("{min} or more"),
                    (min, Some(max)) if min == max => min.to_string(),
                    (min, Some(max)) => format!("{min} to {max}"),
                };
                ("repeat", count + if repeat.greedy { "" } else { ", lazy" })
            }
            HirKind::Capture(group) if let Some(subsearch) = Subsearch::of(group.index) => {
                match subsearch {
                    Subsearch::Ahead => ("look-ahead", String::new()),
                    Subsearch::NotAhead => ("look-ahead", "negated".into()),
                    Subsearch::Behind => ("look-behind", String::new()),
                    Subsearch::NotBehind => ("look-behind", "negated".into()),
                    Subsearch::Atomic => ("atomic group", String::new()),
                }
            }
            HirKind::Capture(group) => match &group.name {
                Some(name) => ("group", format!("{} ({name})", group.index)),
                None => ("group", group.index.to_string()),
            },
            HirKind::Concat(_) => ("sequence", String::new()),
            HirKind::Alternation(_) => ("alternation", String::new()),
        };
        let children = hir
            .kind()
            .subs()
            .iter()
            .map(|sub| Node::new(sub, namer))
            .collect();
        Node {
            kind,
            detail,
            children,
        }
    }

    /// The tree of the only pattern, or of a set.
    pub fn of_patterns(trees: Vec<Node>) -> Node {
        let parent = |kind, detail, children| Node {
            kind,
            detail,
            children,
        };
        let trees = match <[Node; 1]>::try_from(trees) {
            Ok([only]) => return only,
            Err(trees) => trees.into_iter().enumerate(),
        };
        let patterns = trees.map(|(index, tree)| parent("pattern", index.to_string(), vec![tree]));
        parent("set", String::new(), patterns.collect())
    }

    pub fn text(&self, depth: usize) -> String {
        let line = format!("{}{} {}", "  ".repeat(depth), self.kind, self.detail);
        let children: String = self
            .children
            .iter()
            .map(|child| child.text(depth + 1))
            .collect();
        format!("{}\n{children}", line.trim_end())
    }

    pub fn json(&self) -> Value {
        let mut node = json!({ "kind": self.kind, "detail": self.detail });
        node["children"] = self.children.iter().map(Node::json).collect();
        node
    }
}
