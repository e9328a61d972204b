//! `Checked::new` is safe to call with anything: what it accepts must run without a crash.
//! After a crash, `--nocapture` shows the last case.

use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use const_dfa::__private::Checked;
use const_dfa_compiler::{Compiled, Kind};
use const_dfa_tests::config::Config;
use const_dfa_tests::generate::haystack::Haystacks;
use const_dfa_tests::generate::{below, pick};
use const_dfa_tests::load;
use const_dfa_tests::operation::{Answer, Operation};
use const_dfa_tests::run::{rng, scaled};
use const_dfa_tests::spec::{Dialect, Spec};
use const_dfa_tests::subject::catch;
use fastrand::Rng;

use crate::fence::Fenced;

const PATTERNS: &[&str] = &[
    "(a|b)*abb",
    "([0-9]{4})-([0-9]{2})",
    r"\b(\w+)@(é|ж)*\b",
    "(?m)^(fox|quail|zebra)[^;]*;$",
    "[a-z]+ing(.)?",
    "((a*)(a|b)?)*c",
    "(?i)jinx",
];

/// Changes a header word or a table, and says how.
fn corrupt(rng: &mut Rng, program: &mut Compiled) -> String {
    if program.tables.is_empty() || rng.bool() {
        let at = below(rng, program.header.len());
        if below(rng, 30) == 0 {
            program.header.truncate(at + 1);
            return format!("header cut after {at}");
        }
        let old = program.header[at];
        let (flipped, small) = (old ^ 1 << rng.u32(..32), rng.u32(..300));
        let near = [
            old.wrapping_add(1),
            old.wrapping_sub(1),
            old.wrapping_mul(2),
        ];
        let new = pick(
            rng,
            &[0, 1, u32::MAX, flipped, small, near[0], near[1], near[2]],
        );
        program.header[at] = new;
        return format!("header[{at}] = {new}, not {old}");
    }
    let index = below(rng, program.tables.len());
    let table = &mut program.tables[index];
    let at = below(rng, table.len() + 1);
    if at == table.len() || below(rng, 8) == 0 {
        let len = pick(rng, &[at, table.len().saturating_sub(1), table.len() + 1]);
        table.resize(len, 0);
        return format!("tables[{index}] resized to {len}");
    }
    let (old, any) = (table[at], rng.u8(..));
    table[at] = pick(
        rng,
        &[0, u8::MAX, old.wrapping_add(1), old.wrapping_sub(1), any],
    );
    format!("tables[{index}][{at}] = {}, not {old}", table[at])
}

/// Runs every operation, whatever it answers. False if the program is refused.
fn run(
    spec: &Spec,
    config: &Config,
    program: &Compiled,
    haystacks: &[Vec<u8>],
    case: &str,
) -> bool {
    let mut memory: Vec<Fenced> = program
        .tables
        .iter()
        .map(|t| Fenced::new(t.len()))
        .collect();
    let tables: Vec<&'static [u8]> = (memory.iter_mut().zip(&program.tables))
        // SAFETY: only `subject` reads the tables, and it is dropped before `memory` is.
        .map(|(memory, table)| unsafe { &*std::ptr::from_ref(memory.at_end(table)) })
        .collect();
    let checked = catch(|| Checked::new(&program.header, &tables));
    let Some(checked) = checked.unwrap_or_else(|panic| panic!("{case}: Checked::new: {panic}"))
    else {
        return false;
    };
    let subject = load::wrap(spec, config, program, checked);
    let unsupported = subject.unsupported();
    for haystack in haystacks {
        let mut memory = Fenced::new(haystack.len());
        let haystack = memory.at_end(haystack);
        for operation in Operation::all(spec.kind, haystack.len()) {
            use Operation::{ConstFind, ConstIsFullMatch, ConstIsMatch};
            if unsupported.contains(&operation) {
                continue;
            }
            // A `const_` method may panic for want of a DFA, and a forged stream may answer anything.
            let may_panic = matches!(operation, ConstFind | ConstIsFullMatch | ConstIsMatch);
            match subject.answer(operation, haystack) {
                Answer::Failed(why) if !may_panic && !why.contains("stream promise") => {
                    panic!(
                        "{case}: {operation:?} on b\"{}\": {why}",
                        haystack.escape_ascii()
                    )
                }
                _ => {}
            }
        }
    }
    true
}

/// Works on another thread, so that a loop that never ends fails the test and names its case.
fn corrupt_programs(kind: Kind, count: usize) {
    let (announce, cases) = mpsc::channel();
    let worker = thread::spawn(move || run_cases(kind, count, &announce));
    let mut case = String::new();
    loop {
        match cases.recv_timeout(Duration::from_secs(30)) {
            Ok(next) => case = next,
            Err(RecvTimeoutError::Timeout) => panic!("{case}: never ends"),
            Err(RecvTimeoutError::Disconnected) => return worker.join().unwrap(),
        }
    }
}

fn run_cases(kind: Kind, count: usize, announce: &Sender<String>) {
    let rng = &mut rng(&format!("corrupt {kind:?}"));
    let (mut accepted, mut refused) = (0, 0);
    for _ in 0..scaled(count) {
        let count = if kind == Kind::Set { 3 } else { 1 };
        let patterns: Vec<&str> = (0..count).map(|_| pick(rng, PATTERNS)).collect();
        let spec = Spec::new(kind, pick(rng, &[Dialect::Text, Dialect::Bytes]), &patterns);
        let config = &Config::all()[below(rng, Config::all().len())];
        let Ok(mut program) = load::compile(&spec, config) else {
            continue;
        };
        let haystacks = Haystacks::new(rng, &spec).batch(2, 1);
        let (header, tables) = (program.header.clone(), program.tables.clone());
        for _ in 0..25 {
            let changes: Vec<_> = (0..=below(rng, 2))
                .map(|_| corrupt(rng, &mut program))
                .collect();
            let case = format!("{spec:?}, {config}, {changes:?}");
            println!("{case}");
            announce.send(case.clone()).unwrap();
            match run(&spec, config, &program, &haystacks, &case) {
                true => accepted += 1,
                false => refused += 1,
            }
            (program.header, program.tables) = (header.clone(), tables.clone());
        }
    }
    assert!(
        accepted > 0 && refused > 0,
        "{accepted} accepted, {refused} refused"
    );
}

#[test]
fn regexes() {
    corrupt_programs(Kind::Regex, 100);
}

#[test]
fn sets() {
    corrupt_programs(Kind::Set, 30);
}

#[test]
fn streams() {
    corrupt_programs(Kind::Stream, 15);
    corrupt_programs(Kind::SearchStream, 15);
}
