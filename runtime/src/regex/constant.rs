//! The methods that `const` code can call.

use const_dfa_engine::operations::const_find;

use super::Regex;
use crate::matches::Match;

/// A `const fn` cannot call a trait's method, so these are stamped out for each haystack.
macro_rules! const_methods {
    ($haystack:ty, $prefix:literal $(, $to_bytes:ident)?) => {
        impl<const N: usize> Regex<N, $haystack> {
            /// [`is_match`](Self::is_match), as a `const fn`.
            ///
            /// # Panics
            ///
            /// If the DFA is past `size_limit`. In a constant, that is a compile error.
            ///
            /// ```
            #[doc = concat!("const _: () = assert!(const_dfa::regex_dfa!(", $prefix, r#""[0-9]").const_is_match("#, $prefix, r#""v2"));"#)]
            /// ```
            #[inline(always)]
            #[must_use]
            pub const fn const_is_match(&self, haystack: &$haystack) -> bool {
                const_find(self.engine.constants.is_match, haystack$(.$to_bytes())?).is_match()
            }

            /// [`is_full_match`](Self::is_full_match), as a `const fn`.
            ///
            /// # Panics
            ///
            /// If the DFA is past `size_limit`. In a constant, that is a compile error.
            ///
            /// ```
            #[doc = concat!("const _: () = assert!(const_dfa::regex_dfa!(", $prefix, r#""v[0-9]").const_is_full_match("#, $prefix, r#""v2"));"#)]
            /// ```
            #[inline(always)]
            #[must_use]
            pub const fn const_is_full_match(&self, haystack: &$haystack) -> bool {
                const_find(self.engine.constants.is_full_match, haystack$(.$to_bytes())?).is_match()
            }

            /// [`find`](Self::find), as a `const fn`.
            ///
            /// # Panics
            ///
            /// If a DFA is past `size_limit`. In a constant, that is a compile error.
            ///
            /// ```
            #[doc = concat!("const AT: usize = const_dfa::regex_dfa!(", $prefix, r#""[0-9]").const_find("#, $prefix, r#""v2").unwrap().start();"#)]
            /// assert_eq!(AT, 1);
            /// ```
            #[inline(always)]
            #[must_use]
            pub const fn const_find<'h>(&self, haystack: &'h $haystack) -> Option<Match<'h, $haystack>> {
                match const_find(self.engine.constants.find, haystack$(.$to_bytes())?).get() {
                    Some(span) => Some(Match::new(haystack, span)),
                    None => None,
                }
            }
        }
    };
}

const_methods!(str, "", as_bytes);
const_methods!([u8], "b");
