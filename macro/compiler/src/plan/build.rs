//! Builds the automata that a pattern's operations need, each within the budget.

use const_dfa_engine::operations::LOCATOR_REGISTERS;
use regex_syntax::hir::Look;

use super::columns::{Columns, tagged_fits};
use super::job::{Job, Route};
use super::offsets::{self, Offset};
use super::start::{self, Start};
use crate::automata::{
    Budget, Dfa, Goal, LazyRules, Nfa, Purpose, Role, Semantics, Tagged, minimize,
    subset_with_lazy, tagged_subset,
};
use crate::error::Error;
use crate::options::{Kind, Optimize, Options};
use crate::pattern::Pattern;
use crate::report;
use crate::syntax::Expr;

/// What follows the groups that are not at fixed offsets.
pub(crate) enum Tracker {
    None,
    Dfa(Box<Tagged>),
    Nfa(Nfa),
}

pub(crate) struct Automata {
    pub route: Route,
    pub start: Start,
    pub nfa: Nfa,
    /// By `Job`.
    pub dfas: [Option<Dfa>; Job::ALL.len()],
    /// Whether some job has no whole DFA.
    pub needs_nfa: bool,
    pub offsets: Vec<Offset>,
    pub tracker: Tracker,
    /// What finds the span for a search, and for a set's longest match.
    pub locators: [Option<Tagged>; 2],
    /// Whether a match can show only some way past its end.
    pub overhangs: bool,
    pub sizes: Vec<report::Automaton>,
}

pub(crate) fn automata(
    pattern: &Pattern,
    kind: Kind,
    options: &Options,
) -> Result<Automata, Error> {
    let stream = matches!(kind, Kind::Stream | Kind::SearchStream);
    if !pattern.has_dfa() && (stream || options.dfa_only) {
        return Err(Error::needs_nfa(stream));
    }
    let overhangs = pattern
        .around
        .as_ref()
        .is_some_and(|around| around.span.overhangs);
    let mut builder = Builder {
        pattern,
        options,
        kind,
        stream,
        automata: Automata {
            route: Route::Search,
            start: Start::Reverse,
            nfa: pattern.nfa(),
            dfas: Default::default(),
            needs_nfa: false,
            offsets: Vec::new(),
            tracker: Tracker::None,
            locators: [None, None],
            overhangs,
            sizes: Vec::new(),
        },
    };
    match kind {
        Kind::SearchStream if overhangs => return Err(Error::look_ahead_in_stream()),
        Kind::Regex | Kind::WholeRegex => builder.regex()?,
        Kind::Set => builder.set()?,
        Kind::Lexer => builder.lexer()?,
        Kind::Choice => {
            builder.dfa(Job::Anchored, Goal::anchored(Semantics::Longest), "parse")?;
            builder.search("find_iter")?
        }
        Kind::Groups => builder.groups()?,
        Kind::Stream => builder.dfa(Job::Full, Goal::FULL, "feed")?,
        Kind::SearchStream => {
            builder.automata.start = Start::Idle;
            builder.dfa(Job::Search, Goal::unanchored(Semantics::Earliest), "feed")?
        }
    }
    Ok(builder.automata)
}

struct Builder<'a> {
    pattern: &'a Pattern,
    options: &'a Options,
    kind: Kind,
    stream: bool,
    automata: Automata,
}

impl Builder<'_> {
    fn regex(&mut self) -> Result<(), Error> {
        let expr = &self.pattern.bare;
        let route = match (expr.requires(Look::Start), expr.requires(Look::End)) {
            (false, false) => Route::Search,
            (true, false) => Route::Prefix,
            (false, true) if self.pattern.around.is_some() => Route::Search,
            (false, true) => Route::Suffix,
            (true, true) => Route::Whole,
        };
        self.automata.route = route;
        self.dfa(Job::Full, Goal::FULL, "is_full_match")?;
        if matches!(route, Route::Search | Route::Prefix) {
            self.dfa(
                Job::Anchored,
                Goal::anchored(Semantics::LeftmostFirst),
                "find_prefix",
            )?;
        }
        match route {
            Route::Search => self.search("find")?,
            Route::Suffix => self.dfa(Job::Reverse, Goal::anchored(Semantics::Longest), "find")?,
            Route::Prefix if self.automata.overhangs => self.locate_search()?,
            Route::Prefix | Route::Whole => {}
        }
        let anchored = route != Route::Search;
        if route != Route::Whole {
            self.exists(anchored)?;
        }
        self.groups()
    }

    fn set(&mut self) -> Result<(), Error> {
        let anchored = self.pattern.bare.requires(Look::Start);
        self.dfa(Job::Anchored, Goal::anchored(Semantics::Longest), "tokens")?;
        self.dfa(
            Job::Overlapping,
            Goal {
                semantics: Semantics::Overlapping,
                anchored,
            },
            "matches",
        )?;
        self.search("find_iter")?;
        self.exists(anchored)
    }

    fn lexer(&mut self) -> Result<(), Error> {
        self.dfa(Job::Anchored, Goal::anchored(Semantics::Longest), "lexer")?;
        match self.pattern.lazy_rules().first() {
            Some(&rule) if self.automata.needs_nfa => {
                Err(Error::lazy_without_dfa(self.options.size_limit).in_pattern(rule as usize))
            }
            _ => Ok(()),
        }
    }

    fn exists(&mut self, anchored: bool) -> Result<(), Error> {
        let goal = Goal {
            semantics: Semantics::Earliest,
            anchored,
        };
        self.dfa(Job::Exists, goal, "is_match")
    }

    fn search(&mut self, operation: &'static str) -> Result<(), Error> {
        self.dfa(
            Job::Search,
            Goal::unanchored(Semantics::LeftmostFirst),
            operation,
        )?;
        let [_, Some(search), anchored, ..] = &self.automata.dfas else {
            return Ok(());
        };
        if self.options.fast_paths.known_start.chosen(true) {
            self.automata.start = start::choose(self.pattern, search, anchored.as_ref());
        }
        match self.automata.start {
            start
                if self.pattern.around.is_some()
                    && (start == Start::Reverse || self.automata.overhangs) =>
            {
                self.locate_search()
            }
            Start::Reverse => self.dfa(Job::Reverse, Goal::anchored(Semantics::Longest), operation),
            _ => Ok(()),
        }
    }

    fn locate_search(&mut self) -> Result<(), Error> {
        self.automata.start = Start::Located;
        self.automata.locators[0] = (self.pattern.around.as_ref())
            .map(|around| self.locator(&around.span.nfa))
            .transpose()?;
        Ok(())
    }

    fn locator(&mut self, nfa: &Nfa) -> Result<Tagged, Error> {
        let limit = self.options.size_limit;
        let tagged = tagged_subset(nfa, 4, true, Budget::for_size(limit))
            .filter(|tagged| tagged_fits(tagged, &self.pattern.alphabet, limit))
            .ok_or_else(|| self.pattern.look_around_too_large(self.options))?;
        if tagged.registers > LOCATOR_REGISTERS {
            return Err(Error::too_many_candidates(LOCATOR_REGISTERS));
        }
        let (subsets, states) = (tagged.subsets, tagged.dfa.live_states());
        self.automata.sizes.push(report::Automaton {
            name: "locator",
            subsets,
            states,
            finished: true,
            within_budget: true,
        });
        Ok(tagged)
    }

    /// An NFA whose preferred match is the longest, for where a match's end shows late.
    fn longest(&mut self, exact: &Expr) -> Result<Nfa, Error> {
        let lazy = if self.kind == Kind::Lexer {
            self.pattern.lazy_rules()
        } else {
            Vec::new()
        };
        let lazy = LazyRules::new(&self.pattern.nfa_of(exact, false), &lazy);
        let nfa = self
            .pattern
            .product(exact, Purpose::Longest(&lazy), self.options)?
            .nfa;
        self.automata.locators[1] = Some(self.locator(&nfa)?);
        Ok(nfa)
    }

    fn dfa(&mut self, job: Job, mut goal: Goal, operation: &'static str) -> Result<(), Error> {
        if !self.pattern.has_dfa() {
            self.automata.needs_nfa = true;
            return Ok(());
        }
        let reversed = job.is_reversed(self.automata.route);
        let mut own = reversed.then(|| {
            let unlabelled = self
                .pattern
                .bare
                .without(|leaf| matches!(leaf, Expr::Accept(_)));
            self.pattern.nfa_of(&unlabelled, true)
        });
        let around = self.pattern.around.as_ref().filter(|_| job != Job::Full);
        if let Some(around) =
            around.filter(|_| goal.semantics == Semantics::Longest && self.automata.overhangs)
        {
            (own, goal.semantics) = (Some(self.longest(&around.exact)?), Semantics::LeftmostFirst);
        }
        let nfa = own
            .as_ref()
            .or(around.map(|around| &around.span.nfa))
            .unwrap_or(&self.automata.nfa);
        let limit = self.options.size_limit;
        let lazy = match self.kind {
            Kind::Lexer if own.is_none() => LazyRules::new(nfa, &self.pattern.lazy_rules()),
            _ => LazyRules::default(),
        };
        let subsets = subset_with_lazy(nfa, &lazy, goal, self.budget(job), &mut |_| {});
        let accepts = job == Job::Exists && !reversed && !subsets.is_partial();
        let mut minimal = match accepts {
            true => minimize(&subsets.clone().into_acceptor()),
            false => minimize(&subsets),
        };
        let size =
            Columns::new(&minimal, None, accepts || job == Job::Full).size(&self.pattern.alphabet);
        let fits = !minimal.is_partial() && size.bytes(minimal.states()) <= limit;
        let size_report = report::Automaton {
            name: job.name(),
            subsets: subsets.live_states(),
            states: minimal.live_states(),
            finished: !minimal.is_partial(),
            within_budget: fits,
        };
        self.record(size_report, operation)?;
        self.automata.needs_nfa |= !fits;
        let partial = self.options.fast_paths.partial.chosen(true)
            && self.options.optimize == Optimize::Speed;
        self.automata.dfas[job as usize] = match fits {
            true if accepts => {
                minimal.mark_acceptor(goal.anchored);
                Some(minimal)
            }
            true => Some(minimal),
            // An acceptor has lost the idle states, from which the NFA takes over.
            false if partial && accepts => {
                likeliest_states(&subsets, |states| size.bytes(states) <= limit / 2)
            }
            false if partial => likeliest_states(&minimal, |states| size.bytes(states) <= limit),
            false => None,
        };
        Ok(())
    }

    /// Where a simpler DFA has already run out, the whole budget would only slow the build.
    fn budget(&self, job: Job) -> Budget {
        let unfinished = |name| {
            self.automata
                .sizes
                .iter()
                .any(|size| size.name == name && !size.finished)
        };
        let share = match job {
            // Each state of the anchored DFA is part of a different one of these.
            Job::Search if unfinished("anchored") && !self.kind.is_set() => 2,
            Job::Exists if unfinished("search") => 4,
            _ => 1,
        };
        Budget::for_size(self.options.size_limit / share)
    }

    fn groups(&mut self) -> Result<(), Error> {
        let pattern = self.pattern;
        let (offsets, tracked) =
            offsets::find(pattern, self.options.fast_paths.offsets.chosen(true));
        self.automata.offsets = offsets;
        let Some(expr) = tracked else {
            return Ok(());
        };
        if self.kind == Kind::Groups && self.automata.overhangs {
            return Err(Error::look_ahead_with_fields());
        }
        let nfa = match pattern.around {
            Some(_) => pattern.product(&expr, Purpose::Groups, self.options)?.nfa,
            None => pattern.nfa_of(&expr, false),
        };
        let limit = self.options.size_limit;
        let slots = 2 * pattern.groups.len();
        // Its states refine those of the anchored DFA, and in a whole match of the full one.
        let simpler = self
            .automata
            .sizes
            .iter()
            .rfind(|size| ["full", "anchored"].contains(&size.name));
        let tagged = (pattern.has_dfa() && simpler.is_none_or(|size| size.finished))
            .then(|| {
                tagged_subset(
                    &nfa,
                    slots,
                    self.kind != Kind::Groups,
                    Budget::for_size(limit),
                )
            })
            .flatten();
        let fits = tagged
            .as_ref()
            .is_some_and(|tagged| tagged_fits(tagged, &pattern.alphabet, limit));
        let size_report = report::Automaton {
            name: "tagged",
            subsets: tagged.as_ref().map_or(0, |tagged| tagged.subsets),
            states: tagged.as_ref().map_or(0, |tagged| tagged.dfa.live_states()),
            finished: tagged.is_some(),
            within_budget: fits,
        };
        self.record(size_report, "captures")?;
        let tagged = tagged.filter(|_| fits);
        self.automata.tracker =
            tagged.map_or(Tracker::Nfa(nfa), |tagged| Tracker::Dfa(Box::new(tagged)));
        Ok(())
    }

    fn record(&mut self, size: report::Automaton, operation: &'static str) -> Result<(), Error> {
        if !size.within_budget && self.pattern.around.is_some() {
            return Err(self.pattern.look_around_too_large(self.options));
        }
        if !size.within_budget && (self.stream || self.options.dfa_only) {
            return Err(Error::over_budget(
                operation,
                self.options.size_limit,
                self.stream,
            ));
        }
        self.automata.sizes.push(size);
        Ok(())
    }
}

/// As many of the first states as fit, if that is enough to be of use.
pub(super) fn likeliest_states(dfa: &Dfa, fits: impl Fn(usize) -> bool) -> Option<Dfa> {
    let real = (0..dfa.states() as u32).filter(|&state| dfa.roles[state as usize] != Role::Quit);
    let kept: Vec<u32> = real
        .enumerate()
        .take_while(|(index, _)| fits(index + 2))
        .map(|(_, state)| state)
        .collect();
    (kept.len() >= 3).then(|| dfa.restrict(&kept))
}
