//! Time, memory and table bytes, with the macro built as a user's Cargo builds it.

mod added;
mod cargo;
mod cases;
mod cold;
mod figures;
mod lexer;
mod project;
mod release;

use anyhow::Result;
use bench::harness::Suite;

fn main() -> Result<()> {
    let mut suite = Suite::new("build-cost")?;
    if project::other_runtime().is_some() {
        let why = "CONST_DFA_RUNTIME names another checkout";
        suite.skip("engines and table bytes", why);
    }
    let warm = if suite.timed() && suite.start("cold") {
        cold::measure(&mut suite)?
    } else {
        None
    };
    if suite.start("release") {
        release::measure(&mut suite)?;
    }
    if suite.start("lexer") {
        lexer::measure(&mut suite)?;
    }
    added::measure(&mut suite, warm)?;
    suite.finish()
}
