//! Draws a table, in the languages of Graphviz and Mermaid.

use std::collections::BTreeMap;

use crate::class::{Namer, Set};
use crate::{Column, Meaning, Table};

/// The table as a Graphviz graph. `namer` labels the edges that join several columns.
pub fn dot(table: &Table, namer: &Namer) -> String {
    let quote = |text: &str| {
        text.replace('\\', r"\\")
            .replace('"', "\\\"")
            .replace('&', "&amp;")
    };
    let mut lines = vec![
        "rankdir=LR;".to_string(),
        "node [shape=circle, fontname=Helvetica];".into(),
        "edge [fontname=Helvetica];".into(),
        "start [shape=point];".into(),
    ];
    for (state, row) in table.rows.iter().enumerate() {
        let shape = if row.accepts {
            ", shape=doublecircle"
        } else {
            ""
        };
        lines.push(format!("s{state} [label=\"{}\"{shape}];", quote(&row.name)));
    }
    lines.push(format!("start -> s{};", table.start));
    for (from, to, label) in edges(table, namer) {
        lines.push(format!("s{from} -> s{to} [label=\"{}\"];", quote(&label)));
    }
    format!("digraph {{\n    {}\n}}\n", lines.join("\n    "))
}

/// The table as a Mermaid flowchart.
pub fn mermaid(table: &Table, namer: &Namer) -> String {
    let mut lines = vec!["start([start])".to_string()];
    for (state, row) in table.rows.iter().enumerate() {
        let (open, close) = if row.accepts {
            ("(((", ")))")
        } else {
            ("((", "))")
        };
        lines.push(format!("s{state}{open}\"{}\"{close}", entities(&row.name)));
    }
    lines.push(format!("start --> s{}", table.start));
    for (from, to, label) in edges(table, namer) {
        lines.push(format!("s{from} -->|\"{}\"| s{to}", entities(&label)));
    }
    format!("flowchart LR\n    {}\n", lines.join("\n    "))
}

/// A sentence for each limit of Mermaid's default settings that a drawing by [`mermaid`] is past.
pub fn past_mermaid_defaults(drawing: &str) -> Vec<String> {
    let sizes = [
        (drawing.matches(" -->").count(), "edges", 500, "maxEdges"),
        (
            drawing.encode_utf16().count(),
            "characters",
            50_000,
            "maxTextSize",
        ),
    ];
    let past = sizes.into_iter().filter(|(size, _, limit, _)| size > limit);
    past.map(|(size, unit, limit, setting)| {
        format!(
            "the graph has {size} {unit}, and by default Mermaid draws at most {limit}; \
             raise its `{setting}`, or use `--format dot`"
        )
    })
    .collect()
}

/// Mermaid reads a label as Markdown and then as HTML, so punctuation is written by number.
fn entities(label: &str) -> String {
    let each = label.char_indices().map(|(at, c)| match c {
        '-' | ',' if at > 0 => c.to_string(),
        _ if c.is_ascii_punctuation() => format!("#{};", u32::from(c)),
        _ => c.to_string(),
    });
    each.collect()
}

/// One edge for each pair of states that moves join.
fn edges(table: &Table, namer: &Namer) -> Vec<(usize, usize, String)> {
    let mut labels = BTreeMap::new();
    let mut edges = Vec::new();
    for (from, row) in table.rows.iter().enumerate() {
        let mut by_target: BTreeMap<usize, Vec<usize>> = BTreeMap::new();
        for &(column, to) in &row.moves {
            by_target.entry(to).or_default().push(column);
        }
        for (to, columns) in by_target {
            let label = labels
                .entry(columns)
                .or_insert_with_key(|c| label(table, c, namer));
            edges.push((from, to, label.clone()));
        }
    }
    edges
}

fn label(table: &Table, columns: &[usize], namer: &Namer) -> String {
    let columns = columns.iter().map(|&column| &table.columns[column]);
    let (classes, others): (Vec<&Column>, _) = columns.partition(|column| column.class().is_some());
    let mut parts = match classes[..] {
        [] => Vec::new(),
        [only] => vec![only.heading.clone()],
        _ => vec![namer.name(
            &Set::union(classes.iter().filter_map(|c| c.class())),
            table.bytes,
        )],
    };
    parts.extend(others.iter().map(|column| match column.meaning {
        Meaning::Epsilon => "ε".into(),
        _ => column.heading.clone(),
    }));
    parts.join(", ")
}
