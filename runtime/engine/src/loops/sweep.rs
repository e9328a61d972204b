//! The linear engine for look-around and atomic groups, where there is no DFA.
//!
//! A backtracker is slow because it asks one question many times: what comes of trying this node
//! at this position? The answer depends only on the same position and the next. So a *sweep* works
//! it out for all nodes, from right to left, and keeps just one value for each node. A look-ahead
//! is then a glance at the value of its body. This is the tabular form of packrat parsing.
//!
//! A sweep starts a short way past the search's start. What depends on the text beyond is
//! *unknown*, and if the answer is, the next sweep is twice as wide.
//!
//! A look-behind is a sweep of its own, leftwards from where it stands until all its nodes fail.
//! The compiler accepts only those that cannot read the same text again and again.

use super::scratch::{List, with_scratch};
use crate::tables::nfa::{self, CLASS, LOOK, MATCH, NO_SYMBOL, RANGE, SAVE, SPLIT};
use crate::tables::sweep::{AHEAD, BEHIND, COMMIT, ENTER, PASS, Section};
use crate::tables::{Failures, Found, Outcome, Query, Question, Simulation, Sweep};
use crate::tables::{UNSET, outside_character};

/// The bytes in the first sweep.
const FIRST_WIDTH: usize = 16;

/// What comes of trying a node at a position.
///
/// Below `MATCHES` it fails, and the number says how many of the atomic groups around it have
/// ended by then. No other choice within those may be tried. Above, it matches and has something
/// to [`Report`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Value(usize);

impl Value {
    const FAILS: Value = Value(0);
    /// Groups nest less deeply than this.
    const MATCHES: Value = Value(1024);
    const UNKNOWN: Value = Value(usize::MAX);

    fn reporting(number: usize) -> Value {
        Value(number.wrapping_add(Value::MATCHES.0 + 1))
    }

    fn report(self) -> usize {
        (self.0.checked_sub(Value::MATCHES.0 + 1)).unwrap_or(UNSET)
    }

    fn fails(self) -> bool {
        self < Value::MATCHES
    }

    /// The value of a look-around, given that of what follows it and that of its body.
    fn provided(self, body: Value, negated: bool) -> Value {
        match self {
            _ if body == Value::UNKNOWN => Value::UNKNOWN,
            _ if body.fails() != negated => Value::FAILS,
            // Nothing later saves the slot, so what the body saved stays.
            Value::MATCHES if !negated => body,
            _ => self,
        }
    }
}

/// The one fact about a match that a sweep finds out.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Report {
    End,
    Pattern,
    Slot(usize),
}

/// Which matches count, and what is wanted of the best.
#[derive(Clone, Copy)]
struct Goal<'a> {
    /// Where it must end, or `UNSET`.
    end: usize,
    /// Whether the best is the longest, and not the preferred one.
    longest: bool,
    /// A flag for each pattern that is left out.
    except: &'a [bool],
    report: Report,
}

impl Goal<'_> {
    fn ending(end: usize, report: Report) -> Self {
        Goal {
            end,
            longest: false,
            except: &[],
            report,
        }
    }

    fn value_of_match(self, pattern: usize, at: usize) -> Value {
        match self.report {
            _ if self.end != UNSET && self.end != at => Value::FAILS,
            _ if self.except.get(pattern) == Some(&true) => Value::FAILS,
            Report::End => Value::reporting(at),
            Report::Pattern => Value::reporting(pattern),
            Report::Slot(_) => Value::MATCHES,
        }
    }
}

impl Simulation for Sweep {
    fn answer(
        &self,
        hay: &[u8],
        query: Query,
        mut question: Question<'_>,
        _: Option<&mut Failures>,
    ) -> Outcome {
        let mut outcome = Outcome::Over(Found::nothing(0));
        with_scratch(self.words, &mut |mut memory| {
            let values = List::carve(&mut memory, self.words).filled(Value::FAILS);
            let mut sweeper = Sweeper {
                table: self,
                hay,
                width: FIRST_WIDTH,
                leftmost: query.at,
            };
            outcome = (sweeper.answer(query, question.reborrow(), values))
                .map_or_else(|none| none, Outcome::Over);
        });
        outcome
    }
}

struct Sweeper<'a> {
    table: &'a Sweep,
    hay: &'a [u8],
    /// The bytes in the next sweep.
    width: usize,
    /// How far back this sweep has read, with its look-behinds.
    leftmost: usize,
}

impl<'a> Sweeper<'a> {
    /// One search finds the span, and each other fact takes one more.
    fn answer(
        &mut self,
        mut query: Query,
        mut question: Question<'_>,
        values: &mut [Value],
    ) -> Result<Found, Outcome> {
        let mut goal = Goal::ending(UNSET, Report::End);
        match &mut question {
            Question::First | Question::Any | Question::Earliest | Question::Lowest => {}
            Question::Longest => goal.longest = true,
            Question::Full => goal.end = self.hay.len(),
            Question::Groups { end, .. } => goal.end = *end,
            Question::Patterns(except) => loop {
                let pattern;
                let report = Report::Pattern;
                (query.at, pattern) = self.search(
                    query,
                    Goal {
                        except,
                        report,
                        ..goal
                    },
                    values,
                )?;
                *except
                    .get_mut(pattern)
                    .ok_or(Outcome::Over(Found::nothing(0)))? = true;
            },
        }
        let (start, end) = self.search(query, goal, values)?;
        let (read, is_set) = (self.right_edge(start), self.table.is_set);
        (query.at, query.anchored) = (start, true);
        let mut ask = |report| Ok(self.search(query, Goal::ending(end, report), values)?.1);
        if let Question::Groups { slots, .. } = question {
            for (slot, value) in slots.iter_mut().enumerate().skip(2) {
                *value = ask(Report::Slot(slot))?;
            }
        }
        let pattern = if is_set { ask(Report::Pattern)? } else { 0 };
        Ok(Found {
            start,
            end,
            pattern,
            read,
        })
    }

    /// The first match's start, and its report. Each sweep either rules out half of its starts or
    /// doubles the width, so together they read a multiple of the text that the answer depends on.
    fn search(
        &mut self,
        query: Query,
        goal: Goal<'_>,
        values: &mut [Value],
    ) -> Result<(usize, usize), Outcome> {
        let (section, mut first) = (self.table.section(self.table.last_section()), query.at);
        loop {
            let last = self.right_edge(first);
            let is_all = query.anchored || last == self.hay.len();
            let (mut start, mut outcome) = (last, Value::FAILS);
            self.leftmost = first;
            (values.iter_mut().take(section.len)).for_each(|value| *value = Value::UNKNOWN);
            for (at, symbol) in self.leftwards(last, first).take_while(|it| it.0 >= first) {
                let value = self.step(section, at, symbol, goal, values);
                if !value.fails() && (at == first || !query.anchored) {
                    (start, outcome) = (at, value);
                }
            }
            match outcome {
                Value::FAILS if is_all => return Err(Outcome::Over(Found::nothing(last))),
                Value::UNKNOWN if start - first < self.width / 2 => {
                    self.width = (last - self.leftmost).saturating_mul(2).max(self.width);
                }
                Value::FAILS | Value::UNKNOWN if start < query.hands_back_from => {}
                Value::FAILS | Value::UNKNOWN => return Err(Outcome::Idle(start)),
                _ => return Ok((start, outcome.report())),
            }
            first = start;
        }
    }

    /// Where a sweep of the starts from `first` begins.
    fn right_edge(&self, first: usize) -> usize {
        outside_character(
            self.hay,
            first.saturating_add(self.width).min(self.hay.len()),
        )
    }

    /// Each position from `last` down, with the symbol that starts there. `stop` is one of them,
    /// even if it is inside a character.
    fn leftwards(&self, last: usize, stop: usize) -> impl Iterator<Item = (usize, u32)> + use<'a> {
        let (symbols, hay) = (&self.table.symbols, self.hay);
        let symbol = if last < hay.len() {
            symbols.at(hay, last).0 as u32
        } else {
            NO_SYMBOL
        };
        core::iter::successors(Some((last, symbol)), move |&(at, _)| {
            let floor = if at > stop { stop } else { 0 };
            let (symbol, len) = (at > 0).then(|| symbols.before(hay, floor, at))?;
            Some((at - len, symbol as u32))
        })
    }

    /// Turns a section's values at the position after `symbol` into those at `at`, before it.
    /// They are the first in `memory`. Gives the value of its start.
    fn step(
        &mut self,
        section: Section,
        at: usize,
        symbol: u32,
        goal: Goal<'_>,
        memory: &mut [Value],
    ) -> Value {
        let (table, context) = (self.table, self.table.symbols.context(self.hay, at));
        let (values, spare) = memory.split_at_mut(section.len.min(memory.len()));
        let get = |values: &[Value], node| values.get(node).copied().unwrap_or(Value::FAILS);
        // In this order, a node that reads sees the old values, and any other sees the new ones.
        for index in (0..section.reads.min(values.len())).rev() {
            values[index] = match table.node(section, index) {
                node @ (RANGE | CLASS, next, ..) if nfa::reads(node, table.classes, symbol) => {
                    get(values, next)
                }
                _ => Value::FAILS,
            };
        }
        for index in section.reads..values.len() {
            let (kind, next, a, b) = table.node(section, index);
            let (next, other, flag) = (get(values, next), a as usize, b == 1);
            values[index] = match kind {
                SPLIT if flag && goal.longest => next.max(get(values, other)),
                SPLIT if next == Value::FAILS => get(values, other),
                // From right to left, the first save of a slot is the one that stays.
                SAVE if next == Value::MATCHES && goal.report == Report::Slot(other) => {
                    Value::reporting(at)
                }
                LOOK if !nfa::holds(a, b, context) => Value::FAILS,
                ENTER if next.fails() => Value(next.0.saturating_sub(1)),
                COMMIT if next.fails() => Value(next.0 + 1),
                SPLIT | SAVE | LOOK | ENTER | COMMIT => next,
                AHEAD if next != Value::FAILS => next.provided(get(values, other), flag),
                BEHIND if next != Value::FAILS => {
                    next.provided(self.look_behind(other, at, goal.report, spare), flag)
                }
                PASS => Value::MATCHES,
                MATCH => goal.value_of_match(other, at),
                _ => Value::FAILS,
            };
        }
        get(values, section.start)
    }

    /// The value of the longest match of a section that ends at `end`.
    #[inline(never)]
    fn look_behind(
        &mut self,
        number: usize,
        end: usize,
        report: Report,
        values: &mut [Value],
    ) -> Value {
        let (section, hay) = (self.table.section(number), self.hay);
        let slot = if let Report::Slot(slot) = report {
            slot
        } else {
            UNSET
        };
        let (goal, mut longest) = (Goal::ending(end, Report::Slot(slot)), Value::FAILS);
        let last = outside_character(hay, end.saturating_add(section.margin).min(hay.len()));
        (values.iter_mut().take(section.len)).for_each(|value| *value = Value::FAILS);
        for (at, symbol) in self.leftwards(last, end) {
            let value = self.step(section, at, symbol, goal, values);
            longest = if value.fails() { longest } else { value };
            self.leftmost = self.leftmost.min(at);
            let own = values
                .get(section.reads_ahead..section.reads)
                .unwrap_or_default();
            if at < end && own.iter().all(|value| value.fails()) {
                break;
            }
        }
        longest
    }
}
