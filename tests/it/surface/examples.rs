//! The examples, run as a user runs them.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};

fn example(name: &str, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.args([
        "run",
        "--quiet",
        // `cargo test` has built them in this profile already.
        "--profile=test",
        "--package",
        "const-dfa",
        "--example",
        name,
        "--",
    ]);
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped());
    command
}

#[track_caller]
fn printed(output: Output) -> String {
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[track_caller]
fn assert_prints(name: &str, expected: &[&str]) {
    let printed = printed(example(name, &[]).output().unwrap());
    assert_eq!(printed.lines().collect::<Vec<_>>(), expected);
}

#[test]
fn scan_log_summarises_its_sample() {
    assert_prints(
        "scan_log",
        &[
            "10 lines, from 2026-03-02 08:00:01 to 2026-03-02 08:05:00",
            "       3  error",
            "       2  warning",
            "       3  info",
            "       1  debug",
            "       1  other",
            "commonest problems",
            "       3  upstream # timed out after # s",
            "       2  slow query took # s",
        ],
    );
}

#[test]
fn scan_log_reads_files_and_standard_input_that_are_not_utf8() {
    let log = b"2026/01/02 03:04:05 E2: [7:8]: (a-b): disk \xFF 3 full\r\n\xC3";
    let mut child = example("scan_log", &["-"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(log).unwrap();
    let summary = printed(child.wait_with_output().unwrap());
    assert!(
        summary.starts_with("2 lines") && summary.ends_with("1  disk \u{FFFD} # full\n"),
        "{summary}"
    );

    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("scan_log.log");
    std::fs::write(&path, log).unwrap();
    assert_eq!(
        printed(example("scan_log", &[]).arg(path).output().unwrap()),
        summary
    );
}

#[test]
fn scan_log_names_a_missing_file() {
    let output = example("scan_log", &["missing.log"]).output().unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("scan_log: missing.log: "));
}

#[test]
fn scan_log_ends_quietly_on_a_closed_pipe() {
    let mut child = example("scan_log", &["-"]).spawn().unwrap();
    // It prints only once its input has ended, which is after this.
    drop(child.stdout.take());
    assert!(child.wait_with_output().unwrap().status.success());
}

#[test]
fn nmea() {
    assert_prints(
        "nmea",
        &[
            "08:15:30 59.952°N 10.755°E at 23.5 m, 9 satellites",
            "23:10:05 33.868°S 70.675°W, 4 satellites",
            "dropped: wrong checksum",
            "dropped: the text at 42..45 is not a valid value for field `satellites`",
            "dropped: the text does not match the pattern",
        ],
    );
}

#[test]
fn dates() {
    assert_prints(
        "dates",
        &[
            "Ordered 2026-03-14, shipped 2026-04-01 as part 13/40/2026.",
            "Ordered 14 Mar 2026, shipped 1 Apr 2026 as part 13/40/2026.",
        ],
    );
}

#[test]
fn modem() {
    assert_prints(
        "modem",
        &[
            "signal 23, 0 errors",
            "ok",
            "a byte of noise",
            "ringing",
            "a call from +4712345678",
            "error 30",
        ],
    );
}

#[test]
fn json_tokens() {
    assert_prints(
        "json_tokens",
        &[r#"Object([("café", Array([Number(-1500.0), Bool(true), Null, Text("\"é🙂")]))])"#],
    );
    for (json, message) in [
        ("[1,\n \"é\", x]", "line 2, column 7: unexpected character"),
        ("[1,]", "line 1, column 4: expected a value"),
        (r#"{"a" 1}"#, "line 1, column 6: expected `:`"),
        (r#""\ud83d""#, "line 1, column 1: the string has half"),
        ("[[]", "line 1, column 4: the text ends too early"),
    ] {
        let output = example("json_tokens", &[json]).output().unwrap();
        let printed = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(1));
        assert!(printed.contains(message), "{json}: {printed}");
    }
}

#[test]
fn tokenizer() {
    assert_prints(
        "tokenizer",
        &[r#"["We", "'ll", " pay", "  ", " ", "123", "45", " €,", " мир", "!\n\n", "你好", "  "]"#],
    );
}
