//! Makes a failing case small, by deleting whatever it fails without.

use std::slice;

use crate::config::Config;
use crate::failure::{Failure, try_check};
use crate::spec::Spec;

/// Each attempt compiles the patterns, so a large case is only partly shrunk.
const ATTEMPTS: usize = 4000;

struct Shrinker<'a> {
    smallest: Failure,
    config: &'a Config,
    attempts: usize,
}

pub(crate) fn shrink(failure: Failure, config: &Config) -> Failure {
    let attempts = ATTEMPTS / (1 + failure.spec.patterns.concat().len() / 100);
    let mut shrinker = Shrinker {
        smallest: failure,
        config,
        attempts,
    };
    while shrinker.round() {}
    shrinker.smallest
}

impl Shrinker<'_> {
    fn round(&mut self) -> bool {
        let size = |case: &Failure| case.haystack.len() + case.spec.patterns.join(" ").len();
        let before = size(&self.smallest);

        let spec = self.smallest.spec.clone();
        delete_runs(self.smallest.haystack.clone(), |haystack| {
            self.fails(&spec, haystack)
        });

        let haystack = self.smallest.haystack.clone();
        delete_runs(spec.patterns.clone(), |patterns| {
            let fewer = Spec {
                patterns: patterns.to_vec(),
                ..spec.clone()
            };
            !patterns.is_empty() && self.fails(&fewer, &haystack)
        });

        for index in 0..self.smallest.spec.patterns.len() {
            let mut spec = self.smallest.spec.clone();
            delete_runs(spec.patterns[index].chars().collect(), |chars| {
                spec.patterns[index] = chars.iter().collect();
                self.fails(&spec, &haystack)
            });
        }
        size(&self.smallest) < before
    }

    fn fails(&mut self, spec: &Spec, haystack: &[u8]) -> bool {
        if self.attempts == 0 || (spec.needs_utf8() && str::from_utf8(haystack).is_err()) {
            return false;
        }
        self.attempts -= 1;
        match try_check(spec, slice::from_ref(self.config), &[haystack.to_vec()]) {
            Err((_, failure))
                if failure.operation.is_some() == self.smallest.operation.is_some() =>
            {
                self.smallest = *failure;
                true
            }
            _ => false,
        }
    }
}

/// Deletes runs of items, long ones first, wherever what is left still fails.
fn delete_runs<T: Clone>(mut items: Vec<T>, mut fails: impl FnMut(&[T]) -> bool) {
    let mut run = items.len();
    while run > 0 {
        let mut start = 0;
        while start + run <= items.len() {
            let rest = [&items[..start], &items[start + run..]].concat();
            if fails(&rest) {
                items = rest;
            } else {
                start += if run > 8 { run } else { 1 };
            }
        }
        run = if run > 8 { run / 2 } else { run - 1 };
    }
}
