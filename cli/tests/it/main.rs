//! End-to-end tests of the `const-dfa` command.

mod arguments;
mod automata;
mod compare;
mod determinize;
mod docs;
mod explain;
mod failures;
mod layouts;
mod look_around;
mod matches;
mod seeded;
mod tables;

use std::ffi::OsStr;
use std::io::Write;
use std::process::{Child, Command, Stdio};

#[derive(Debug)]
struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

fn spawn(args: &[impl AsRef<OsStr>]) -> Child {
    Command::new(env!("CARGO_BIN_EXE_const-dfa"))
        .args(args)
        .current_dir(env!("CARGO_MANIFEST_DIR"))
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap()
}

fn run(args: &[impl AsRef<OsStr>], input: impl AsRef<[u8]>) -> Run {
    let mut child = spawn(args);
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_ref())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    Run {
        status: output.status.code(),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

impl Run {
    /// The output of a run that must succeed with no remark.
    #[track_caller]
    fn ok(self) -> String {
        assert_eq!((self.status, &*self.err), (Some(0), ""), "{}", self.out);
        self.out
    }

    #[track_caller]
    fn fails_with(self, cause: &str) {
        assert_eq!((self.status, &*self.out), (Some(2), ""), "{}", self.err);
        assert!(
            self.err.contains(cause),
            "expected {cause:?} in:\n{}",
            self.err
        );
    }
}

#[track_caller]
fn ok(args: &[&str]) -> String {
    run(args, "").ok()
}

fn fixture(name: &str) -> String {
    std::fs::read_to_string(format!(
        "{}/tests/fixtures/{name}",
        env!("CARGO_MANIFEST_DIR")
    ))
    .unwrap()
}

/// The lines, with each run of white space as one space.
fn squeezed(text: &str) -> Vec<String> {
    text.lines()
        .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
        .collect()
}

/// The headings and the rows of the table in some output.
fn table(output: &str) -> Vec<String> {
    let lines = squeezed(output).into_iter();
    lines
        .skip_while(|line| line.split(' ').next() != Some("State"))
        .take_while(|line| !line.is_empty())
        .collect()
}
