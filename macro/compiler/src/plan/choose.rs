//! Chooses among the equally correct ways to run each automaton.

use const_dfa_engine::tables::{Isa, Rescans};
use regex_syntax::hir::Look;

use super::accelerate::{self, Runner};
use super::build::{Automata, Tracker};
use super::byte_set::ByteSet;
use super::job::{Job, Route};
use super::machine::Machine;
use super::offsets::Offset;
use super::prefilter::{self, Prefilter};
use super::rescans::can_overrun;
use super::scanner::Scanner;
use super::shapes::Shapes;
use super::simulation::Simulation;
use super::start::Start;
use super::strides::Strides;
use super::verifier::verifier;
use crate::automata::{Dfa, Tagged};
use crate::error::Error;
use crate::options::{FastPaths, Kind, Optimize, Options, Use};
use crate::pattern::Pattern;
use crate::report;
use crate::syntax::Length;

/// With fewer candidates for each byte than this, matches are not expected close together.
const DENSE: f32 = 0.01;

pub(crate) struct Plan {
    pub compact: bool,
    pub text: bool,
    pub is_set: bool,
    pub isa: Isa,
    pub route: Route,
    pub start: Start,
    pub length: Length,
    machines: [Option<Machine>; Job::ALL.len()],
    pub prefilter: Option<Prefilter>,
    pub verifier: Option<Machine>,
    /// For a search, and for a set's tokens.
    pub rescans: [Rescans; 2],
    pub shapes: Option<Shapes>,
    pub scanner: Option<Scanner>,
    /// For the jobs that have no whole DFA.
    pub simulation: Option<Simulation>,
    pub offsets: Vec<Offset>,
    pub tagged: Option<(Tagged, Machine)>,
    /// What finds the span for a search, and for a set's longest match.
    pub locators: [Option<(Tagged, Machine)>; 2],
    pub overhangs: bool,
    pub group_simulation: Option<Simulation>,
    pub nfa_states: usize,
    pub sizes: Vec<report::Automaton>,
}

impl Plan {
    /// Whether `find` tries the anchored DFA at the prefilter's first candidate.
    pub fn guesses(&self) -> bool {
        let eager = self
            .prefilter
            .as_ref()
            .is_some_and(|prefilter| !prefilter.late);
        let partial = |job| self.machine(job).map(|machine| machine.dfa.is_partial());
        // Even the NFA is quicker for knowing the start.
        let anchored = partial(Job::Anchored)
            .is_some_and(|anchored| !anchored || partial(Job::Search) == Some(true));
        let spares = match self.start {
            Start::Reverse => eager,
            Start::Located => !self.overhangs,
            _ => false,
        };
        spares && anchored && !self.is_set
    }

    pub fn machine(&self, job: Job) -> Option<&Machine> {
        self.machines[job as usize].as_ref()
    }
}

pub(crate) fn plan(
    pattern: &Pattern,
    automata: Automata,
    kind: Kind,
    options: &Options,
) -> Result<Plan, Error> {
    let (route, compact) = (automata.route, options.optimize == Optimize::Size);
    let paths = if compact {
        FastPaths::all(Use::Never)
    } else {
        options.fast_paths
    };
    let nfa_states = automata.nfa.states.len();
    let searches = route == Route::Search
        && !matches!(kind, Kind::Stream | Kind::Lexer | Kind::Groups)
        && pattern.has_dfa();
    // Plain literals leave a verifier nothing to try.
    let partial = automata.dfas[Job::Search as usize]
        .as_ref()
        .is_none_or(Dfa::is_partial);
    let verified = kind != Kind::SearchStream
        && pattern.around.is_none()
        && paths.verifier.chosen(partial && pattern.bare.repeats());
    let far_behind = pattern
        .around
        .as_ref()
        .filter(|around| around.looks_far_behind());
    // A stream cannot look back into an earlier chunk.
    let searches = searches && !(kind == Kind::SearchStream && far_behind.is_some());
    let mut prefilter = searches
        .then(|| prefilter::choose(pattern, paths.skip, paths.hashing, partial, verified))
        .flatten();
    if let (Some(prefilter), Some(around)) = (&mut prefilter, far_behind) {
        let (resets, alphabet) = (around.resets(), &pattern.alphabet);
        let others = (0..resets.len()).filter(|&symbol| resets[symbol].is_none());
        let set = others.fold(ByteSet::default(), |set, symbol| {
            let foreign =
                alphabet.decodes && alphabet.non_ascii_symbols().contains(&(symbol as u32));
            set | ByteSet::of_symbol(alphabet, symbol)
                | if foreign {
                    ByteSet::NON_ASCII
                } else {
                    ByteSet::default()
                }
        });
        prefilter.lead.precede(set, around.reach);
        prefilter.head.clear();
    }
    let verifier = prefilter
        .as_ref()
        .filter(|_| verified)
        .and_then(|prefilter| verifier(pattern, &prefilter.rests, options));
    let verifier = verifier.map(|mut dfa| {
        dfa.mark_done();
        Machine::new(
            &dfa,
            Job::Anchored,
            accelerate::choose(&dfa, Runner::Scan, pattern, paths.loops),
        )
        .0
    });
    let simulation = (automata.needs_nfa)
        .then(|| Simulation::new(automata.nfa, 1, pattern, options.fast_paths.bits))
        .transpose()?;
    let length = pattern.bare.length(&pattern.classes);
    let whole = |job: Job| {
        automata.dfas[job as usize]
            .as_ref()
            .filter(|dfa| !dfa.is_partial())
    };
    let overhangs_far = (pattern.around.as_ref()).is_some_and(|around| around.span.overhangs_far);
    let rescans = |job: Job| match whole(job) {
        _ if (length.max < usize::MAX && pattern.around.is_none())
            || !(kind == Kind::Regex || kind.is_set())
            || route != Route::Search =>
        {
            Rescans::Never
        }
        Some(dfa) if !overhangs_far && !can_overrun(dfa, job == Job::Anchored) => Rescans::Never,
        Some(_)
            if job == Job::Anchored
                || automata.start != Start::Reverse
                || whole(Job::Reverse).is_some() =>
        {
            Rescans::InDfa
        }
        _ if simulation.as_ref().is_some_and(Simulation::remembers) => Rescans::InNfa,
        _ => Rescans::Never,
    };
    let rescans = [
        rescans(Job::Search),
        if matches!(kind, Kind::Set | Kind::Lexer) {
            rescans(Job::Anchored)
        } else {
            Rescans::Never
        },
    ];

    let head = prefilter
        .as_ref()
        .map_or(&[][..], |prefilter| &prefilter.head);
    let mut dfas = automata.dfas.into_iter();
    let machines = Job::ALL.map(|job| {
        let (mut dfa, reversed) = (dfas.next().flatten()?, job.is_reversed(route));
        let accepts = job == Job::Full || (job == Job::Exists && !reversed && !dfa.is_partial());
        if !accepts {
            dfa.mark_done();
        } else if verifier.is_some() {
            // A verifier goes by the symbol before a candidate, and not by this DFA's state.
            dfa.unmark_borrowed_starts(&pattern.alphabet.symbols.all);
        }
        let accelerated = accelerate::choose(
            &dfa,
            if kind.is_set() && job == Job::Anchored {
                Runner::Lexer(&[])
            } else {
                Runner::Scan
            },
            pattern,
            if reversed { Use::Never } else { paths.loops },
        );
        let filtered = prefilter.is_some()
            && (job == Job::Search
                || (matches!(job, Job::Overlapping | Job::Exists)
                    && !pattern.bare.requires(Look::Start)));
        let mut machine = Machine {
            reversed,
            accepts,
            filtered,
            ..Machine::new(&dfa, job, accelerated).0
        };
        // A stride cannot decode, so it is of no use if every match holds another script.
        let foreign = job == Job::Full
            && pattern.alphabet.decodes
            && length.min > pattern.bare.min_chars()
            && paths.shift == Use::Auto;
        if accepts && !dfa.is_partial() && !foreign {
            machine.strides =
                Strides::new(&machine.dfa, &pattern.alphabet, paths, options.size_limit);
        }
        if matches!(job, Job::Search | Job::Anchored | Job::Exists) {
            machine.pass_head(head, &pattern.alphabet, &|_| true);
        }
        Some(machine)
    });

    let at_start = prefilter
        .as_ref()
        .is_some_and(|prefilter| prefilter.lead.0.is_empty() && !prefilter.late);
    let shapes = (machines[Job::Full as usize].as_ref())
        .filter(|full| !full.dfa.is_partial() && kind != Kind::Stream && paths.fixed.chosen(true))
        .and_then(|full| Shapes::new(&full.dfa, pattern, at_start));

    let dense = (prefilter.as_ref()).is_none_or(|prefilter| prefilter.filter.rate > DENSE);
    let scans = match kind {
        Kind::Lexer | Kind::Set => paths.scanner.chosen(true),
        Kind::Regex => searches && !pattern.bare.is_nullable() && paths.scanner.chosen(dense),
        _ => false,
    };
    let scanner = (machines[Job::Anchored as usize].as_ref())
        .filter(|token| scans && !token.dfa.is_partial())
        .filter(|_| !automata.overhangs && far_behind.is_none())
        .and_then(|token| Scanner::new(&token.dfa, kind == Kind::Regex, pattern, options));

    let locators = automata.locators.map(|locator| {
        locator.map(|mut tagged| {
            let unaccelerated = accelerate::choose(&tagged.dfa, Runner::Scan, pattern, Use::Never);
            let (machine, order) = Machine::new(&tagged.dfa, Job::Anchored, unaccelerated);
            tagged.keep_rows(&order);
            (tagged, machine)
        })
    });
    let (tagged, group_simulation) = match automata.tracker {
        Tracker::None => (None, None),
        Tracker::Dfa(mut tagged) => {
            let accelerated =
                accelerate::choose(&tagged.dfa, Runner::Tagged(&tagged), pattern, paths.loops);
            let (mut machine, order) = Machine::new(&tagged.dfa, Job::Anchored, accelerated);
            tagged.keep_rows(&order);
            machine.pass_head(head, &pattern.alphabet, &|cell| tagged.is_quiet(cell));
            (Some((*tagged, machine)), None)
        }
        Tracker::Nfa(nfa) => (
            None,
            Some(Simulation::new(
                nfa,
                2 * pattern.groups.len() - 2,
                pattern,
                // Sets of bits would stop at a preferred match before the known end.
                match kind {
                    Kind::Groups => Use::Never,
                    _ => options.fast_paths.bits,
                },
            )?),
        ),
    };
    Ok(Plan {
        compact,
        text: !options.bytes,
        is_set: kind.is_set(),
        isa: options.isa,
        route,
        start: automata.start,
        length,
        verifier,
        rescans,
        machines,
        prefilter,
        shapes,
        scanner,
        locators,
        overhangs: automata.overhangs,
        nfa_states,
        simulation,
        offsets: automata.offsets,
        tagged,
        group_simulation,
        sizes: automata.sizes,
    })
}
