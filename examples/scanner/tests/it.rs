//! The scanner, as its user runs it.

use std::io::Write;
use std::process::{Command, Stdio};

/// The status and the output.
fn scan(arguments: &[&str], input: &str) -> (Option<i32>, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_scanner"));
    command
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::null());
    let mut child = command.spawn().unwrap();
    child
        .stdin
        .take()
        .unwrap()
        .write_all(input.as_bytes())
        .unwrap();
    let output = child.wait_with_output().unwrap();
    (
        output.status.code(),
        String::from_utf8(output.stdout).unwrap(),
    )
}

#[test]
fn it_prints_the_file_the_line_the_rule_and_the_match() {
    let input = "host = 10.0.3.7\n\ndb.Password = 'not-a-real-one', verify=False\n";
    let expected = "-:1: private-address: 10.0.3.7\n\
        -:3: assigned-secret: db.Password = 'not-a-real-one'\n\
        -:3: unchecked-tls: verify=False\n";
    assert_eq!(scan(&[], input), (Some(0), expected.into()));
}

#[test]
fn its_status_tells_no_match_from_an_error() {
    assert_eq!(scan(&["Cargo.toml"], ""), (Some(1), String::new()));
    assert_eq!(scan(&["no such file"], "").0, Some(2));
}
