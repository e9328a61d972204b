//! Decides which automata a pattern gets, and how each is run.

mod build;
mod byte_set;
mod columns;
mod factor;
mod fixed;
mod loops;
mod machine;
mod needle;
mod offsets;
mod probes;
mod sequences;
mod simulation;
mod start;
mod strides;

pub(crate) use build::{Job, Route, automata};
pub(crate) use byte_set::ByteSet;
pub(crate) use columns::{Columns, entry_width};
pub(crate) use fixed::{Fixed, Shape};
pub(crate) use machine::Machine;
pub(crate) use needle::Needle;
pub(crate) use offsets::Offset;
pub(crate) use simulation::Simulation;
pub(crate) use start::Start;
pub(crate) use strides::Strides;

use crate::automata::Tagged;
use crate::error::Error;
use crate::options::{FastPaths, Kind, Optimize, Options, Use};
use crate::pattern::Pattern;
use crate::report;
use crate::syntax::Length;
use build::{Automata, Tracker};

pub(crate) struct Plan {
    pub compact: bool,
    pub text: bool,
    pub route: Route,
    pub start: Start,
    pub length: Length,
    /// By `Job`.
    pub machines: [Option<Machine>; 5],
    pub fixed: Option<Fixed>,
    pub strides: Strides,
    /// For the jobs that have no whole DFA.
    pub simulation: Option<Simulation>,
    pub offsets: Vec<Offset>,
    pub tagged: Option<(Tagged, Machine)>,
    pub group_simulation: Option<Simulation>,
    pub nfa_states: usize,
    pub sizes: Vec<report::Automaton>,
}

pub(crate) fn plan(
    pattern: &Pattern,
    automata: Automata,
    kind: Kind,
    options: &Options,
) -> Result<Plan, Error> {
    let Automata {
        route,
        start,
        nfa,
        dfas,
        needs_nfa,
        offsets,
        tracker,
        sizes,
    } = automata;
    let compact = options.optimize == Optimize::Size;
    let paths = if compact {
        FastPaths::all(Use::Never)
    } else {
        options.fast_paths
    };

    let searches =
        dfas[Job::Search as usize].is_some() || dfas[Job::Overlapping as usize].is_some();
    let factor = searches
        .then(|| factor::choose(pattern, paths.skip))
        .flatten();
    let mut dfas = dfas.into_iter();
    let machines = Job::ALL.map(|job| {
        let dfa = dfas.next().flatten()?;
        let scans = matches!(job, Job::Search | Job::Anchored | Job::Overlapping);
        let loops = loops::choose(&dfa, pattern, if scans { paths.loops } else { Use::Never });
        let factor = factor
            .clone()
            .filter(|_| matches!(job, Job::Search | Job::Overlapping));
        Some(Machine::new(&dfa, job, loops, factor))
    });

    let full = machines[Job::Full as usize]
        .as_ref()
        .filter(|full| !full.dfa.is_partial());
    let at_start = factor.is_some_and(|factor| factor.lead.bytes == 0);
    let fixed = full
        .filter(|_| kind != Kind::Stream && paths.fixed.chosen(true))
        .and_then(|full| Fixed::new(&full.dfa, pattern, at_start));
    let strides =
        full.map(|full| Strides::new(&full.dfa, &pattern.alphabet, paths, options.size_limit));

    let nfa_states = nfa.states.len();
    let (tagged, group_simulation) = match tracker {
        Tracker::None => (None, None),
        Tracker::Dfa(tagged) => (Some(Machine::tagged(*tagged)), None),
        Tracker::Nfa(nfa) => (
            None,
            Some(Simulation::new(nfa, 2 * pattern.groups.len() - 2)?),
        ),
    };
    Ok(Plan {
        compact,
        text: !options.bytes,
        route,
        start,
        length: pattern.bare.length(&pattern.classes),
        fixed,
        strides: strides.unwrap_or_default(),
        machines,
        simulation: needs_nfa.then(|| Simulation::new(nfa, 1)).transpose()?,
        offsets,
        tagged,
        group_simulation,
        nfa_states,
        sizes,
    })
}
