//! Timing on a noisy machine.
//!
//! The engines take short turns, so that a slow spell falls on all of them. Noise only adds
//! time, so the figure is the lower quartile of an engine's turns.

use std::hint::black_box;
use std::time::Instant;

use super::row::Engine;

const ROUNDS: usize = 48;
const FEWEST_TURNS: usize = 3;

/// Seconds for one run of each engine, after giving each about `budget` seconds.
pub(crate) fn seconds_per_run(engines: &mut [Engine<'_>], budget: f64) -> Vec<f64> {
    let turn = budget / ROUNDS as f64;
    let mut timers: Vec<_> = engines.iter_mut().map(|e| Timer::new(e, turn)).collect();
    for round in 0..ROUNDS {
        for timer in &mut timers {
            if round % timer.period == 0 {
                timer.samples.push(time(timer.engine, timer.runs));
            }
        }
    }
    timers.into_iter().map(Timer::lower_quartile).collect()
}

struct Timer<'e, 'a> {
    engine: &'e mut Engine<'a>,
    /// Runs in one turn.
    runs: usize,
    /// Rounds between turns: more than one if a single run overruns a turn.
    period: usize,
    samples: Vec<f64>,
}

impl<'e, 'a> Timer<'e, 'a> {
    fn new(engine: &'e mut Engine<'a>, turn: f64) -> Self {
        let mut runs = 1;
        let mut once = time(engine, runs);
        while once * (runs as f64) < turn / 4.0 {
            runs *= 2;
            once = time(engine, runs);
        }
        Timer {
            engine,
            runs: ((turn / once) as usize).max(1),
            period: ((once / turn) as usize).clamp(1, ROUNDS / FEWEST_TURNS),
            samples: Vec::with_capacity(ROUNDS),
        }
    }

    fn lower_quartile(mut self) -> f64 {
        self.samples.sort_by(f64::total_cmp);
        self.samples[self.samples.len() / 4]
    }
}

fn time(engine: &mut Engine<'_>, runs: usize) -> f64 {
    let start = Instant::now();
    for _ in 0..runs {
        black_box((engine.run)());
    }
    start.elapsed().as_secs_f64() / runs as f64
}
