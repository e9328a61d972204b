// Safe code can describe any table, but cannot make the runtime trust it.

#![forbid(unsafe_code)]

use const_dfa::__private::{Compiled, Program, RegexEngine, SetEngine, StreamEngine};

struct Forged;

impl Compiled for Forged {
    const PROGRAM: Program = Program::decode(&[u32::MAX; 64], &[b"\xFF"]);
}

fn main() {
    let _ = RegexEngine::new::<Forged>();
    let _ = SetEngine::new::<Forged>();
    let _ = StreamEngine::new::<Forged>();
}
