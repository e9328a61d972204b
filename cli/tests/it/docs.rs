//! Holds `docs/cli.md`, and the sources of its pictures, to what the command prints.

use std::fs;
use std::path::{Path, PathBuf};

use crate::{ok, run};

fn docs() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs")
}

fn hold(name: &str, real: &str) {
    let path = docs().join(name);
    if std::env::var_os("CONST_DFA_BLESS").is_some() {
        fs::write(&path, real).unwrap();
    }
    assert!(
        fs::read_to_string(&path).unwrap() == real,
        "docs/{name} is out of date: run `CONST_DFA_BLESS=1 cargo test -p const-dfa-cli docs`"
    );
}

/// Runs a shell pipeline of `const-dfa` and `cat`, with single quotes only.
fn shell(line: &str) -> String {
    let (mut out, mut err) = (String::new(), String::new());
    for command in line.split(" | ") {
        let mut words = Vec::new();
        for (index, part) in command.split('\'').enumerate() {
            match index % 2 {
                0 => words.extend(
                    part.split_whitespace()
                        .map(|word| word.trim_start_matches("cli/")),
                ),
                _ => words.push(part),
            }
        }
        match words[..] {
            ["cat", path] => out = fs::read_to_string(docs().join("../cli").join(path)).unwrap(),
            ["const-dfa", ref args @ ..] => {
                let run = run(args, &out);
                out = run.out;
                err += &run.err;
            }
            _ => panic!("cannot run {command}"),
        }
    }
    err + &out
}

#[test]
fn the_page_shows_real_output() {
    let mut page = String::new();
    let (mut in_console, mut commands) = (false, 0);
    for line in fs::read_to_string(docs().join("cli.md")).unwrap().lines() {
        if line.starts_with("```") {
            in_console = line == "```console";
            page += &format!("{line}\n");
        } else if !in_console {
            page += &format!("{line}\n");
        } else if let Some(command) = line.strip_prefix("$ ") {
            page += &format!("{line}\n{}", shell(command));
            commands += 1;
        }
    }
    assert!(commands >= 5);
    hold("cli.md", &page);
}

#[test]
fn the_pictures_are_of_the_real_automata() {
    for command in ["nfa", "dfa"] {
        hold(
            &format!("img/abb-{command}.dot"),
            &ok(&[command, "--format", "dot", "(a|b)*abb"]),
        );
    }
}
