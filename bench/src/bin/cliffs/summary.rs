//! How the ratios of the generated rows are spread.

use std::collections::BTreeMap;

use bench::harness::{Comparison, Table, geometric_mean, times};

pub const WORST_ROWS: usize = 60;
pub const WORST_CAPTION: &str = "The worst of the generated rows.";

/// The rows under each of these ratios are counted.
const THRESHOLDS: [f64; 3] = [0.3, 0.8, 1.0];

/// One line for all rows, one for each kind of pattern, and one for each text.
pub fn distribution(results: &Comparison, seed: u64) -> String {
    let (mut all, mut kinds, mut texts) = (Vec::new(), BTreeMap::new(), BTreeMap::new());
    for (name, ratio) in results.ratios() {
        let mut parts = name.split('/');
        let (kind, text) = (parts.next(), parts.next_back());
        let kind = format!("{} patterns", kind.unwrap_or_default());
        let text = format!("on {}", text.unwrap_or_default());
        kinds.entry(kind).or_insert_with(Vec::new).push(ratio);
        texts.entry(text).or_insert_with(Vec::new).push(ratio);
        all.push(ratio);
    }
    let under = THRESHOLDS.map(|threshold| format!("Under {threshold}×"));
    let mut figures = vec![
        "Count",
        "Geometric mean",
        "Worst",
        "1st percentile",
        "Median",
    ];
    figures.extend(under.iter().map(String::as_str));
    let mut table = Table::new(&["Rows"], &figures);
    for (name, mut ratios) in [("all".to_owned(), all)]
        .into_iter()
        .chain(kinds)
        .chain(texts)
    {
        ratios.sort_by(f64::total_cmp);
        let count = ratios.len();
        let mut cells = vec![name, count.to_string(), times(geometric_mean(&ratios))];
        cells.extend([0, count / 100, count / 2].map(|rank| times(ratios[rank])));
        let under = |threshold| ratios.partition_point(|&ratio| ratio < threshold);
        cells.extend(THRESHOLDS.map(|threshold| under(threshold).to_string()));
        table.push(cells);
    }
    format!(
        "How many times faster than `regex` `find_iter` is, with the patterns of seed {seed}, each \
         on 100 KB of every text.\n\n{table}"
    )
}
