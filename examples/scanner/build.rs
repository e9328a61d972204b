//! Turns the rule file into a call of `regex_set!`. `SCANNER_RULES` may name another file.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::var("SCANNER_RULES").unwrap_or("rules.txt".into());
    println!("cargo::rerun-if-env-changed=SCANNER_RULES");
    println!("cargo::rerun-if-changed={path}");

    let (file, mut names, mut patterns) = (fs::read_to_string(&path)?, Vec::new(), String::new());
    for (number, line) in (1..).zip(file.lines().map(str::trim)) {
        if line.is_empty() || line.starts_with('#') {
            continue;
        }
        let (name, pattern) = (line.split_once(char::is_whitespace))
            .ok_or_else(|| format!("{path}:{number}: `{line}` has no pattern"))?;
        // An error shows the line that it is on, so that line says which rule it is.
        let pattern = pattern.trim().as_bytes().escape_ascii();
        writeln!(patterns, "/* {name}, line {number} */ b\"{pattern}\",")?;
        names.push(name);
    }
    let count = names.len();
    let source = format!(
        "static NAMES: [&str; {count}] = {names:?};\n\
         static RULES: const_dfa::bytes::RegexSet<{count}> = const_dfa::regex_set![\n{patterns}];\n"
    );
    fs::write(Path::new(&env::var("OUT_DIR")?).join("rules.rs"), source)?;
    Ok(())
}
