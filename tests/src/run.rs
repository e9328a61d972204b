//! The volume and seed of a run, and notes to whoever started it.

use std::io::Write;
use std::str::FromStr;

use fastrand::Rng;

fn setting<T: FromStr>(name: &str) -> Option<T> {
    let value = std::env::var(name).ok()?;
    Some(
        value
            .parse()
            .unwrap_or_else(|_| panic!("{name} must be a number, not {value:?}")),
    )
}

/// `count` times `CONST_DFA_SCALE`, and at least one.
pub fn scaled(count: usize) -> usize {
    (count as f64 * setting("CONST_DFA_SCALE").unwrap_or(1.0))
        .ceil()
        .max(1.0) as usize
}

/// A generator that depends on `CONST_DFA_SEED` and on `name`, so that no two tests draw alike.
pub fn rng(name: &str) -> Rng {
    let seed: u64 = setting("CONST_DFA_SEED").unwrap_or(0);
    let mix = |seed: u64, byte| Rng::with_seed(seed ^ u64::from(byte)).u64(..);
    Rng::with_seed(name.bytes().fold(seed, mix))
}

/// Prints a line that the test harness does not capture.
pub fn aloud(note: &str) {
    std::io::stderr()
        .write_all(format!("\n{note}\n").as_bytes())
        .expect("stderr is open");
}
