//! The short form of the results, which holds none of the outside patterns.

use bench::harness::{Comparison, Table, code, geometric_mean, times};
use workloads::logs::FORMATS;

use crate::lines::LONG;

pub const OPERATIONS: [&str; 2] = ["is_match", "captures"];

const GROUPS_CAPTION: &str = "How many times faster than each peer, line by line. `captures` reads \
    every group, and `regex` uses its non-allocating `captures_read`. A real pattern gets a third \
    each of lines drawn from it, near misses and prose. Every tenth also gets lines of 4 KB. \
    PCRE2 has its JIT, and runs the rows on which it gives the same answers.";

const FORMATS_CAPTION: &str =
    "The log and markup rows one by one. A third of their lines have a small fault.";

/// A group's name, and whether its rows have real patterns and long lines. `None` takes both.
const GROUPS: [(&str, Option<bool>, Option<bool>); 6] = [
    ("real patterns", Some(true), Some(false)),
    ("real patterns, 4 KB", Some(true), Some(true)),
    ("logs and markup", Some(false), Some(false)),
    ("logs and markup, 4 KB", Some(false), Some(true)),
    ("all ordinary lines", None, Some(false)),
    ("all rows", None, None),
];

pub fn groups(results: &Comparison) -> String {
    let figures = [
        "Count",
        "Geometric mean",
        "Worst",
        "Lower quartile",
        "Median",
        "Upper quartile",
        "Under 1×",
    ];
    let mut table = Table::new(&["Operation", "Against", "Rows"], &figures);
    let [is_match, captures] = OPERATIONS;
    for (operation, peer) in [
        (is_match, "regex"),
        (captures, "regex"),
        (captures, "PCRE2"),
    ] {
        for (group, real, long) in GROUPS {
            let rows = results.ratios_to(peer).filter(|(name, _)| {
                name.starts_with(operation)
                    && real.is_none_or(|real| real == name.contains("/real/"))
                    && long.is_none_or(|long| long == name.ends_with(LONG.suffix))
            });
            let mut ratios = Vec::from_iter(rows.map(|(_, ratio)| ratio));
            if ratios.is_empty() {
                continue;
            }
            ratios.sort_by(f64::total_cmp);
            let (count, mean) = (ratios.len(), times(geometric_mean(&ratios)));
            let cells = [
                code(operation),
                peer.to_owned(),
                group.to_owned(),
                count.to_string(),
                mean,
            ];
            let slower = ratios.partition_point(|&ratio| ratio < 1.0);
            let quartiles = (0..4).map(|quarter| times(ratios[count * quarter / 4]));
            table.push(
                cells
                    .into_iter()
                    .chain(quartiles)
                    .chain([slower.to_string()]),
            );
        }
    }
    format!("{GROUPS_CAPTION}\n\n{table}")
}

pub fn formats(results: &Comparison) -> Option<String> {
    let figures = [
        "`is_match`",
        "`captures`",
        "`is_match`, 4 KB",
        "`captures`, 4 KB",
    ];
    let mut table = Table::new(&["Row"], &figures);
    for format in FORMATS {
        let mut ratios = Vec::new();
        for suffix in ["", LONG.suffix] {
            for operation in OPERATIONS {
                let name = format!("{operation}/{}{suffix}", format.name);
                ratios.push(results.ratios().find(|row| row.0 == name).map(|row| row.1));
            }
        }
        if ratios.iter().any(Option::is_some) {
            let cells = ratios.into_iter().map(|r| r.map_or("–".to_owned(), times));
            table.push([format.name.to_owned()].into_iter().chain(cells));
        }
    }
    (!table.is_empty()).then(|| format!("{FORMATS_CAPTION}\n\n{table}"))
}
