//! The sets of the `rules` suite.

use anyhow::Result;
use workloads::rules;

/// Without the files they are empty.
pub fn sets() -> Result<String> {
    println!("cargo::rerun-if-env-changed={}", rules::VARIABLE);
    let (mut browsers, mut secrets) = (Vec::new(), Vec::new());
    if let (Some(directory), Some(files)) = (rules::directory(), rules::files()?) {
        println!("cargo::rerun-if-changed={}", directory.display());
        browsers.extend(files.browsers.iter().map(|rule| format!("{rule:?}")));
        let bytes = files.secrets.iter().map(|rule| rule.pattern.as_bytes());
        secrets.extend(bytes.map(|rule| format!("b\"{}\"", rule.escape_ascii())));
    }
    let options = if secrets.is_empty() { "bytes" } else { "" };
    Ok(format!(
        "pub static BROWSERS: RegexSet<{}> = regex_set![{}; ascii];\n\
         pub static SECRETS: bytes::RegexSet<{}> = regex_set![{}; {options}];\n",
        browsers.len(),
        browsers.join(",\n"),
        secrets.len(),
        secrets.join(",\n"),
    ))
}
