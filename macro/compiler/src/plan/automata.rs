//! Builds the automata that the strategies ask for, each within the budget: Thompson's
//! construction, subset construction, then minimisation.

use const_dfa_engine::operations::LOCATOR_REGISTERS;

use super::columns::{Columns, tagged_size};
use super::job::Job;
use crate::automata::{Budget, Dfa, Goal, LazyRules, Nfa, Purpose, Semantics, Tagged};
use crate::automata::{minimize, subset_with_lazy, tagged_subset};
use crate::error::Error;
use crate::options::{Kind, Options};
use crate::pattern::Pattern;
use crate::report;
use crate::syntax::Expr;

pub(super) struct Automata<'a> {
    pub pattern: &'a Pattern,
    pub options: &'a Options,
    pub kind: Kind,
    /// The NFA without groups.
    pub nfa: Nfa,
    /// Each automaton that has been attempted.
    pub sizes: Vec<report::Automaton>,
    /// The public operation that the next automata are for.
    pub operation: &'static str,
}

impl<'a> Automata<'a> {
    pub fn new(pattern: &'a Pattern, kind: Kind, options: &'a Options) -> Result<Self, Error> {
        if !pattern.has_dfa() && (kind.is_stream() || options.dfa_only) {
            return Err(Error::needs_nfa(kind.is_stream()));
        } else if kind == Kind::SearchStream && pattern.has_trailing_context() {
            return Err(Error::look_ahead_in_stream());
        }
        let mut automata = Automata {
            pattern,
            options,
            kind,
            nfa: pattern.nfa(),
            sizes: Vec::new(),
            operation: "",
        };
        if pattern.has_dfa() && !pattern.has_nfa() {
            automata.record_no_product()?;
        }
        Ok(automata)
    }

    /// Whether another DFA is worth a try. Those of look-around grow together, and each takes
    /// long to give up, so the first that does not fit ends the tries.
    pub fn has_hope(&self) -> bool {
        let all_fit = || self.sizes.iter().all(|size| size.within_budget);
        let wanted = self.pattern.has_dfa() && self.options.wants_dfa(self.kind);
        wanted && (self.pattern.around.is_none() || all_fit())
    }

    /// `expr` as an NFA with no look-around, if that fits.
    pub fn product(&mut self, expr: &Expr, purpose: Purpose<'_>) -> Result<Option<Nfa>, Error> {
        let product = self.pattern.product(expr, purpose, self.options);
        if product.is_none() {
            self.record_no_product()?;
        }
        Ok(product.map(|product| product.nfa))
    }

    fn record_no_product(&mut self) -> Result<Option<Nfa>, Error> {
        let size = report::Automaton {
            name: "look-around",
            subsets: 0,
            states: 0,
            finished: false,
            within_budget: false,
        };
        self.record((None, size))
    }

    /// The DFA that reads forwards for a job, if it fits.
    pub fn forward(&mut self, job: Job, goal: Goal) -> Result<Option<Dfa>, Error> {
        let products = self.pattern.products().filter(|_| job != Job::Full);
        let nfa = products.map_or(&self.nfa, |products| &products.span.nfa);
        let lazy = LazyRules::new(nfa, &self.lazy_rules());
        let built = self.determinize(job, nfa, &lazy, goal);
        self.record(built)
    }

    /// The DFA that reads backwards from a match's end, if it fits.
    pub fn reverse(&mut self, job: Job, semantics: Semantics) -> Result<Option<Dfa>, Error> {
        let unlabelled = (self.pattern.bare).without(|leaf| matches!(leaf, Expr::Accept(_)));
        let (nfa, lazy) = (self.pattern.nfa_of(&unlabelled, true), LazyRules::default());
        let built = self.determinize(job, &nfa, &lazy, Goal::anchored(semantics));
        self.record(built)
    }

    /// For the longest match where its end shows late: the DFA and the locator of an NFA whose
    /// preferred match is the longest.
    pub fn longest_with_context(&mut self) -> Result<Option<(Dfa, Tagged)>, Error> {
        let exact = self.pattern.exact();
        let lazy = LazyRules::new(&self.pattern.nfa_of(exact, false), &self.lazy_rules());
        let Some(nfa) = self.product(exact, Purpose::Longest(&lazy))? else {
            return Ok(None);
        };
        let Some(locator) = self.locator(&nfa)? else {
            return Ok(None);
        };
        let goal = Goal::anchored(Semantics::LeftmostFirst);
        let built = self.determinize(Job::Longest, &nfa, &LazyRules::default(), goal);
        Ok(self.record(built)?.map(|dfa| (dfa, locator)))
    }

    /// Only in a lexer does a lazy rule end before its longest match.
    pub fn lazy_rules(&self) -> Vec<u32> {
        match self.kind {
            Kind::Lexer => self.pattern.lazy_rules(),
            _ => Vec::new(),
        }
    }

    /// The tagged DFA whose one group is the match.
    pub fn locator(&mut self, nfa: &Nfa) -> Result<Option<Tagged>, Error> {
        let (tagged, mut size) = self.tagged("locator", nfa, 4, self.options.size_limit);
        let tagged = tagged.filter(|tagged| tagged.registers <= LOCATOR_REGISTERS);
        size.within_budget = tagged.is_some();
        self.record((tagged, size))
    }

    /// The tagged DFA, if it fits in `limit` bytes, and its entry for the report.
    pub fn tagged(
        &self,
        name: &'static str,
        nfa: &Nfa,
        slots: usize,
        limit: usize,
    ) -> (Option<Tagged>, report::Automaton) {
        // Its states refine those of the anchored DFA, and in a whole match of the full one.
        let mut simpler =
            (self.sizes.iter()).filter(|size| ["full", "anchored"].contains(&size.name));
        let hopeful =
            self.pattern.has_dfa() && simpler.next_back().is_none_or(|size| size.finished);
        // A variant's groups must be able to end wherever its token does.
        let cut = self.kind != Kind::Groups;
        let tagged = hopeful.then(|| tagged_subset(nfa, slots, cut, Budget::for_size(limit)));
        let tagged = tagged.flatten();
        let bytes =
            (tagged.as_ref()).and_then(|tagged| tagged_size(tagged, &self.pattern.alphabet));
        let size = report::Automaton {
            name,
            subsets: tagged.as_ref().map_or(0, |tagged| tagged.subsets),
            states: tagged.as_ref().map_or(0, |tagged| tagged.dfa.live_states()),
            finished: tagged.is_some(),
            within_budget: bytes.is_some_and(|bytes| bytes <= limit),
        };
        (tagged.filter(|_| size.within_budget), size)
    }

    fn determinize(
        &self,
        job: Job,
        nfa: &Nfa,
        lazy: &LazyRules,
        goal: Goal,
    ) -> (Option<Dfa>, report::Automaton) {
        let built = subset_with_lazy(nfa, lazy, goal, self.budget(job), &mut |_| {});
        let subsets = built
            .as_ref()
            .map_or_else(|over| over.marked, Dfa::live_states);
        let mut size = report::Automaton {
            name: job.name(),
            subsets,
            states: subsets,
            finished: built.is_ok(),
            within_budget: false,
        };
        let Ok(mut dfa) = built else {
            return (None, size);
        };
        let only_accepts = job == Job::Exists && !nfa.reversed;
        if only_accepts {
            dfa = minimize(&dfa.into_acceptor());
            dfa.mark_acceptor(goal.anchored);
        } else {
            dfa = minimize(&dfa);
        }
        if !only_accepts && job != Job::Full {
            dfa.mark_done();
        }
        let columns = Columns::new(&dfa, None, only_accepts || job == Job::Full);
        size.states = dfa.live_states();
        size.within_budget =
            columns.bytes(&self.pattern.alphabet, dfa.states()) <= self.options.size_limit;
        (size.within_budget.then_some(dfa), size)
    }

    /// Where a simpler DFA has already run out, the whole budget would only slow the build.
    fn budget(&self, job: Job) -> Budget {
        let unfinished = |name| (self.sizes.iter()).any(|size| size.name == name && !size.finished);
        let share = match job {
            // Each state of the anchored DFA is part of a different one of these.
            Job::Search if unfinished("anchored") && !self.kind.is_set() => 2,
            Job::Exists if unfinished("search") => 4,
            _ => 1,
        };
        Budget::for_size(self.options.size_limit / share)
    }

    /// Adds to the report. An automaton that does not fit is an error if nothing may stand in for it.
    pub fn record<T>(
        &mut self,
        (built, size): (Option<T>, report::Automaton),
    ) -> Result<Option<T>, Error> {
        let (stream, limit) = (self.kind.is_stream(), self.options.size_limit);
        if built.is_none() && (stream || self.options.dfa_only) {
            if self.pattern.around.is_some() {
                return Err(Error::look_around_without_dfa(limit, stream));
            }
            return Err(Error::over_budget(self.operation, limit, stream));
        }
        self.sizes.push(size);
        Ok(built)
    }
}
