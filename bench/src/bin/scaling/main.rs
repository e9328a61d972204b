//! Linear time, on long input and on text that defeats the skips.

mod false_candidates;
mod growth;

fn main() -> anyhow::Result<()> {
    let mut suite = bench::harness::Suite::new("scaling")?;
    false_candidates::run(&mut suite)?;
    growth::run(&mut suite)?;
    suite.finish()
}
