//! The two ways to a table. An expansion writes it as a struct literal, and
//! rustc checks the names. A tool that compiles in process loads it from the
//! same description, by the same names.

/// The compiler's description of a value.
pub trait Description: Copy {
    /// A struct's field, a call's argument, or a program's function.
    fn field(self, name: &str) -> Option<Self>;
    /// How many of those it has.
    fn fields(self) -> usize;
    /// The module, if it is a loop for a shape, and the name of a struct, variant or function.
    fn path(self) -> (&'static str, &'static str);
    fn number(self) -> Option<usize>;
    fn bytes(self) -> Option<&'static [u8]>;
    /// Moves a value to where it stays for as long as the tables do.
    fn keep<T: Sync>(self, value: T) -> &'static T;
}

/// A table, or a field of one.
pub trait Part: Copy + Sync + 'static {
    /// What a field that is left out holds.
    const EMPTY: Self;

    /// Gives `None` if the description is of something else, or is not valid.
    fn load(from: impl Description) -> Option<Self>;
}

/// Defines a struct that is a [`Part`]. It needs an `is_valid`.
macro_rules! table {
    (@empty) => { $crate::tables::part::Part::EMPTY };
    (@empty $value:expr) => { $value };
    (
        $(#[$meta:meta])*
        pub struct $name:ident { $($(#[$doc:meta])* $field:ident: $type:ty $(= $empty:expr)?,)* }
    ) => {
        $(#[$meta])*
        #[derive(Clone, Copy)]
        pub struct $name {
            $($(#[$doc])* pub $field: $type,)*
            /// Never written out, so that Clippy always sees a use for `..EMPTY` in an expansion.
            pub rest: (),
        }

        // Inherent too, since that is quicker to check in each expansion.
        impl $name {
            pub const EMPTY: Self = $name { $($field: table!(@empty $($empty)?),)* rest: () };
        }

        impl $crate::tables::part::Part for $name {
            const EMPTY: Self = $name::EMPTY;

            fn load(from: impl $crate::tables::part::Description) -> Option<Self> {
                let (mut table, mut known) = (Self::EMPTY, 0);
                $(if let Some(field) = from.field(stringify!($field)) {
                    table.$field = $crate::tables::part::Part::load(field)?;
                    known += 1;
                })*
                (known == from.fields() && table.is_valid()).then_some(table)
            }
        }
    };
}

/// Makes a type a [`Part`] whose values are known by name. The first is the empty one.
macro_rules! named {
    ($type:ty, $($parent:ident)::+: $first:ident $($name:ident)*) => {
        impl $crate::tables::Part for $type {
            const EMPTY: Self = $($parent)::+::$first;

            fn load(from: impl $crate::tables::Description) -> Option<Self> {
                use $($parent)::+::{$first, $($name),*};
                match from.path().1 {
                    stringify!($first) => Some($first),
                    $(stringify!($name) => Some($name),)*
                    _ => None,
                }
            }
        }
    };
}

pub(crate) use {named, table};

impl Part for usize {
    const EMPTY: Self = 0;

    fn load(from: impl Description) -> Option<Self> {
        from.number()
    }
}

impl Part for bool {
    const EMPTY: Self = false;

    fn load(from: impl Description) -> Option<Self> {
        Some(from.number()? != 0)
    }
}

impl Part for &'static [u8] {
    const EMPTY: Self = &[];

    fn load(from: impl Description) -> Option<Self> {
        from.bytes()
    }
}

impl<T: Part> Part for Option<&'static T> {
    const EMPTY: Self = None;

    fn load(from: impl Description) -> Option<Self> {
        Some(Some(from.keep(T::load(from)?)))
    }
}
