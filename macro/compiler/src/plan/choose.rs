//! The whole plan: a strategy for each search, and what the searches share.

use std::rc::Rc;
use std::sync::Arc;

use const_dfa_engine::tables::Isa;

use super::automata::Automata;
use super::groups::{self, Groups};
use super::job::Job;
use super::pairs::Pairs;
use super::prefilter::{self, Prefilter};
use super::program::Program;
use super::scanner::Scanner;
use super::shapes::Shapes;
use super::simulation::Simulation;
use super::strategy::{self, Search, Start, Strategy};
use crate::error::Error;
use crate::lexer::Shortcut;
use crate::options::{FastPaths, Kind, Optimize, Options, Use};
use crate::pattern::Pattern;
use crate::report;

/// With fewer candidates for each byte than this, matches are not expected close together.
const DENSE: f32 = 0.01;

pub(crate) struct Plan {
    pub kind: Kind,
    pub compact: bool,
    pub bytes: bool,
    pub isa: Isa,
    pub searches: Vec<Search>,
    pub prefilter: Option<Prefilter>,
    /// Whether `find` tries the anchored DFA at each candidate.
    pub attempts: bool,
    pub shapes: Option<Shapes>,
    pub pairs: Option<Pairs>,
    pub scanner: Option<Scanner>,
    pub shortcut: Option<Arc<Shortcut>>,
    /// For the searches that backtrack, and for the groups if they do.
    pub program: Option<Program>,
    pub simulation: Option<Rc<Simulation>>,
    pub groups: Groups,
    pub nfa_states: usize,
    pub sizes: Vec<report::Automaton>,
}

impl Plan {
    pub fn search(&self, job: Job) -> Option<&Search> {
        self.searches.iter().find(|search| search.job == job)
    }

    /// The prefilter, if it runs in front of this search.
    pub fn prefilter_of(&self, search: &Search) -> Option<&Prefilter> {
        let skips = !search.anchored && !matches!(search.strategy, Strategy::ScanBackwards(_));
        self.prefilter.as_ref().filter(|_| skips)
    }

    /// The prefilter, if it is expected to pay from the first byte.
    pub fn eager_prefilter(&self) -> Option<&Prefilter> {
        self.prefilter.as_ref().filter(|prefilter| !prefilter.late)
    }
}

pub(crate) fn plan(pattern: &Pattern, kind: Kind, options: &Options) -> Result<Plan, Error> {
    let compact = options.optimize == Optimize::Size;
    let options = &Options {
        fast_paths: if compact {
            sparing(options.fast_paths)
        } else {
            options.fast_paths
        },
        ..options.clone()
    };
    let (mut automata, jobs) = (
        Automata::new(pattern, kind, options)?,
        Job::all(kind, pattern),
    );
    let unanchored =
        |&(job, _): &(Job, _)| matches!(job, Job::Search | Job::Suffix | Job::Earliest);
    let prefilter = (jobs.iter().any(unanchored)).then(|| choose_prefilter(pattern, kind, options));
    let prefilter = prefilter.flatten();

    let (mut searches, filtered) = (Vec::new(), prefilter.as_ref().is_some_and(|it| !it.late));
    for (job, operation) in jobs {
        automata.operation = operation;
        searches.push(strategy::choose(job, &mut automata, &searches, filtered)?);
    }
    let (groups, mut program) = match kind {
        Kind::Regex | Kind::WholeRegex | Kind::Groups | Kind::Rule => {
            groups::choose(&mut automata)?
        }
        _ => Default::default(),
    };
    let (nfa_states, mut simulation) = (automata.nfa.states.len(), None);
    if searches.iter().any(|it| it.strategy.table().is_none()) {
        let nfa = match (&groups.simulation, &pattern.around) {
            (Some(shared), _) if shared.searches => Rc::clone(shared),
            (_, Some(around)) => {
                Simulation::new(pattern.nfa_of(&around.exact, false), 1, &automata)?
            }
            (_, None) => Simulation::new(automata.nfa.clone(), 1, &automata)?,
        };
        let unremembered = |it: &&mut Search| it.strategy.table().is_none() && !nfa.remembers();
        (searches.iter_mut().filter(unremembered)).for_each(|search| search.overruns = false);
        program = program.or_else(|| Program::new(pattern.exact(), pattern, options));
        simulation = Some(nfa);
    }
    let mut plan = Plan {
        kind,
        compact,
        bytes: options.bytes,
        isa: options.isa,
        searches,
        prefilter,
        attempts: false,
        shapes: None,
        pairs: None,
        scanner: None,
        shortcut: Shortcut::new(pattern, kind, options).map(Arc::new),
        program,
        simulation,
        groups,
        nfa_states,
        sizes: automata.sizes,
    };
    plan.attempts = attempts(&plan, pattern, options);
    plan.shapes = shapes(&plan, pattern, options);
    plan.pairs = pairs(&plan, pattern, options);
    plan.scanner = scanner(&plan, pattern, options);
    Ok(plan)
}

/// The fast paths that take no flash. A microcontroller goes without a program anyway.
fn sparing(paths: FastPaths) -> FastPaths {
    FastPaths {
        program: paths.program,
        known_start: paths.known_start,
        offsets: paths.offsets,
        bits: paths.bits,
        ..FastPaths::all(Use::Never)
    }
}

fn choose_prefilter(pattern: &Pattern, kind: Kind, options: &Options) -> Option<Prefilter> {
    // A stream cannot look back into an earlier chunk.
    let looks_back = kind != Kind::SearchStream;
    if !looks_back && pattern.products().is_some_and(|it| it.looks_far_behind()) {
        return None;
    }
    let mut paths = options.fast_paths;
    // A set has hundreds of rules, and its own scan for their literals.
    if kind == Kind::Rule {
        paths.alternative = Use::Never;
    }
    prefilter::choose(pattern, paths, looks_back)
}

/// A match mostly starts at a candidate. One pass of the anchored DFA then gives both of its
/// ends, where the search DFA would need a second pass for the start.
fn attempts(plan: &Plan, pattern: &Pattern, options: &Options) -> bool {
    let strategy = |job| plan.search(job).map(|search| &search.strategy);
    let (Some(search), Some(Strategy::Scan { .. })) =
        (strategy(Job::Search), strategy(Job::Anchored))
    else {
        return false;
    };
    let pays = match search {
        Strategy::Scan {
            start: Start::Reverse(_),
            ..
        } => plan.eager_prefilter().is_some(),
        Strategy::Scan {
            start: Start::Located(_),
            ..
        } => true,
        // A program passes a repeated class in one loop, but a repeated group takes it many steps.
        Strategy::Backtrack => {
            pattern.around.is_none() && plan.prefilter.is_some() && pattern.bare.repeats_a_group()
        }
        _ => false,
    };
    let possible = pattern.around.is_none() || search.table().is_some();
    possible && !pattern.has_trailing_context() && options.fast_paths.attempts.chosen(pays)
}

fn shapes(plan: &Plan, pattern: &Pattern, options: &Options) -> Option<Shapes> {
    let full = plan.search(Job::Full)?.strategy.table()?;
    let at_start = (plan.eager_prefilter()).is_some_and(Prefilter::finds_starts);
    let wanted = plan.kind != Kind::Stream && options.fast_paths.fixed.chosen(true);
    wanted.then(|| Shapes::new(&full.dfa, pattern, at_start))?
}

fn pairs(plan: &Plan, pattern: &Pattern, options: &Options) -> Option<Pairs> {
    let Strategy::Accept { table, shifts } = &plan.search(Job::Full)?.strategy else {
        return None;
    };
    shifts
        .is_empty()
        .then(|| Pairs::new(table, pattern, options))?
}

/// What reads many close matches in one run.
fn scanner(plan: &Plan, pattern: &Pattern, options: &Options) -> Option<Scanner> {
    let dense = (plan.prefilter.as_ref()).is_none_or(|prefilter| prefilter.rate > DENSE);
    if plan.kind != Kind::Regex || plan.search(Job::Search).is_none() || pattern.bare.is_nullable()
    {
        return None;
    }
    let token = plan.search(Job::Anchored)?.strategy.table()?;
    let far_behind = pattern.products().is_some_and(|it| it.looks_far_behind());
    let wanted =
        options.fast_paths.scanner.chosen(dense) && !pattern.has_trailing_context() && !far_behind;
    wanted.then(|| Scanner::new(&token.dfa, pattern, options))?
}
