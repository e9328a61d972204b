//! What must hold of the measurements.

use std::process::ExitCode;

use crate::cases::{COLUMNS, OPERATIONS};
use crate::firmware::Costs;

const DFA_STACK: u64 = 128;

#[derive(Default)]
pub struct Verdicts {
    passed: usize,
    failed: usize,
}

impl Verdicts {
    pub fn require(&mut self, holds: bool, otherwise: &str) {
        if holds {
            self.passed += 1;
        } else {
            self.failed += 1;
            println!("FAILED: {otherwise}");
        }
    }

    fn at_most(&mut self, what: &str, bytes: u64, budget: u64) {
        self.require(
            bytes <= budget,
            &format!("{what} is {bytes} bytes, over {budget}"),
        );
    }

    pub fn conclude(self) -> ExitCode {
        println!("footprint: {} passed, {} failed", self.passed, self.failed);
        if self.failed == 0 {
            ExitCode::SUCCESS
        } else {
            ExitCode::FAILURE
        }
    }
}

pub fn check(costs: &Costs, verdicts: &mut Verdicts) {
    let flash = |name: &str| costs[name].flash;
    for (name, budget) in [
        ("ipv4", 700),
        ("ipv4_size", 450),
        ("email", 12_000),
        ("email_size", 5_000),
    ] {
        verdicts.at_most(&format!("the flash of {name}"), flash(name), budget);
        lean(name, costs, verdicts);
    }
    for column in &COLUMNS {
        for operation in OPERATIONS.iter().filter(|operation| operation.lean) {
            lean(&operation.case_name(column), costs, verdicts);
        }
    }
    verdicts.at_most(
        "the flash of captures_ascii_size",
        flash("captures_ascii_size"),
        900,
    );
    for (name, cost) in costs {
        if let Some(default) = name.strip_suffix("_size") {
            verdicts.at_most(&format!("the flash of {name}"), cost.flash, flash(default));
        }
    }
    for (name, cost) in costs.iter().filter(|&(name, _)| name != "control") {
        verdicts.at_most(&format!("the static RAM of {name}"), cost.static_ram, 0);
    }

    // A second copy of the trie would double what Unicode costs.
    let unicode = |name: &str, ascii| flash(name).saturating_sub(flash(ascii));
    let once = unicode("one_word", "one_word_ascii");
    for (name, ascii) in [
        ("ten_words", "ten_words_ascii"),
        ("ten_words_size", "ten_words_ascii_size"),
    ] {
        verdicts.at_most(
            &format!("Unicode in {name}"),
            unicode(name, ascii),
            once * 3 / 2,
        );
    }

    for (uncalled, absent) in [
        ("search_uncalled", "search_absent"),
        ("find_ascii", "groups_absent"),
    ] {
        let what = format!("{uncalled}, with operations that {absent} has no tables for,");
        verdicts.at_most(&what, flash(uncalled), flash(absent));
    }
    let search_is_large = flash("search_called") > 10 * flash("search_absent");
    verdicts.require(
        search_is_large,
        "search_called is too small to show that search_uncalled drops it",
    );

    let control = &costs["control"];
    let seen = control.static_ram == 4 && control.stack >= 800 && !control.panic_or_fmt.is_empty();
    verdicts.require(seen, "the control's static RAM, stack or panic went unseen");
}

fn lean(name: &str, costs: &Costs, verdicts: &mut Verdicts) {
    let cost = &costs[name];
    verdicts.at_most(&format!("the stack of {name}"), cost.stack, DFA_STACK);
    verdicts.require(
        cost.panic_or_fmt.is_empty(),
        &format!("{name} links {:?}", cost.panic_or_fmt),
    );
}
