//! Small helpers for `syn`'s errors.

use std::fmt::Display;

use syn::parse::ParseStream;
use syn::{Error, Result, Token};

/// An error on the next token. At the end, `input.error` would put words before the message.
pub fn at_next(input: ParseStream, message: impl Display) -> Error {
    Error::new(input.span(), message)
}

/// The comma after an argument, which the last may do without.
pub fn comma(input: ParseStream) -> Result<()> {
    if !input.is_empty() {
        input.parse::<Token![,]>()?;
    }
    Ok(())
}

/// All the values, or else all the errors.
pub fn gather<T>(results: impl IntoIterator<Item = Result<T>>) -> Result<Vec<T>> {
    let mut gathered = Ok(Vec::new());
    for result in results {
        match (&mut gathered, result) {
            (Ok(values), Ok(value)) => values.push(value),
            (Ok(_), Err(first)) => gathered = Err(first),
            (Err(errors), Err(error)) => errors.combine(error),
            (Err(_), Ok(_)) => {}
        }
    }
    gathered
}
