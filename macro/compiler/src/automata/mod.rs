//! The textbook's algorithms, over abstract symbols.
//!
//! ```
//! use const_dfa_compiler::automata::{Budget, Goal, minimize, subset};
//! use const_dfa_compiler::{Kind, Options, Pattern};
//!
//! let nfa = Pattern::new(&["(a|b)*abb"], Kind::Regex, &Options::default())?.nfa();
//! let dfa = subset(&nfa, Goal::FULL, Budget::for_size(1024), &mut |_| {}).unwrap();
//! assert_eq!(minimize(&dfa).live_states(), 4);
//! # Ok::<(), const_dfa_compiler::Error>(())
//! ```

mod closure;
mod contexts;
mod dfa;
mod glushkov;
mod goal;
mod lazy;
mod look;
mod minimize;
mod nesting;
mod nfa;
mod product;
mod subset;
mod tagged;
mod thompson;

pub use closure::epsilon_closure;
pub(crate) use contexts::Contexts;
pub use dfa::{DEAD, Dfa, Role};
pub(crate) use glushkov::{ALWAYS, Edge, Glushkov, glushkov};
pub use goal::{Budget, Goal, Semantics};
pub(crate) use lazy::LazyRules;
pub(crate) use look::truth_table;
pub use look::{Kind, holds};
pub use minimize::minimize;
pub(crate) use nesting::{Nesting, Part};
pub use nfa::{Nfa, State, Symbol, Symbols};
pub(crate) use product::{Product, Purpose, product};
pub(crate) use subset::on_demand::OnDemand;
pub(crate) use subset::subset_with_lazy;
pub use subset::{OverBudget, Step, subset};
pub(crate) use tagged::{Tagged, tagged_subset};
pub(crate) use thompson::thompson;
