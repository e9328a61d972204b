//! The stages, in their order.

use crate::compiled::Compiled;
use crate::description::Value;
use crate::error::Error;
use crate::layout;
use crate::options::{Kind, Options};
use crate::pattern::Pattern;
use crate::plan::{self, Index, Job, Lean, Plan};
use crate::syntax::Expr;

/// With fewer, a program tries them all in about the time that it takes to pick some out.
const MANY_BRANCHES: usize = 16;

/// Also gives the parsed pattern.
pub(crate) fn run(
    patterns: &[&str],
    kind: Kind,
    options: &Options,
) -> Result<(Compiled, Pattern), Error> {
    // Parse, and find the alphabet.
    let pattern = Pattern::new(patterns, kind, options)?;
    // Choose a strategy for each operation. Each asks for the automata that it needs, which
    // go through Thompson's construction, subset construction and minimisation.
    let plan = plan::plan(&pattern, kind, options)?;
    // Write the automata as the engine's tables.
    let mut program = layout::layout(&pattern, &plan, branches_apart(&pattern, &plan, options));
    let mut report = layout::report(&plan, &program);
    // Where a program does about as well as a very large DFA, a host gets that instead.
    if let Some(lean) = Lean::of(&pattern, &plan, options) {
        layout::make_lean(&pattern, &lean, &mut program, &mut report);
    }
    let compiled = Compiled {
        report,
        program,
        groups: pattern.groups.clone(),
        groups_of_each: Vec::new(),
    };
    Ok((compiled, pattern))
}

/// A long alternation that has no DFA is a set of rules in all but name, so its search is taken
/// apart as theirs is. A program would try every branch at every candidate.
fn branches_apart(pattern: &Pattern, plan: &Plan, options: &Options) -> Option<Value> {
    let (search, branches) = (plan.search(Job::Search)?, pattern.bare.branches());
    let pays = branches.len() >= MANY_BRANCHES
        && pattern.bare.positions() >= plan::LARGE_SET
        && !branches.iter().all(Expr::is_word)
        && !options.is_frugal();
    let possible = plan.kind == Kind::Regex && pattern.around.is_none() && branches.len() > 1;
    if !possible || search.strategy.table().is_some() || !options.fast_paths.apart.chosen(pays) {
        return None;
    }
    let (options, mut index) = (
        &Options {
            size_limit: 0,
            ..options.clone()
        },
        Index::default(),
    );
    let rules = branches.iter().map(|branch| {
        let rule = pattern.branch(branch, options).ok()?;
        let plan = plan::plan(&rule, Kind::Rule, options).ok()?;
        index.add(&rule);
        Some(layout::layout(&rule, &plan, None))
    });
    let rules = Value::List("Groups", rules.collect::<Option<_>>()?);
    Some(layout::rules(rules.named("EACH"), &index, options))
}
