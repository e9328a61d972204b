//! Measures what patterns add to a Cortex-M0 program, and fails if that is over a budget.
//!
//! Prints the tables of `docs/embedded.md`. With `--write`, also puts them in that page.

mod budgets;
mod cases;
mod firmware;
mod host;
mod package;
mod stack;
mod tables;

use std::process::ExitCode;

use anyhow::{Result, bail};

fn main() -> Result<ExitCode> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let write = match args.as_slice() {
        [] => false,
        [flag] if flag == "--write" => true,
        _ => bail!("usage: footprint [--write]"),
    };

    let costs = firmware::measure(&cases::all())?;
    tables::publish(&costs, write)?;

    let mut verdicts = budgets::Verdicts::default();
    budgets::check(&costs, &mut verdicts);
    host::check(&mut verdicts)?;
    Ok(verdicts.conclude())
}
