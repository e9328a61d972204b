//! Finding the file that `include_str!` names.

use std::path::{Path, PathBuf};
use std::{env, fs};

use syn::Expr;
use syn::spanned::Spanned;

/// The file's text, or a message. A relative path starts at the source file that has `written`.
pub fn read(path: &str, written: &Expr) -> Result<String, String> {
    let directory = match written.span().unwrap().local_file() {
        _ if Path::new(path).is_absolute() => PathBuf::new(),
        Some(source) if source.is_file() => source.with_file_name(""),
        _ => guess_directory(path).ok_or(format!(
            "cannot find `{path}` from any directory of this package\n\
             help: start the path with `concat!(env!(\"CARGO_MANIFEST_DIR\"), ..)`"
        ))?,
    };
    let path = directory.join(path);
    fs::read_to_string(&path).map_err(|error| format!("cannot read `{}`: {error}", path.display()))
}

/// rust-analyzer does not say which source file a token is in. So this looks through the package
/// for a source file that `path` leads somewhere from, and prefers one that mentions it.
///
/// A wrong guess cannot reach a program: `Pattern::check` has rustc compare the texts.
fn guess_directory(path: &str) -> Option<PathBuf> {
    let mut pending = vec![PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?)];
    let mut fallback = None;
    while let Some(directory) = pending.pop() {
        let leads_to_a_file = directory.join(path).is_file();
        for entry in fs::read_dir(&directory).into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                pending.extend((name != "target" && !name.starts_with('.')).then(|| entry.path()));
            } else if leads_to_a_file && name.ends_with(".rs") {
                if fs::read_to_string(entry.path()).is_ok_and(|source| source.contains(path)) {
                    return Some(directory);
                }
                fallback = Some(directory.clone());
            }
        }
    }
    fallback
}
