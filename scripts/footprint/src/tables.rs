//! The measurements as the tables of `docs/embedded.md`.

use std::fs;

use anyhow::{Context, Result};

use crate::cases::{COLUMNS, OPERATIONS};
use crate::firmware::{Cost, Costs};
use crate::package::root;

const VALIDATORS: [(&str, &str); 6] = [
    ("IPv4", "ipv4"),
    ("IPv4, `optimize = \"size\"`", "ipv4_size"),
    ("IPv4, `proc-macro-regex` 1.1 with its table", "peer_table"),
    ("IPv4, `proc-macro-regex` 1.1 as code", "peer_code"),
    ("Unicode e-mail address", "email"),
    (
        "Unicode e-mail address, `optimize = \"size\"`",
        "email_size",
    ),
];

const SHARING: [(&str, &str); 6] = [
    ("One `\\w` pattern", "one_word"),
    ("One, `ascii`", "one_word_ascii"),
    ("Ten `\\w` patterns", "ten_words"),
    ("Ten, `ascii`", "ten_words_ascii"),
    ("Ten, `optimize = \"size\"`", "ten_words_size"),
    ("Ten, `ascii, optimize = \"size\"`", "ten_words_ascii_size"),
];

const SEARCH: [(&str, &str); 3] = [
    ("`is_full_match`", "search_uncalled"),
    ("`is_match`", "search_called"),
    ("`is_match`, `size_limit = 1024`", "search_simulated"),
];

/// Prints the tables. With `write`, also puts each between its markers in the page.
pub fn publish(costs: &Costs, write: bool) -> Result<()> {
    let path = root().join("docs/embedded.md");
    let old = fs::read_to_string(&path).context("reading docs/embedded.md")?;
    let mut page = old.clone();
    for (name, table) in [
        ("validators", programs(costs, &VALIDATORS)),
        ("flash", operations(costs, |cost| cost.flash)),
        ("stack", operations(costs, |cost| cost.stack)),
        ("sharing", programs(costs, &SHARING)),
        ("search", programs(costs, &SEARCH)),
    ] {
        println!("{name}\n\n{table}");
        let (open, close) = (
            format!("<!-- footprint:{name} -->"),
            format!("<!-- /footprint:{name} -->"),
        );
        let (before, after) = page
            .split_once(&open)
            .and_then(|(before, rest)| Some((before, rest.split_once(&close)?.1)))
            .with_context(|| format!("docs/embedded.md needs the lines {open} and {close}"))?;
        page = format!("{before}{open}\n{table}{close}{after}");
    }
    if write {
        fs::write(path, page)?;
    } else if page != old {
        // No failure: another release of the compiler gives other sizes.
        println!("note: docs/embedded.md has other figures; --write updates it");
    }
    Ok(())
}

fn programs(costs: &Costs, rows: &[(&str, &str)]) -> String {
    let mut table = String::from("| Program | Flash | Stack |\n|---|--:|--:|\n");
    for &(title, name) in rows {
        let Cost { flash, stack, .. } = costs[name];
        table += &format!("| {title} | {} | {} |\n", grouped(flash), grouped(stack));
    }
    table
}

fn operations(costs: &Costs, figure: fn(&Cost) -> u64) -> String {
    let titles = COLUMNS.map(|column| column.title).join(" | ");
    let mut table = format!(
        "| Operation | {titles} |\n|---|{}\n",
        "--:|".repeat(COLUMNS.len())
    );
    for operation in &OPERATIONS {
        let cells = COLUMNS.map(|column| grouped(figure(&costs[&operation.case_name(&column)])));
        table += &format!("| {} | {} |\n", operation.title, cells.join(" | "));
    }
    table
}

fn grouped(bytes: u64) -> String {
    match bytes / 1000 {
        0 => bytes.to_string(),
        thousands => format!("{thousands},{:03}", bytes % 1000),
    }
}
