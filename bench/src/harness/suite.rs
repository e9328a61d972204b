//! One run of one suite, from its command line to its exit status.

use anyhow::{Context, Result, ensure};

use super::chart::Chart;
use super::comparison::{Comparison, Measured, Ratio};
use super::row::{Engine, Row, Semantics};
use super::{docs, headlines, timing};

/// A suite's options and the results so far.
pub struct Suite {
    name: &'static str,
    filters: Vec<String>,
    check_only: bool,
    write: bool,
    /// Seconds for each engine on each row.
    budget: f64,
    rows: usize,
    wrong: Vec<String>,
    skipped: bool,
    sections: Vec<String>,
    /// Results that stay out of the docs.
    printed: String,
    chart: Option<String>,
}

impl Suite {
    /// Reads the command line.
    pub fn new(name: &'static str) -> Result<Self> {
        let usage = concat!(
            "usage: [FILTER]... [OPTION]...\n",
            include_str!("usage.txt")
        );
        let mut args = pico_args::Arguments::from_env();
        let check_only = args.contains("--check");
        let write = args.contains("--write");
        let budget: f64 = args.opt_value_from_str("--time")?.unwrap_or(0.04);
        let filters = args.finish().into_iter();
        let filters: Vec<String> = filters.map(|f| f.to_string_lossy().into()).collect();
        ensure!(!filters.iter().any(|f| f.starts_with("--")), usage);
        ensure!(budget > 0.0 && budget.is_finite(), "--time must be above 0");
        if write {
            ensure!(filters.is_empty(), "--write needs every row, so no filter");
            ensure!(!check_only, "--write needs timings, so no --check");
        }
        Ok(Suite {
            name,
            filters,
            check_only,
            write,
            budget,
            rows: 0,
            wrong: Vec::new(),
            skipped: false,
            sections: Vec::new(),
            printed: String::new(),
            chart: None,
        })
    }

    /// Whether the filter lets this row run. If so, shows that it has started.
    pub fn start(&self, row: &str) -> bool {
        let wanted = self.filters.is_empty() || self.filters.iter().any(|f| row.contains(f));
        if wanted {
            eprintln!("{}: {row}", self.name);
        }
        wanted
    }

    /// Whether timings are wanted, and not only the check.
    pub fn timed(&self) -> bool {
        !self.check_only
    }

    /// Checks the row's answers and, if they agree, times its engines.
    pub fn measure(&mut self, comparison: &mut Comparison, row: Row<'_>) -> Result<()> {
        let budget = self.budget;
        self.check_and_time(comparison, row, |engines| {
            timing::seconds_per_run(engines, budget)
        })
    }

    /// The same for one row among thousands, whose first engine is the subject. It is timed briefly.
    /// If it then seems to lose, which may be noise, it is timed again for longer.
    pub fn survey(&mut self, comparison: &mut Comparison, row: Row<'_>) -> Result<()> {
        let budget = self.budget;
        self.check_and_time(comparison, row, |engines| {
            let seconds = timing::seconds_per_run(engines, budget / 20.0);
            match seconds.iter().any(|&peer| peer < seconds[0]) {
                true => timing::seconds_per_run(engines, budget / 4.0),
                false => seconds,
            }
        })
    }

    /// The same for a row whose engines were timed elsewhere, with the seconds of each.
    pub fn record(
        &mut self,
        comparison: &mut Comparison,
        row: Row<'_>,
        seconds: Vec<f64>,
    ) -> Result<()> {
        self.check_and_time(comparison, row, |_| seconds)
    }

    fn check_and_time(
        &mut self,
        comparison: &mut Comparison,
        mut row: Row<'_>,
        time: impl FnOnce(&mut [Engine<'_>]) -> Vec<f64>,
    ) -> Result<()> {
        let disagreement = row.disagreement();
        if !self.verdict(&row.name, disagreement) || self.check_only {
            return Ok(());
        }
        let seconds = time(&mut row.engines);
        let position = |name| row.engines.iter().position(|engine| engine.name == name);
        let subject = position(comparison.subject).context("a row lacks the subject engine")?;
        let ratios = comparison.peers.iter().map(|&peer| {
            position(peer).map(|peer| Ratio {
                value: seconds[peer] / seconds[subject],
                other_semantics: row.engines[peer].semantics != Semantics::Shared,
            })
        });
        comparison.rows.push(Measured {
            ratios: ratios.collect(),
            seconds: seconds[subject],
            bytes: row.bytes,
            labels: row.labels,
            name: row.name,
        });
        Ok(())
    }

    /// Records that a row was checked, with what was wrong if anything. Returns whether it passed.
    pub fn verdict(&mut self, row: &str, fault: Option<String>) -> bool {
        self.rows += 1;
        if let Some(fault) = &fault {
            eprintln!("{}: {row}: WRONG ANSWER: {fault}", self.name);
            self.wrong.push(row.to_owned());
        }
        fault.is_none()
    }

    /// Says that something did not run, and why. The docs are then left as they are.
    pub fn skip(&mut self, what: &str, why: &str) {
        eprintln!("{}: SKIPPED {what}: {why}", self.name);
        self.skipped = true;
    }

    /// Adds a comparison to the results. The first one is also the suite's chart.
    pub fn report(&mut self, comparison: &Comparison) {
        if !comparison.rows.is_empty() {
            self.section(&comparison.markdown());
            let chart = || Chart::new(comparison).to_string();
            self.chart.get_or_insert_with(chart);
        }
    }

    /// Notes one of the [`headlines`]: the rows of `comparison` that `holds` picks, against its first peer.
    pub fn headline(
        &self,
        job: &str,
        whose: &str,
        comparison: &Comparison,
        holds: impl Fn(&str) -> bool,
    ) -> Result<()> {
        let rows = comparison.ratios().filter(|(row, _)| holds(row));
        let ratios = Vec::from_iter(rows.map(|(_, ratio)| ratio));
        match self.skipped || !self.filters.is_empty() || ratios.is_empty() {
            true => Ok(()),
            false => headlines::note([job, whose, comparison.peers[0], self.name], &ratios),
        }
    }

    /// Adds Markdown to standard output, but not to the docs.
    pub fn print_only(&mut self, markdown: &str) {
        self.printed += &format!("{}\n\n", markdown.trim_end());
    }

    /// Adds Markdown to the results.
    pub fn section(&mut self, markdown: &str) {
        self.sections.push(format!("{}\n", markdown.trim_end()));
    }

    /// Prints the results, and fails if any answer was wrong.
    pub fn finish(self) -> Result<()> {
        let Suite { name, rows, .. } = self;
        let results = self.sections.join("\n");
        if rows > 0 && !self.check_only {
            println!("## {name}\n\n{}{results}", self.printed);
        }
        let wrong = self.wrong.join(", ");
        ensure!(wrong.is_empty(), "{name}: wrong answers on {wrong}");
        match rows {
            0 => eprintln!("{name}: no row ran"),
            _ => eprintln!("{name}: the answers agree on all {rows} rows"),
        }
        if self.write && self.skipped {
            eprintln!("{name}: docs NOT written, because rows were skipped");
        } else if self.write {
            docs::write(name, &results, self.chart.as_deref())?;
        }
        Ok(())
    }
}
