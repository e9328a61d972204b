//! The Rust syntax that the macros read for themselves.

use std::marker::PhantomData;
use std::str::FromStr;

use const_dfa::{FromMatch, regex_dfa, regex_set};

/// A field that takes any text, to carry any type.
struct Any<T: ?Sized, U = (), const N: i8 = 0>(PhantomData<(Box<T>, U)>);

impl<T: ?Sized, U, const N: i8> FromStr for Any<T, U, N> {
    type Err = ();

    fn from_str(_: &str) -> Result<Self, ()> {
        Ok(Any(PhantomData))
    }
}

#[test]
fn literals_are_unescaped_as_the_compiler_does() {
    macro_rules! same {
        ($($part:expr),*) => {
            assert_eq!(regex_dfa!(concat!($($part),*)).as_str(), concat!($($part),*))
        };
    }
    same!(
        "\x41\u{1_F600}\t\r\n\0\'\"\\\\",
        r##"a"#b"##,
        '\'',
        '\u{e9}'
    );
    same!(
        "a\
         b"
    );
    same!(
        0b11, 0o17, 0xFFu8, 007, -1, -1.5, 1_0.2_5f32, 1e3, 2., false
    );
    same!(340282366920938463463374607431768211455u128);
    assert_eq!(regex_dfa!(("a")).as_str(), "a");
    assert_eq!(regex_dfa!(concat! { ("a"), -(1) }).as_str(), "a-1");
    assert_eq!(regex_dfa!(br#"a"\d"#).as_str(), r#"a"\d"#);
}

#[test]
fn any_fragment_can_carry_an_argument() {
    macro_rules! forward {
        ($join:path, $number:literal, $($option:meta),*) => {
            regex_set![$join!(r"\d", $number),; $($option),*]
        };
    }
    let set = forward!(
        core::concat,
        -1,
        ascii,
        size_limit = 1 << 16,
        optimize = "size"
    );
    assert!(set.is_match("1-1") && !set.is_match("٣-1"));
}

#[test]
#[allow(clippy::type_complexity)]
fn types_with_commas_and_angles() {
    #[derive(FromMatch)]
    #[pattern("(?<a>)(?<b>)(?<c>)(?<d>)(?<e>)(?<last>.)")]
    #[allow(dead_code)]
    struct Fields {
        a: Any<fn(u8, u8) -> u8, fn() -> Vec<Vec<u8>>>,
        b: Any<dyn Iterator<Item = (u8, u8)>, [u8; 1 << 2], -1>,
        c: Any<<Vec<u8> as IntoIterator>::Item, (), { (1 > 2) as i8 }>,
        d: <Option<u8> as IntoIterator>::Item,
        e: ::std::option::Option<Any<dyn for<'a> Fn(&'a u8) -> &'a u8>>,
        last: char,
    }

    // Only `d` rejects the empty text.
    let error = Fields::parse("x").err().unwrap();
    assert!(error.to_string().ends_with("field `d`"));
}

#[test]
fn generics_with_bounds_and_defaults() {
    #[derive(FromMatch)]
    #[pattern("(.)(.)(.)?()")]
    struct Tuple<
        'a,
        'haystack: 'a,
        #[cfg(any())] Gone,
        #[allow(non_camel_case_types)] r#type: Into<Option<u8>>,
        F: Fn(u8) -> u8 = fn(u8) -> u8,
        const N: i8 = { 1 + 1 },
    >(
        &'a str,
        &'haystack str,
        core::option::Option<r#type>,
        Any<F, (), N>,
    )
    where
        for<'b> &'b r#type: Copy;

    #[derive(FromMatch)]
    #[pattern("(?<value>.)")]
    struct Named<T: Into<Option<u8>> = u8>
    where
        Any<T, (), { 1 + 1 }>: Sized,
        (T, T): Sized,
    {
        value: T,
    }

    #[derive(FromMatch)]
    #[pattern("a")]
    struct Unit<const N: usize = 1>
    where
        [u8; N]: Sized;

    let Tuple::<u8>(a, b, c, _) = Tuple::parse("ab3").unwrap();
    assert_eq!((a, b, c), ("a", "b", Some(3)));
    assert_eq!(<Named>::parse("7").unwrap().value, 7);
    assert!(<Unit>::parse("a").is_ok());
}

#[allow(unused_parens)]
mod visible {
    pub type Byte = u8;

    /// Documented.
    #[derive(const_dfa::FromMatch)]
    #[rustfmt::skip]
    #[cfg_attr(all(), pattern["(.)(.)(.)(.)"])]
    pub(in crate) struct r#Tuple(
        #[cfg(any())] pub Missing,
        /// Documented.
        pub (self::Byte),
        #[cfg(test)] pub(crate) u8,
        pub(super) (u8),
        pub(in crate) self::Byte
    );
}

#[test]
fn visibility_and_attributes() {
    let visible::Tuple(a, b, c, d) = visible::Tuple::parse("1234").unwrap();
    assert_eq!([a, b, c, d], [1, 2, 3, 4]);
}

#[test]
fn a_struct_made_of_fragments() {
    macro_rules! named {
        (#[$meta:meta] $v:vis $name:ident $life:lifetime $($fv:vis $field:ident: $ty:ty),*) => {
            #[derive(FromMatch)]
            #[$meta]
            $v struct $name<$life, T> { $($fv $field: $ty),* }
        };
    }
    macro_rules! tuple {
        ($pattern:expr, $limit:expr, $krate:path, $v:vis, $ty:ty) => {
            #[derive(FromMatch)]
            // Without its invisible parentheses, this limit would underflow.
            #[pattern($pattern, size_limit = $limit * 4096, crate = $krate)]
            $v struct Tuple($v $ty);
        };
    }
    macro_rules! whole {
        ($item:item) => {
            #[derive(FromMatch)]
            $item
        };
    }
    named!(#[pattern("(?<key>.)(?<value>.)?")] Pair 'a key: &'a str, pub(crate) value: Option<T>);
    tuple!(concat!("(", ".)"), 3 - 1, ::const_dfa, , u8);
    whole!(
        #[pattern("a")]
        pub struct Unit;
    );

    let pair = Pair::parse("a1").unwrap();
    assert_eq!((pair.key, pair.value), ("a", Some(1)));
    assert_eq!(Tuple::parse("5").unwrap().0, 5);
    assert!(Unit::parse("a").is_ok());
}
