//! Type inference for what a callback returns.
//!
//! `|l| l.slice().parse().ok()` gives an `Option` of something unknown, and several types could
//! stand there. A trait cannot prefer one, but a method call can: it takes the first type along
//! the chain of `Deref` whose `impl` fits, and that settles what was unknown.

use core::marker::PhantomData;
use core::ops::Deref;

use super::filter::Filter;

/// Has rustc take an unknown type within `R` to be `V`, the variant's fields.
pub struct Hint<V, R, const DEPTH: u8>(PhantomData<fn() -> (V, R)>);

impl<V, R> Hint<V, R, 0> {
    /// The start of the chain.
    #[inline(always)]
    pub const fn new(_: &R) -> Self {
        Hint(PhantomData)
    }
}

macro_rules! chain {
    ($($depth:literal => $next:literal),*) => {$(
        impl<V, R> Deref for Hint<V, R, $depth> {
            type Target = Hint<V, R, $next>;

            #[inline(always)]
            fn deref(&self) -> &Self::Target {
                &Hint(PhantomData)
            }
        }
    )*};
}

macro_rules! prefer {
    ($($depth:literal: $(<$other:ident>)? ($returned:ty)),* $(,)?) => {$(
        impl<V, $($other)?> Hint<V, $returned, $depth> {
            /// Does nothing at run time.
            #[inline(always)]
            pub const fn infer(&self) {}
        }
    )*};
}

chain!(0 => 1, 1 => 2, 2 => 3);
prefer! {
    0: (V),
    1: (Filter<V>), 1: (Option<V>), 1: <E> (Result<V, E>),
    2: (Option<Filter<V>>), 2: <E> (Result<Filter<V>, E>),
    3: <R> (R),
}
