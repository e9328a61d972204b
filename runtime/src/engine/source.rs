//! Where a loop gets its program: from a type, or from a reference.
//!
//! Each loop is written once over [`Source`]. With [`Constant`] it is compiled
//! afresh for a pattern, and the optimiser folds the plan away. With [`Shared`]
//! one copy serves all patterns, which keeps debug builds quick and lets tests
//! run tables made in process.

use core::marker::PhantomData;

use super::dfa::Dfa;
use super::nfa::Nfa;
use super::program::{Machine, Program};
use super::tagged::Tagged;

/// Implemented by the type that a macro's expansion defines.
pub trait Compiled {
    /// The pattern's tables.
    const PROGRAM: Program;
}

/// The first argument of every entry point: the program, unless the entry
/// point was compiled for it.
pub(super) type Context = Option<&'static Program>;

/// Firmware always gets loops of its own, since the shared ones link every
/// table and every fast path.
pub(super) const SHARE_LOOPS: bool = cfg!(all(debug_assertions, not(target_os = "none")));

pub(super) trait Source: Copy {
    /// The program, if it is known while compiling.
    const KNOWN: Option<&'static Program>;

    fn new(context: Context) -> Self;
    fn program(self) -> &'static Program;

    #[inline(always)]
    fn machine<const JOB: usize>(self) -> &'static Machine {
        &self.program().machines[JOB]
    }

    #[inline(always)]
    fn dfa<const JOB: usize>(self) -> &'static Dfa {
        &self.machine::<JOB>().dfa
    }

    #[inline(always)]
    fn nfa(self) -> &'static Nfa {
        &self.program().nfa
    }

    #[inline(always)]
    fn group_nfa(self) -> &'static Nfa {
        &self.program().groups.nfa
    }

    #[inline(always)]
    fn tagged(self) -> &'static Tagged {
        &self.program().groups.tagged
    }
}

#[derive(Clone, Copy)]
pub(super) struct Shared(&'static Program);

impl Source for Shared {
    const KNOWN: Option<&'static Program> = None;

    #[inline(always)]
    fn new(context: Context) -> Self {
        Shared(context.unwrap_or(const { &Program::decode(&[], &[]) }))
    }

    #[inline(always)]
    fn program(self) -> &'static Program {
        self.0
    }
}

pub(super) struct Constant<C>(PhantomData<C>);

impl<C> Clone for Constant<C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<C> Copy for Constant<C> {}

// Each part is copied into a constant of its own. A reference into the whole
// program that reached a function call would keep every table in the binary.
impl<C: Compiled> Source for Constant<C> {
    const KNOWN: Option<&'static Program> = Some(&C::PROGRAM);

    #[inline(always)]
    fn new(_: Context) -> Self {
        Constant(PhantomData)
    }

    #[inline(always)]
    fn program(self) -> &'static Program {
        const { &C::PROGRAM }
    }

    #[inline(always)]
    fn machine<const JOB: usize>(self) -> &'static Machine {
        const { &{ C::PROGRAM.machines[JOB] } }
    }

    #[inline(always)]
    fn dfa<const JOB: usize>(self) -> &'static Dfa {
        const { &{ C::PROGRAM.machines[JOB].dfa } }
    }

    #[inline(always)]
    fn nfa(self) -> &'static Nfa {
        const { &{ C::PROGRAM.nfa } }
    }

    #[inline(always)]
    fn group_nfa(self) -> &'static Nfa {
        const { &{ C::PROGRAM.groups.nfa } }
    }

    #[inline(always)]
    fn tagged(self) -> &'static Tagged {
        const { &{ C::PROGRAM.groups.tagged } }
    }
}

/// Gives an engine its two constructors, over its `with::<S>(context, program)`.
macro_rules! constructors {
    ($engine:ident) => {
        impl $engine {
            /// The engine for a macro's tables.
            ///
            /// # Safety
            ///
            /// `C::PROGRAM` is decoded from the output of this release's compiler.
            #[inline(always)]
            #[must_use]
            pub const unsafe fn new<C: $crate::engine::Compiled>() -> Self {
                use $crate::engine::source::{Constant, SHARE_LOOPS, Shared};
                let program = const { &C::PROGRAM };
                if SHARE_LOOPS {
                    Self::with::<Shared>(Some(program), program)
                } else {
                    Self::with::<Constant<C>>(None, program)
                }
            }

            /// The engine for tables made in process.
            #[inline]
            #[must_use]
            pub const fn load(checked: &'static $crate::engine::Checked) -> Self {
                Self::with::<$crate::engine::source::Shared>(Some(&checked.0), &checked.0)
            }
        }
    };
}
pub(super) use constructors;
