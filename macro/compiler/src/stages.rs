//! The stages, in their order.

use crate::compiled::Compiled;
use crate::error::Error;
use crate::options::{Kind, Options};
use crate::pattern::Pattern;
use crate::{layout, plan};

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
    let program = layout::layout(&pattern, &plan);
    let compiled = Compiled {
        report: layout::report(&plan, &program),
        program,
        groups: pattern.groups.clone(),
        groups_of_each: Vec::new(),
    };
    Ok((compiled, pattern))
}
