//! The ways to run a search, each with the automata that it needs and the reason why it is right.

use regex_syntax::hir::Look;

use super::automata::Automata;
use super::groups::TaggedTable;
use super::job::Job;
use super::overrun::can_overrun;
use super::shifts::shifts;
use super::start::starts_where_last_idle;
use super::table::Table;
use crate::automata::{Dfa, Goal, Role, Semantics, Tagged};
use crate::error::Error;
use crate::options::{Kind, Use};
use crate::pattern::Pattern;

pub(crate) struct Search {
    pub job: Job,
    /// Whether a match must start where the search does.
    pub anchored: bool,
    pub strategy: Strategy,
    /// Whether it can read past its match without bound, so that an iterator must watch it.
    pub overruns: bool,
}

pub(crate) enum Strategy {
    /// One pass says yes or no. The DFA's states are plain sets, since no match is preferred.
    /// `shifts` is the same DFA in a quicker form, if it is small enough.
    Accept { table: Table, shifts: Vec<u8> },
    /// One pass shows where the match ends. The DFA keeps its threads in order of preference and
    /// drops those after a match, so its last match is the one that a backtracker would give.
    Scan { table: Table, start: Start },
    /// Every match ends with the haystack, so the leftmost one is the longest that the reversed
    /// pattern has from there.
    ScanBackwards(Table),
    /// A DFA does not fit. A program tries each start in order of preference, which is what
    /// leftmost-first means. If that grows dear, the NFA gives the same answer in linear time.
    Backtrack,
}

/// How a `Scan` gets a match's start.
pub(crate) enum Start {
    /// All matches are equally long.
    Length,
    /// It is where the DFA was last idle, or if that is anchored, where it began.
    Idle,
    /// The longest match of the reversed pattern, from the end. No match starts further left.
    Reverse(Table),
    /// A tagged DFA finds it, and the end too. That is for look-around, which has no reverse DFA.
    Located(Box<TaggedTable>),
}

impl Start {
    fn located(locator: Tagged, pattern: &Pattern) -> Start {
        Start::Located(Box::new(TaggedTable::new(locator, pattern, Use::Never)))
    }
}

impl Strategy {
    /// The DFA that runs first.
    pub fn table(&self) -> Option<&Table> {
        match self {
            Strategy::Accept { table, .. }
            | Strategy::Scan { table, .. }
            | Strategy::ScanBackwards(table) => Some(table),
            Strategy::Backtrack => None,
        }
    }
}

/// Chooses for one job. `earlier` are the simpler searches, and `filtered` says that a prefilter
/// will skip from the idle states.
pub(super) fn choose(
    job: Job,
    automata: &mut Automata,
    earlier: &[Search],
    filtered: bool,
) -> Result<Search, Error> {
    let pattern = automata.pattern;
    let anchored = match job {
        Job::Full | Job::Anchored | Job::Longest => true,
        Job::Earliest => false,
        _ => pattern.bare.requires(Look::Start),
    };
    let backwards = earlier.iter().any(|search| search.job == Job::Suffix);
    let mut chooser = Chooser {
        automata,
        job,
        anchored,
        filtered,
    };
    let strategy = match job {
        _ if !chooser.automata.has_hope() => None,
        Job::Suffix => chooser.scan_backwards(job, Semantics::Longest)?,
        Job::Exists if backwards => chooser.scan_backwards(job, Semantics::Earliest)?,
        Job::Full => chooser.accept(Semantics::Full)?,
        Job::Exists => chooser.accept(Semantics::Earliest)?,
        Job::Search => chooser.search(earlier)?,
        Job::Anchored => chooser.scan(Semantics::LeftmostFirst)?,
        Job::Longest => chooser.longest()?,
        Job::Overlapping => chooser.scan(Semantics::Overlapping)?,
        Job::Earliest => chooser.scan(Semantics::Earliest)?,
    };
    let strategy = strategy.unwrap_or(Strategy::Backtrack);
    if let (Strategy::Backtrack, Some(&rule)) = (&strategy, automata.lazy_rules().first()) {
        return Err(Error::lazy_without_dfa(automata.options.size_limit).in_pattern(rule as usize));
    }
    Ok(Search {
        job,
        anchored,
        overruns: overruns(job, &strategy, automata),
        strategy,
    })
}

fn overruns(job: Job, strategy: &Strategy, automata: &Automata) -> bool {
    let (pattern, kind) = (automata.pattern, automata.kind);
    let iterated = job == Job::Search || (job == Job::Longest && kind != Kind::Choice);
    let bounded = || pattern.bare.length(&pattern.classes).max < usize::MAX;
    let in_dfa = || (strategy.table()).is_none_or(|it| can_overrun(&it.dfa, job == Job::Longest));
    match pattern.products() {
        Some(products) => iterated && (products.span.trails_far || in_dfa()),
        None => iterated && !bounded() && in_dfa(),
    }
}

/// Each method gives `None` if a DFA that it needs does not fit.
struct Chooser<'a, 'b> {
    automata: &'a mut Automata<'b>,
    job: Job,
    anchored: bool,
    filtered: bool,
}

impl Chooser<'_, '_> {
    fn accept(&mut self, semantics: Semantics) -> Result<Option<Strategy>, Error> {
        let (pattern, options) = (self.automata.pattern, self.automata.options);
        Ok(self.forward(semantics)?.map(|table| Strategy::Accept {
            shifts: shifts(&table.dfa, self.job, pattern, options),
            table,
        }))
    }

    fn scan_backwards(
        &mut self,
        job: Job,
        semantics: Semantics,
    ) -> Result<Option<Strategy>, Error> {
        Ok(self.reverse(job, semantics)?.map(Strategy::ScanBackwards))
    }

    /// A scan whose start is given, or does not matter.
    fn scan(&mut self, semantics: Semantics) -> Result<Option<Strategy>, Error> {
        let Some(table) = self.forward(semantics)? else {
            return Ok(None);
        };
        let start = match self.job == Job::Anchored && self.automata.pattern.has_trailing_context()
        {
            true => self.located()?,
            false => Some(Start::Idle),
        };
        Ok(start.map(|start| Strategy::Scan { table, start }))
    }

    fn longest(&mut self) -> Result<Option<Strategy>, Error> {
        let pattern = self.automata.pattern;
        if !pattern.has_trailing_context() {
            return self.scan(Semantics::Longest);
        }
        let built = self.automata.longest_with_context()?;
        Ok(built.map(|(dfa, locator)| Strategy::Scan {
            table: self.table(&dfa),
            start: Start::located(locator, pattern),
        }))
    }

    fn search(&mut self, earlier: &[Search]) -> Result<Option<Strategy>, Error> {
        // A set's patterns may all start with `^`. Its DFA still has idle states.
        self.anchored = false;
        let Some(table) = self.forward(Semantics::LeftmostFirst)? else {
            return Ok(None);
        };
        let (pattern, paths) = (self.automata.pattern, self.automata.options.fast_paths);
        let known = paths.known_start.chosen(true) && !pattern.has_trailing_context();
        let anchored = (earlier.iter()).find(|it| matches!(it.job, Job::Anchored | Job::Longest));
        let anchored = anchored.and_then(|search| search.strategy.table());
        let start = if known && pattern.bare.length(&pattern.classes).fixed().is_some() {
            Some(Start::Length)
        } else if known && anchored.is_some_and(|it| starts_where_last_idle(&table.dfa, &it.dfa)) {
            Some(Start::Idle)
        } else if pattern.around.is_some() {
            self.located()?
        } else {
            self.reverse(Job::Suffix, Semantics::Longest)?
                .map(Start::Reverse)
        };
        Ok(start.map(|start| Strategy::Scan { table, start }))
    }

    fn located(&mut self) -> Result<Option<Start>, Error> {
        let pattern = self.automata.pattern;
        let Some(products) = pattern.products() else {
            return Ok(None);
        };
        let locator = self.automata.locator(&products.span.nfa)?;
        Ok(locator.map(|locator| Start::located(locator, pattern)))
    }

    fn forward(&mut self, semantics: Semantics) -> Result<Option<Table>, Error> {
        let anchored = self.anchored;
        let dfa = self.automata.forward(
            self.job,
            Goal {
                semantics,
                anchored,
            },
        )?;
        Ok(dfa.map(|dfa| self.table(&dfa)))
    }

    fn reverse(&mut self, job: Job, semantics: Semantics) -> Result<Option<Table>, Error> {
        let dfa = self.automata.reverse(job, semantics)?;
        Ok(dfa.map(|dfa| Table::new(&dfa, &|_| true, self.automata.pattern, Use::Never).0))
    }

    fn table(&self, dfa: &Dfa) -> Table {
        let may_skip = |cell: usize| !self.filtered || dfa.roles[cell / dfa.width] != Role::Idle;
        let setting = self.automata.options.fast_paths.loops;
        Table::new(dfa, &may_skip, self.automata.pattern, setting).0
    }
}
