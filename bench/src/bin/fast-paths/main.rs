//! What each fast path pays on work that others wrote: each job is compiled in process, with the switch on and off.

mod jobs;

use anyhow::Result;
use bench::harness::{Comparison, Row, Suite, geometric_mean, times};
use bench::in_process::{self, FastPaths, Isa, Options, Use};
use jobs::{AnyRegex, Job};

const CAPTION: &str = "For each switch: how many of the jobs it changes, its mean gain on those, \
    and the job on which it gains most, with that job's throughput and gain. The jobs are rebar's \
    rows, two lists of words from its `sherlock.txt`, and the real patterns on the Markdown files of their own programs. Patterns are compiled \
    in process, so their tables are not constants as they are in the macro's output. That adds a \
    fixed cost to each call, which hides some of the gain on short lines.";

const KERNELS_CAPTION: &str = "Some of rebar's rows on the widest instruction set of the CPU, and \
    how many times faster that is than each narrower one. `Base` is SSE2 or NEON.";

/// One real pattern in this many is tried.
const STEP: usize = 2;

type Switch = fn(&mut FastPaths) -> &mut Use;

macro_rules! switches {
    ($($name:ident)*) => { &[$((stringify!($name), |paths| &mut paths.$name)),*] };
}

/// `shortcut` is code that the macro writes, which the `lexers` suite times. `apart` is for sets, in `rules`.
const SWITCHES: &[(&str, Switch)] = switches!(
    skip alternative hashing loops attempts known_start fixed shift pairs scanner program bits offsets
);

/// Between them they take each kind of scan.
const KERNEL_JOBS: [&str; 5] = [
    "literal/sherlock-en",
    "literal/sherlock-casei-en",
    "literal-alternate/sherlock-en",
    "literal-alternate/sherlock-casei-ru",
    "words/long-english",
];

fn main() -> Result<()> {
    let mut suite = Suite::new("fast-paths")?;
    let mut jobs = jobs::of_rebar(&mut suite)?;
    jobs.extend(jobs::of_real_programs(&mut suite, STEP)?);
    let table = Comparison::new(CAPTION, "on", &["off"]);
    let mut table = table.labels(&["Jobs", "Mean gain", "Best job"]);
    for &(name, switch) in SWITCHES {
        if suite.start(name) {
            trial(&mut suite, &mut table, name, switch, &jobs)?;
        }
    }
    if table.ratios().next().is_some() {
        suite.section(&table.rows_markdown());
    }
    kernels(&mut suite, &jobs)?;
    suite.finish()
}

/// Times briefly each job that the switch changes. The best of many is partly luck, so that one is timed again.
fn trial(
    suite: &mut Suite,
    table: &mut Comparison,
    name: &str,
    switch: Switch,
    jobs: &[Job],
) -> Result<()> {
    let (mut survey, mut changed) = (Comparison::new("", "on", &["off"]), Vec::new());
    let mut without = Options::default();
    *switch(&mut without.fast_paths) = Use::Never;
    for job in jobs {
        let (on, off) = (
            job.compile(Options::default())?,
            job.compile(without.clone())?,
        );
        if job.tells_apart(&on, &off) {
            let engines = [
                ("on", in_process::load(job.pattern, &on)?),
                ("off", in_process::load(job.pattern, &off)?),
            ];
            suite.survey(&mut survey, row(&job.name, job, &engines))?;
            changed.push((job, engines));
        }
    }
    let best = survey.ratios().max_by(|a, b| a.1.total_cmp(&b.1));
    if let Some((job, engines)) =
        best.and_then(|best| changed.iter().find(|it| it.0.name == best.0))
    {
        let gains = Vec::from_iter(survey.ratios().map(|(_, gain)| gain));
        let mut row = row(name, job, engines);
        row.label(gains.len().to_string())
            .label(times(geometric_mean(&gains)))
            .label(&job.name);
        suite.measure(table, row)?;
        survey.keep_worst("The jobs on which it loses most.", 3);
        suite.print_only(&format!("`{name}`: {}", survey.rows_markdown()));
    } else if changed.is_empty() {
        suite.skip(name, "it changes no job");
    }
    Ok(())
}

/// The skips on the widest instruction set of this CPU, against each narrower one.
fn kernels(suite: &mut Suite, jobs: &[Job]) -> Result<()> {
    let mut sets = Vec::from_iter(Isa::available().map(|isa| (&*format!("{isa:?}").leak(), isa)));
    sets.reverse();
    let narrower = Vec::from_iter(sets[1..].iter().map(|set| set.0));
    let mut table = Comparison::new(KERNELS_CAPTION, sets[0].0, &narrower);
    for job in jobs.iter().filter(|job| KERNEL_JOBS.contains(&&*job.name)) {
        if suite.start(&format!("kernel/{}", job.name)) {
            let mut engines = Vec::new();
            for &(column, isa) in &sets {
                let compiled = job.compile(Options {
                    isa,
                    ..Options::default()
                })?;
                engines.push((column, in_process::load(job.pattern, &compiled)?));
            }
            suite.measure(&mut table, row(&job.name, job, &engines))?;
        }
    }
    suite.report(&table);
    Ok(())
}

fn row<'a>(name: &str, job: &'a Job, engines: &'a [(&'static str, AnyRegex)]) -> Row<'a> {
    let mut row = Row::new(name, job.haystacks.iter().map(|it| it.len()).sum());
    for (column, regex) in engines {
        row.engine(column, job, |job| job.run(regex));
    }
    row
}
