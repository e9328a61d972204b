//! Measures stack by tracing the stack pointer under QEMU.
//!
//! Painting the stack would miss the part of a frame that is reserved and never written.

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

/// Stops a program that hangs. The slowest case runs a small fraction of this.
const MOST_INSTRUCTIONS: usize = 5_000_000;

/// The most stack that `program` uses in and below the function at address `entry`.
pub fn deepest(program: &Path, entry: u64) -> Result<u64> {
    let mut qemu = Command::new("qemu-system-arm")
        .args(["-M", "microbit", "-display", "none", "-d", "cpu,nochain"])
        .args(single_step()?)
        .args(["-semihosting-config", "enable=on,target=native", "-kernel"])
        .arg(program)
        .stdin(Stdio::null())
        .stderr(Stdio::piped())
        .spawn()?;
    let trace = BufReader::new(qemu.stderr.take().context("no pipe from QEMU")?);
    let registers = trace.lines().map_while(Result::ok);
    let steps = registers.filter_map(|line| register(&line, "R13=").zip(register(&line, "R15=")));

    let mut steps = steps
        .take(MOST_INSTRUCTIONS)
        .skip_while(|&(_, pc)| pc != entry)
        .map(|(sp, _)| sp);
    let depth = steps
        .next()
        .zip(steps.min())
        .map(|(top, bottom)| top - bottom);
    // QEMU closes the trace only by exiting, which has fixed its status by now.
    qemu.kill()?;
    ensure!(
        qemu.wait()?.success(),
        "it matched no input, panicked or hung"
    );
    depth.context("the trace never reached `probe`")
}

fn register(line: &str, label: &str) -> Option<u64> {
    u64::from_str_radix(line.split_once(label)?.1.get(..8)?, 16).ok()
}

/// QEMU 8.1 renamed the option.
fn single_step() -> Result<&'static [&'static str]> {
    let help = Command::new("qemu-system-arm").arg("-help").output();
    let help = help.context("running qemu-system-arm")?.stdout;
    Ok(
        if String::from_utf8_lossy(&help).contains("one-insn-per-tb") {
            &["-accel", "tcg,one-insn-per-tb=on"]
        } else {
            &["-singlestep"]
        },
    )
}
