//! The kernel and macro tests, for WebAssembly with no operating system. There the harness has no
//! arguments to pick tests with, and no output, so they are a program of their own.

#![cfg(target_family = "wasm")]

mod fence;
#[path = "../it/kernels.rs"]
mod kernels;
#[path = "../it/macros/mod.rs"]
mod macros;

use const_dfa_compiler::Isa;

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    fn print(text: *const u8, len: usize);
}

fn say(line: &str) {
    // SAFETY: `run.mjs` only reads those bytes.
    unsafe { print(line.as_ptr(), line.len()) }
}

/// `run.mjs` calls this first. A panic is a trap, which would otherwise say nothing.
#[unsafe(no_mangle)]
extern "C" fn report_panics() {
    std::panic::set_hook(Box::new(|panic| say(&panic.to_string())));
}

#[test]
fn the_kernels_use_simd128_if_it_is_enabled() {
    let sets = Vec::from_iter(Isa::available());
    assert_eq!(sets.contains(&Isa::Base), cfg!(target_feature = "simd128"));
    say(&format!("instruction sets: {sets:?}"));
    say("SKIPPED: the unreadable pages around haystacks, and the stack tests, which need a system");
}
