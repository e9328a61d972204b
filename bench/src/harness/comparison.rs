//! The results of several rows, as one engine's throughput and its ratio to each of the others.

use super::table::{Table, significant, throughput};

/// A table of ratios. Each is a peer's time over the subject's, so above 1 the subject is faster.
pub struct Comparison {
    pub(crate) caption: &'static str,
    pub(crate) subject: &'static str,
    pub(crate) peers: Vec<&'static str>,
    pub(crate) rows: Vec<Measured>,
    labels: &'static [&'static str],
    subsets: Vec<Subset>,
    lower_is_better: bool,
}

/// The result of one row.
pub struct Measured {
    /// The row's name.
    pub name: String,
    /// Its cells in the label columns.
    pub labels: Vec<String>,
    pub(crate) bytes: usize,
    pub(crate) seconds: f64,
    /// One for each peer, `None` where it did not run.
    pub(crate) ratios: Vec<Option<Ratio>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Ratio {
    pub(crate) value: f64,
    pub(crate) other_semantics: bool,
}

struct Subset {
    name: &'static str,
    holds: fn(&Measured) -> bool,
}

impl Comparison {
    /// Compares the engine called `subject` with `peers`, of which the first is the one to beat.
    pub fn new(caption: &'static str, subject: &'static str, peers: &[&'static str]) -> Self {
        let all = Subset {
            name: "all rows",
            holds: |_| true,
        };
        Comparison {
            caption,
            subject,
            peers: peers.to_vec(),
            rows: Vec::new(),
            labels: &[],
            subsets: vec![all],
            lower_is_better: false,
        }
    }

    /// Adds text columns, which each row fills with [`Row::label`](super::Row::label).
    pub fn labels(self, labels: &'static [&'static str]) -> Self {
        Comparison { labels, ..self }
    }

    /// Also gives the mean and the worst of the rows that `holds` picks.
    pub fn subset(mut self, name: &'static str, holds: fn(&Measured) -> bool) -> Self {
        self.subsets.push(Subset { name, holds });
        self
    }

    /// Makes the worst row the one with the highest ratio.
    pub fn lower_is_better(mut self) -> Self {
        self.lower_is_better = true;
        self
    }

    /// Each row's name, and its ratio to the first peer.
    pub fn ratios(&self) -> impl Iterator<Item = (&str, f64)> {
        self.ratios_to(self.peers[0])
    }

    /// The name of each row that `peer` ran, and its ratio to that peer.
    pub fn ratios_to(&self, peer: &str) -> impl Iterator<Item = (&str, f64)> {
        let column = self.peers.iter().position(|&name| name == peer);
        let rows = self.rows.iter();
        rows.filter_map(move |row| Some((&*row.name, row.ratios[column?]?.value)))
    }

    /// Keeps only the rows with the lowest ratios to the first peer, worst first.
    pub fn keep_worst(&mut self, caption: &'static str, count: usize) {
        let ratio = |row: &Measured| row.ratios[0].map_or(f64::INFINITY, |ratio| ratio.value);
        self.rows.sort_by(|a, b| ratio(a).total_cmp(&ratio(b)));
        self.rows.truncate(count);
        self.caption = caption;
    }

    /// The caption, the rows and their summary.
    pub fn markdown(&self) -> String {
        format!("{}\n{}", self.rows_markdown(), self.summary())
    }

    /// The caption and the rows.
    pub fn rows_markdown(&self) -> String {
        let headings: Vec<_> = self.peers.iter().map(|p| format!("vs {p}")).collect();
        let mut figures = vec![self.subject];
        figures.extend(headings.iter().map(String::as_str));
        let mut table = Table::new(&[&["Row"], self.labels].concat(), &figures);
        for row in &self.rows {
            let mut cells = vec![row.name.clone()];
            cells.extend(row.labels.iter().cloned());
            cells.push(throughput(row.bytes as f64, row.seconds));
            cells.extend(row.ratios.iter().map(|ratio| match ratio {
                Some(ratio) if ratio.other_semantics => format!("† {}", times(ratio.value)),
                Some(ratio) => times(ratio.value),
                None => "–".to_owned(),
            }));
            table.push(cells);
        }
        format!("{}\n\n{table}", self.caption)
    }

    fn summary(&self) -> Table {
        let mut table = Table::new(
            &["Against", "Over", "Worst row"],
            &["Worst", "Geometric mean"],
        );
        for (column, &peer) in self.peers.iter().enumerate() {
            for subset in &self.subsets {
                let rows = self.rows.iter().filter(|row| (subset.holds)(row));
                let mut ratios: Vec<_> = rows
                    .filter_map(|row| Some((row.ratios[column]?, &row.name)))
                    // A peer that finds other matches does other work.
                    .filter(|(ratio, _)| !ratio.other_semantics)
                    .map(|(ratio, name)| (ratio.value, name))
                    .collect();
                ratios.sort_by(|a, b| a.0.total_cmp(&b.0));
                if self.lower_is_better {
                    ratios.reverse();
                }
                let Some(&(worst, worst_row)) = ratios.first() else {
                    continue;
                };
                let values = Vec::from_iter(ratios.iter().map(|&(ratio, _)| ratio));
                table.push([
                    peer.to_owned(),
                    format!("{} ({})", subset.name, ratios.len()),
                    worst_row.clone(),
                    times(worst),
                    times(geometric_mean(&values)),
                ]);
            }
        }
        table
    }
}

/// The geometric mean of some ratios.
pub fn geometric_mean(ratios: &[f64]) -> f64 {
    let logs: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
    (logs / ratios.len() as f64).exp()
}

/// A ratio, as the tables show it.
pub fn times(ratio: f64) -> String {
    format!("{}×", significant(ratio))
}

#[cfg(test)]
mod tests {
    use super::{Comparison, Measured, Ratio};

    #[test]
    fn the_summary_leaves_out_rows_with_other_semantics() {
        let mut comparison = Comparison::new("", "subject", &["peer"]);
        for (value, other_semantics) in [(2.0, false), (8.0, false), (1000.0, true)] {
            comparison.rows.push(Measured {
                name: "row".to_owned(),
                labels: Vec::new(),
                bytes: 1,
                seconds: 1.0,
                ratios: vec![Some(Ratio {
                    value,
                    other_semantics,
                })],
            });
        }
        let summary = comparison.summary().to_string();
        assert!(summary.contains("all rows (2)") && summary.contains("4.00×"));
    }
}
