//! The cells of the tables.

use bench::harness::significant;

use crate::cargo::Outcome;

pub fn least(outcomes: &[Outcome], figure: fn(&Outcome) -> f64) -> f64 {
    outcomes.iter().map(figure).fold(f64::INFINITY, f64::min)
}

pub fn seconds(value: f64) -> String {
    format!("{} s", significant(value))
}

pub fn mebibytes(bytes: u64) -> String {
    format!("{} MiB", bytes >> 20)
}
