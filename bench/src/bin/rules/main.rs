//! Real rule files, against what their users run today.

mod browsers;
mod secrets;
mod sets;

use anyhow::Result;
use bench::harness::Suite;
use workloads::rules;

fn main() -> Result<()> {
    let mut suite = Suite::new("rules")?;
    match rules::files()? {
        Some(files) => {
            browsers::run(&mut suite, &files)?;
            secrets::run(&mut suite, &files.secrets)?;
        }
        None => suite.skip("every row", &format!("{} is not set", rules::VARIABLE)),
    }
    suite.finish()
}
