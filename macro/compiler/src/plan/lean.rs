//! A second plan, in which a program stands in for DFAs that fit `size_limit` but are not worth
//! their bytes. The first plan stays: `const` code and microcontrollers cannot run a program.

use super::choose::{Plan, plan};
use super::columns::Columns;
use super::program::Program;
use super::strategy::Search;
use crate::limits;
use crate::options::{Kind, Optimize, Options};
use crate::pattern::Pattern;

/// With `optimize = "size"`, a DFA past this is larger than a program and an NFA together.
const LARGE_FOR_SIZE: usize = 6 * 1024;

/// A DFA past this is not linked just to take over from the attempts that find the groups.
const LARGE_AS_FALLBACK: usize = 64 * 1024;

pub(crate) struct Lean {
    pub plan: Plan,
    /// Whether it is only for `captures`.
    pub only_captures: bool,
}

impl Lean {
    pub fn of(pattern: &Pattern, first: &Plan, options: &Options) -> Option<Lean> {
        // The caller may have asked for DFAs, and with look-around only those keep iteration linear.
        let possible = matches!(first.kind, Kind::Regex | Kind::WholeRegex)
            && (options.size_limit == limits::DEFAULT_SIZE && !options.dfa_only)
            && (options.stack_limit.is_none() && pattern.around.is_none())
            && Program::is_allowed(pattern, options);
        let only_captures = options.optimize == Optimize::Speed;
        let size_limit = match only_captures {
            true => LARGE_AS_FALLBACK,
            false => LARGE_FOR_SIZE,
        };
        let is_large = |search: &Search| {
            search.strategy.table().is_some_and(|table| {
                let columns = Columns::new(&table.dfa, None, false);
                columns.bytes(&pattern.alphabet, table.dfa.states()) > size_limit
            })
        };
        let pays = || match only_captures {
            true => first.groups.are_tracked() && first.searches.iter().any(is_large),
            false => {
                first.groups.bytes(pattern) > size_limit || first.searches.iter().any(is_large)
            }
        };
        if !possible || !pays() {
            return None;
        }
        let options = Options {
            size_limit,
            ..options.clone()
        };
        let plan = plan(pattern, first.kind, &options).ok()?;
        let stays_linear = (plan.simulation.as_ref()).is_none_or(|it| it.remembers());
        (plan.program.is_some() && stays_linear).then_some(Lean {
            plan,
            only_captures,
        })
    }
}
