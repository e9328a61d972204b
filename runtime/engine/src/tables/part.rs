//! The two ways to a table, both of which give only valid ones.
//!
//! An expansion writes a struct literal that ends in `..Name::empty()`. That call is `unsafe`:
//! it is the promise that the table is valid, which the macro has checked. The other way is
//! `Name::checked`, which builds the table from the compiler's description and verifies it.

use core::mem::MaybeUninit;

/// Every table holds one, and safe code can neither make one nor copy one. So safe code only
/// ever sees a table behind a shared reference, and the loops can trust any table that they get.
pub struct Seal(());

impl Seal {
    pub(super) const NEW: Seal = Seal(());
}

/// The compiler's description of a value.
pub trait Description: Copy {
    /// Whether the tables will be run. If they are only checked, no vector kernel is compiled.
    const RUNS: bool;

    /// A struct's field.
    fn field(self, name: &str) -> Option<Self>;
    /// How many fields it has.
    fn fields(self) -> usize;
    /// The name of a struct, a variant or a function.
    fn name(self) -> &'static str;
    fn number(self) -> Option<usize>;
    fn bytes(self) -> Option<&'static [u8]>;
    /// Memory for a table. The table itself is never handed out, since it could be changed.
    fn room<T>(self) -> &'static mut MaybeUninit<T>;
    /// What `load` gives for each item of a list.
    fn list<T>(self, load: impl Fn(Self) -> Option<T>) -> Option<&'static [T]>;
    /// What `load` gives, or what it gave before for the same description.
    fn once<T>(self, load: impl FnOnce() -> Option<&'static T>) -> Option<&'static T>;
}

/// A table, or a field of one.
pub(crate) trait Part: Sized + 'static {
    /// What a field that is left out holds.
    const EMPTY: Self;

    /// Gives `None` if the description is of something else, or is not valid.
    fn load<D: Description>(from: D) -> Option<Self>;
}

/// Defines a struct that is a [`Part`]. It needs an `is_valid`.
macro_rules! table {
    (@empty) => { $crate::tables::Part::EMPTY };
    (@empty $value:expr) => { $value };
    (
        $(#[$meta:meta])*
        pub struct $name:ident { $($(#[$doc:meta])* $field:ident: $type:ty $(= $empty:expr)?,)* }
    ) => {
        $(#[$meta])*
        pub struct $name {
            $($(#[$doc])* pub $field: $type,)*
            pub seal: $crate::tables::part::Seal,
        }

        impl $name {
            /// The fields that a struct literal leaves out.
            ///
            /// # Safety
            ///
            /// The table that is made of it is one that `checked` would accept.
            #[inline]
            pub const unsafe fn empty() -> Self {
                $crate::tables::Part::EMPTY
            }

            /// The table that is described, if it is valid.
            pub fn checked(from: impl $crate::tables::Description) -> Option<&'static Self> {
                $crate::tables::Part::load(from)?
            }
        }

        impl $crate::tables::Part for $name {
            const EMPTY: Self = $name {
                $($field: table!(@empty $($empty)?),)*
                seal: $crate::tables::part::Seal::NEW,
            };

            fn load<D: $crate::tables::Description>(from: D) -> Option<Self> {
                let (mut table, mut known) = (Self::EMPTY, 0);
                $(if let Some(field) = from.field(stringify!($field)) {
                    table.$field = $crate::tables::Part::load(field)?;
                    known += 1;
                })*
                (known == from.fields() && table.is_valid()).then_some(table)
            }
        }
    };
}

/// Makes an enum a [`Part`] whose variants are known by name. The first is the empty one.
macro_rules! named {
    ($type:ident: $first:ident $($name:ident)*) => {
        impl $crate::tables::Part for $type {
            const EMPTY: Self = $type::$first;

            fn load<D: $crate::tables::Description>(from: D) -> Option<Self> {
                match from.name() {
                    stringify!($first) => Some($type::$first),
                    $(stringify!($name) => Some($type::$name),)*
                    _ => None,
                }
            }
        }
    };
}

pub(crate) use {named, table};

impl Part for usize {
    const EMPTY: Self = 0;

    fn load<D: Description>(from: D) -> Option<Self> {
        from.number()
    }
}

impl Part for bool {
    const EMPTY: Self = false;

    fn load<D: Description>(from: D) -> Option<Self> {
        Some(from.number()? != 0)
    }
}

impl Part for &'static [u8] {
    const EMPTY: Self = &[];

    fn load<D: Description>(from: D) -> Option<Self> {
        from.bytes()
    }
}

impl<T: Part> Part for Option<&'static T> {
    const EMPTY: Self = None;

    fn load<D: Description>(from: D) -> Option<Self> {
        from.once(|| Some(from.room().write(T::load(from)?)))
            .map(Some)
    }
}

impl<T: Part> Part for &'static [&'static T] {
    const EMPTY: Self = &[];

    fn load<D: Description>(from: D) -> Option<Self> {
        from.list(|item| Part::load(item)?)
    }
}
