//! Checks that a default release build for the host, without LTO, drops the capture tables of a
//! `static` whose groups are never asked for.

use std::fs;
use std::process::Command;

use anyhow::{Result, anyhow, ensure};
use const_dfa_compiler::{Kind, Options, compile};

use crate::budgets::Verdicts;
use crate::package::Package;

const PATTERN: &str = r"([a-z]+)(?:-([a-z]+))*=([0-9]+|[a-f0-9]+h)(?:,([0-9]*))?";

const MANIFEST: &str = r#"
package = { name = "host-probes", edition = "2024" }
workspace = {}

[dependencies]
const-dfa.path = "../../runtime"
"#;

/// Modules, so that the uses fall in other codegen units than the `static`.
const PROGRAM: &str = r#"
static R: const_dfa::Regex = const_dfa::regex_dfa!(PATTERN);
static SET: const_dfa::RegexSet<2> = const_dfa::regex_set!["[a-z]+", "[0-9]+"];

mod test {
    #[inline(never)]
    pub fn run(text: &str) {
        println!("{} {}", crate::R.is_match(text), crate::R.is_full_match(text));
    }
}

mod search {
    #[inline(never)]
    pub fn run(text: &str) {
        println!("{:?} {:?}", crate::R.find(text), crate::R.find_prefix(text));
        println!("{:?}", crate::R.find_iter(text).collect::<Vec<_>>());
        println!("{:?}", crate::R.split(text).collect::<Vec<_>>());
        println!("{:?}", crate::SET.find_iter(text).collect::<Vec<_>>());
        println!("{:?}", crate::SET.tokens(text).collect::<Vec<_>>());
    }
}

fn main() {
    for text in std::env::args() {
        test::run(&text);
        search::run(&text);
        EXTRA
    }
}
"#;

pub fn check(verdicts: &mut Verdicts) -> Result<()> {
    let without_groups = tables(&PATTERN.replace("([", "(?:["))?;
    let mut capture_tables = tables(PATTERN)?;
    // A short table could turn up in any binary by chance.
    capture_tables.retain(|table| table.len() >= 32 && !without_groups.contains(table));
    ensure!(
        !capture_tables.is_empty(),
        "{PATTERN} has no capture tables to look for"
    );

    let package = Package::new("host", MANIFEST)?;
    let program = PROGRAM.replace("PATTERN", &format!("{PATTERN:?}"));
    package.add_program("no_groups", &program.replace("EXTRA", ""))?;
    package.add_program(
        "groups",
        &program.replace("EXTRA", r#"println!("{:?}", R.captures(&text));"#),
    )?;
    let programs = package.build(&mut Command::new(env!("CARGO")))?;

    let held_by = |name| -> Result<usize> {
        let binary = fs::read(programs.join(name))?;
        let held = |table: &&Vec<u8>| binary.windows(table.len()).any(|window| window == *table);
        Ok(capture_tables.iter().filter(held).count())
    };
    let (asked, unasked) = (held_by("groups")?, held_by("no_groups")?);
    println!("capture tables in a host program: {asked} if it asks for groups, {unasked} if not");
    verdicts.require(
        asked > 0,
        "no capture table was found in the host program that uses them",
    );
    verdicts.require(
        unasked == 0,
        "a host program that asks for no groups holds capture tables",
    );
    // Only `get` needs a set's patterns one by one, and a backtracker for them.
    let binary = fs::read(programs.join("no_groups"))?;
    verdicts.require(
        !binary.windows(11).any(|name| name == b"Backtracker"),
        "a host program that never calls `get` holds a set's rules",
    );
    Ok(())
}

fn tables(pattern: &str) -> Result<Vec<Vec<u8>>> {
    let compiled = compile(&[pattern], Kind::Regex, &Options::default());
    let program = compiled.map_err(|error| anyhow!("{error}"))?.program;
    Ok(program.tables().into_iter().map(Vec::from).collect())
}
