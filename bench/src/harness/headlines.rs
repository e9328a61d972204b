//! The few figures that the README gives, each with its spread over several runs.
//!
//! Each suite is a process of its own, so it appends its figures to the file that [`VARIABLE`] names.

use std::io::Write;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use super::chart::Chart;
use super::comparison::{Comparison, Measured, Ratio, geometric_mean, times};
use super::docs;
use super::table::{Table, significant};

/// The environment variable that names the file.
pub const VARIABLE: &str = "CONST_DFA_HEADLINES";

/// The suites that have headlines, in their order.
pub const SUITES: [&str; 7] = [
    "real",
    "rebar",
    "rules",
    "cliffs",
    "validate",
    "look-around",
    "lexers",
];

/// How often each of them runs.
pub const RUNS: usize = 3;

/// What one job gave in each run.
struct Headline<'a> {
    /// The job, whose work it is, the peer and the suite.
    labels: [&'a str; 4],
    means: Vec<f64>,
    worst: Vec<f64>,
}

pub(crate) fn note(labels: [&str; 4], ratios: &[f64]) -> Result<()> {
    let Some(file) = env::var_os(VARIABLE) else {
        return Ok(());
    };
    let worst = ratios.iter().copied().fold(f64::INFINITY, f64::min);
    let (labels, mean) = (labels.join("\t"), geometric_mean(ratios));
    let mut file = fs::OpenOptions::new().append(true).open(file)?;
    Ok(writeln!(file, "{labels}\t{mean}\t{worst}")?)
}

/// Prints the table of what the suites have noted. With `write`, also puts it in the docs.
pub fn report(notes: &str, write: bool) -> Result<()> {
    let headlines = parse(notes)?;
    println!("## headlines\n\n{}", table(&headlines, ""));
    if !write {
        return Ok(());
    }
    let has = |suite: &&str| headlines.iter().any(|it| it.labels[3] == *suite);
    ensure!(
        SUITES.iter().all(has),
        "a suite skipped rows, so the docs are not written"
    );
    let method = format!("Each range is over {RUNS} runs, on {}.\n", docs::machine());
    for (page, root) in [("README.md", ""), ("docs/performance.md", "../")] {
        let section = format!("{}\n{method}", table(&headlines, root));
        docs::replace_section(page, "headlines", &section)?;
    }
    Ok(fs::write(
        docs::path("docs/img/headlines.svg"),
        chart(&headlines),
    )?)
}

fn parse(notes: &str) -> Result<Vec<Headline<'_>>> {
    let mut headlines: Vec<Headline<'_>> = Vec::new();
    for line in notes.lines() {
        let cells: Option<[&str; 6]> = Vec::from_iter(line.split('\t')).try_into().ok();
        let [labels @ .., mean, worst] = cells.context("a headline is malformed")?;
        let known = headlines.iter().position(|it| it.labels == labels);
        let index = known.unwrap_or_else(|| {
            let (means, worst) = Default::default();
            headlines.push(Headline {
                labels,
                means,
                worst,
            });
            headlines.len() - 1
        });
        headlines[index].means.push(mean.parse()?);
        headlines[index].worst.push(worst.parse()?);
    }
    for headline in &mut headlines {
        headline.means.sort_by(f64::total_cmp);
        headline.worst.sort_by(f64::total_cmp);
    }
    Ok(headlines)
}

/// `root` leads from the page to the root of the repository.
fn table(headlines: &[Headline<'_>], root: &str) -> Table {
    let range = |runs: &[f64]| format!("{}–{}", significant(runs[0]), times(runs[runs.len() - 1]));
    let mut table = Table::new(
        &["Job", "Source of the workload", "Against"],
        &["Mean", "Worst row"],
    );
    for headline in headlines {
        let [job, whose, peer, suite] = headline.labels;
        table.push([
            format!("[{job}]({root}bench/results/{suite}.md)"),
            whose.to_owned(),
            format!("`{peer}`"),
            range(&headline.means),
            range(&headline.worst),
        ]);
    }
    table
}

/// A bar for the mean of each job's middle run.
fn chart(headlines: &[Headline<'_>]) -> String {
    let mut bars = Comparison::new("", "const-dfa", &["the peer that each row names"]);
    for headline in headlines {
        let [job, _, peer, _] = headline.labels;
        let ratio = Ratio {
            value: headline.means[headline.means.len() / 2],
            other_semantics: false,
        };
        bars.rows.push(Measured {
            name: format!("{}, vs {peer}", job.replace('`', "")),
            labels: Vec::new(),
            bytes: 0,
            seconds: 0.0,
            ratios: vec![Some(ratio)],
        });
    }
    Chart::new(&bars).to_string()
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_figure_is_the_range_of_its_runs() {
        let notes = "a\tb\tc\td\t3\t1.5\na\tb\tc\td\t2\t1\n";
        let table = super::table(&super::parse(notes).unwrap(), "").to_string();
        assert!(table.contains("2.00–3.00×") && table.contains("1.00–1.50×"));
    }
}
