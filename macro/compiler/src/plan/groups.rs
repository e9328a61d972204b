//! Chooses what finds a match's groups.

use std::rc::Rc;

use super::automata::Automata;
use super::columns::tagged_size;
use super::offsets::{self, Offset};
use super::program::Program;
use super::simulation::Simulation;
use super::table::Table;
use crate::automata::{Nfa, Purpose, Tagged};
use crate::error::Error;
use crate::options::{Kind, Use};
use crate::pattern::Pattern;
use crate::syntax::Expr;

/// A tagged DFA past this many bytes, and past an eighth of `size_limit`, is no quicker than a
/// program that is a hundredth of its size.
const LARGE: usize = 32 * 1024;

/// Boundaries at fixed offsets, and for any others a tagged DFA or a simulation. A program
/// has the first try in front of a simulation.
#[derive(Default)]
pub(crate) struct Groups {
    pub offsets: Vec<Offset>,
    pub tagged: Option<TaggedTable>,
    pub simulation: Option<Rc<Simulation>>,
    /// Whether it uses the plan's program.
    pub backtracks: bool,
}

impl Groups {
    /// Whether some boundary is not at a fixed offset.
    pub fn are_tracked(&self) -> bool {
        self.tagged.is_some() || self.simulation.is_some()
    }

    /// The bytes in its tagged DFA.
    pub(super) fn bytes(&self, pattern: &Pattern) -> usize {
        let tagged = self.tagged.as_ref();
        (tagged.and_then(|it| tagged_size(&it.tagged, &pattern.alphabet))).unwrap_or(0)
    }
}

/// A tagged DFA as the runtime will run it.
pub(crate) struct TaggedTable {
    pub table: Table,
    /// Its actions, for the cells of `table`.
    pub tagged: Tagged,
}

impl TaggedTable {
    pub(super) fn new(mut tagged: Tagged, pattern: &Pattern, accelerate: Use) -> Self {
        let (table, order) = Table::new(
            &tagged.dfa,
            &|cell| tagged.is_quiet(cell),
            pattern,
            accelerate,
        );
        tagged.keep_rows(&order);
        TaggedTable { table, tagged }
    }
}

/// Also gives the program, if the groups want one.
pub(super) fn choose(automata: &mut Automata) -> Result<(Groups, Option<Program>), Error> {
    let (pattern, options) = (automata.pattern, automata.options);
    // A rule's caller may have room for only some groups, so none may depend on another.
    let fixed = options.fast_paths.offsets.chosen(true) && automata.kind != Kind::Rule;
    let (offsets, tracked) = offsets::find(pattern, fixed);
    let mut groups = Groups {
        offsets,
        ..Groups::default()
    };
    let Some(expr) = tracked else {
        return Ok((groups, None));
    };
    let slots = 2 * pattern.groups.len();
    let program = || Program::new(&expr, pattern, options);
    let simulation =
        |automata: &Automata| Simulation::new(pattern.nfa_of(&expr, false), slots - 2, automata);
    automata.operation = "captures";
    let Some(nfa) = nfa_for_tagging(&expr, automata)? else {
        let program = program();
        (groups.simulation, groups.backtracks) = (Some(simulation(automata)?), program.is_some());
        return Ok((groups, program));
    };

    // A simulation takes more stack, so it replaces no DFA where the caller has asked about either.
    let replaceable =
        Program::is_allowed(pattern, options) && !options.dfa_only && !options.is_frugal();
    let limit = options.size_limit;
    // With look-around, a program could make `captures_iter` quadratic for more kinds of pattern.
    let small = if replaceable && pattern.around.is_none() {
        limit.min(LARGE.max(limit / 8))
    } else {
        limit
    };
    let mut built = automata.tagged("tagged", &nfa, slots, small);
    let mut fallback =
        (built.0.is_none() && small < limit).then(|| (simulation(automata), program()));
    if matches!(fallback, Some((Err(_), _) | (_, None))) {
        built = automata.tagged("tagged", &nfa, slots, limit);
    }
    let program = match automata.record(built)? {
        Some(tagged) => {
            groups.tagged = Some(TaggedTable::new(tagged, pattern, options.fast_paths.loops));
            None
        }
        None => {
            let (simulation, program) = fallback
                .take()
                .unwrap_or_else(|| (simulation(automata), program()));
            groups.simulation = Some(simulation?);
            program
        }
    };
    groups.backtracks = program.is_some();
    Ok((groups, program))
}

/// The NFA that a tagged DFA is made from, if there can be one.
fn nfa_for_tagging(expr: &Expr, automata: &mut Automata) -> Result<Option<Nfa>, Error> {
    let pattern = automata.pattern;
    if pattern.around.is_none() {
        return Ok((automata.has_hope()).then(|| pattern.nfa_of(expr, false)));
    }
    // A product keeps nothing of a look-around's groups, and cannot be told where a match ends.
    let untaggable = expr.captures_in_look_around()
        || (automata.kind == Kind::Groups && pattern.has_trailing_context());
    match untaggable {
        true if automata.options.dfa_only => Err(Error::groups_without_dfa()),
        false if automata.has_hope() => automata.product(expr, Purpose::Groups),
        _ => Ok(None),
    }
}
