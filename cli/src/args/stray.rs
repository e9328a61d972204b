//! The error for a pattern or a text that starts with `-`.

use std::ffi::OsString;

use clap::error::ErrorKind::{DisplayHelp, UnknownArgument};
use clap::{Error, Parser};

/// clap reads `-?\d+` as the flag `-?`, and `-hour` as `-h`. This names the whole argument.
pub fn reword<P: Parser>(error: Error, args: &[OsString]) -> Error {
    if !matches!(error.kind(), UnknownArgument | DisplayHelp) {
        return error;
    }
    let fails =
        |last: usize| P::try_parse_from(&args[..=last]).is_err_and(|e| e.kind() == error.kind());
    // Parsing stops at the first fault, so every longer list has it too.
    let at = Vec::from_iter(0..args.len()).partition_point(|&last| !fails(last));
    let arg = args
        .get(at)
        .map(|arg| arg.to_string_lossy())
        .unwrap_or_default();
    let is_flag = matches!(&*arg, "-h" | "--help");
    if at < 2 || is_flag || !arg.starts_with('-') || args[..at].iter().any(|arg| arg == "--") {
        return error;
    }
    let quoted = arg.replace('\'', r"'\''");
    Error::raw(
        UnknownArgument,
        format!(
            "unexpected argument '{arg}' found\n\n  \
             tip: if it is not an option, put the options first and then write: -- '{quoted}'\n\n\
             For more information, try '--help'.\n"
        ),
    )
}
