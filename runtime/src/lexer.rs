//! Enums that are read token by token.

pub(crate) mod callback;
pub(crate) mod error;
pub(crate) mod filter;
pub(crate) mod hint;
pub(crate) mod spanned;
pub(crate) mod tokens;
pub(crate) mod variants;
