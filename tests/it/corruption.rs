//! The runtime's `load` is safe to call with anything: what it accepts must run without a crash.
//! After a crash, `--nocapture` shows the last case.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use const_dfa_compiler::description::{Fields, Value};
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
    "(?<=a|bc)(?>x+y?)(?=(z))|(?!b).",
];

/// Changes a number, a table or the choice of a strategy or a kernel, or drops a field, and says how.
fn corrupt(rng: &mut Rng, value: &mut Value) -> String {
    match value {
        Value::Some(inner) | Value::HostOnly(inner) | Value::Handle(.., inner) => {
            return corrupt(rng, inner);
        }
        Value::Item(_, inner) => return corrupt(rng, Arc::make_mut(inner)),
        Value::List(_, items) if !items.is_empty() => {
            let index = below(rng, items.len());
            return corrupt(rng, &mut Arc::make_mut(items)[index]);
        }
        Value::Struct(_, fields) | Value::Record(_, fields) if !fields.is_empty() => {
            let index = below(rng, fields.len());
            return match below(rng, 20) {
                0 => format!("without {}", fields.remove(index).0),
                _ => format!(
                    "{}: {}",
                    { fields[index].0 },
                    corrupt(rng, &mut fields[index].1)
                ),
            };
        }
        Value::Number(number) => {
            let (old, flip, small) = (*number, 1 << rng.u32(..32), rng.usize(..300));
            let near = [
                old.wrapping_add(1),
                old.wrapping_sub(1),
                old.wrapping_mul(2),
            ];
            *number = pick(
                rng,
                &[
                    0,
                    1,
                    usize::MAX,
                    old ^ flip,
                    small,
                    near[0],
                    near[1],
                    near[2],
                ],
            );
        }
        Value::Name(name) => {
            let strategies = ["Scan", "Accept", "ScanBackwards", "Backtrack"];
            *name = pick(
                rng,
                &[strategies, ["bytes_3", "groups_4", "run", "Any"]].concat(),
            );
        }
        Value::Bytes(variant, table) => {
            let (at, any) = (below(rng, table.len() + 1), rng.u8(..));
            match (table.get_mut(at), below(rng, 10)) {
                (_, 0) => *variant = Some(pick(rng, &["U8", "U16", "U32"])),
                (Some(byte), 2..) => {
                    *byte = pick(
                        rng,
                        &[0, u8::MAX, byte.wrapping_add(1), byte.wrapping_sub(1), any],
                    )
                }
                _ => table.resize(
                    pick(rng, &[at, table.len().saturating_sub(1), table.len() + 1]),
                    0,
                ),
            }
            return format!(
                "{variant:?} of {} bytes, with {:?} at {at}",
                table.len(),
                table.get(at)
            );
        }
        _ => *value = Value::Number(0),
    }
    format!("{value:?}")
}

/// Runs every operation, whatever it answers. False if the program is refused.
fn run(spec: &Spec, program: &Compiled, haystacks: &[Vec<u8>], case: &str) -> bool {
    let memory = RefCell::new(Vec::new());
    let place = |table: &[u8]| {
        let mut fenced = Fenced::new(table.len());
        // SAFETY: only `subject` reads the tables, and it is dropped before `memory` is.
        let placed = unsafe { &*std::ptr::from_ref(fenced.at_end(table)) };
        memory.borrow_mut().push(fenced);
        placed
    };
    let loaded = catch(|| load::wrap(spec, program, &place));
    let Some(subject) = loaded.unwrap_or_else(|panic| panic!("{case}: load: {panic}")) else {
        return false;
    };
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
        let original = program.program.clone();
        for _ in 0..25 {
            let changes: Vec<_> = (0..=below(rng, 2))
                .map(|_| corrupt(rng, &mut program.program))
                .collect();
            let case = format!("{spec:?}, {config}, {changes:?}");
            println!("{case}");
            announce.send(case.clone()).unwrap();
            match run(&spec, &program, &haystacks, &case) {
                true => accepted += 1,
                false => refused += 1,
            }
            program.program = original.clone();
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

/// Calls `change` on the fields of each struct that is an item called `name`.
fn edit(value: &mut Value, name: &str, change: &dyn Fn(&mut Fields)) {
    match value {
        Value::Item(own, inner) => match Arc::make_mut(inner) {
            Value::Struct(_, fields) if *own == name => change(fields),
            inner => edit(inner, name, change),
        },
        Value::Handle(.., inner) => edit(inner, name, change),
        Value::Struct(_, fields) | Value::Record(_, fields) => {
            (fields.iter_mut()).for_each(|field| edit(&mut field.1, name, change));
        }
        _ => {}
    }
}

/// The macro makes the same check, so a bug in the compiler is a build error.
#[test]
fn a_state_past_the_table_is_an_error_that_asks_for_a_report() {
    let spec = Spec::regex(Dialect::ByteString, "x[a-z ]*;|xxy");
    let mut compiled = load::compile(&spec, &Config::default()).unwrap();
    assert!(compiled.clone().checked().is_ok());
    edit(&mut compiled.program, "SEARCH", &|fields| {
        let dfa = fields.iter_mut().find(|field| field.0 == "dfa");
        if let Some((_, Value::Struct(_, fields))) = dfa
            && let Some((_, Value::Bytes(_, next))) = fields.iter_mut().find(|it| it.0 == "next")
        {
            next[1] = u8::MAX;
        }
    });
    assert!(load::wrap(&spec, &compiled, &load::intern).is_none());
    let error = compiled.checked().unwrap_err().to_string();
    assert!(error.contains("please report it"), "{error}");
}
