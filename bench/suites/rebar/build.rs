//! Writes a macro call for each of rebar's rows, or for those that the environment picks.

const ROWS: &str = "CONST_DFA_REBAR_ROWS";

fn main() -> anyhow::Result<()> {
    println!("cargo::rerun-if-env-changed={ROWS}");
    let filters = std::env::var(ROWS).unwrap_or_default();
    rebar_rows::generate(|row| filters.split(',').any(|filter| row.contains(filter)))
}
