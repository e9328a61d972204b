//! Builds a Cortex-M0 program for each case, and compares it with an empty one.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use object::{Object, ObjectSection, ObjectSymbol, SectionFlags, SectionKind, elf};

use crate::cases::{Case, INPUTS};
use crate::package::{Package, root};
use crate::stack;

/// What a case adds to an empty program.
pub struct Cost {
    pub flash: u64,
    pub static_ram: u64,
    pub stack: u64,
    /// The panic and formatting functions that it links.
    pub panic_or_fmt: Vec<String>,
}

/// By the name of the case.
pub type Costs = BTreeMap<String, Cost>;

const MANIFEST: &str = r#"
package = { name = "probes", edition = "2024" }
workspace = {}
profile.release = { opt-level = "s", lto = true, codegen-units = 1, panic = "abort" }

[dependencies]
const-dfa.path = "../../runtime"
cortex-m-rt = "0.7"
cortex-m-semihosting = "0.5"
proc-macro-regex = "=1.1.0"
"#;

/// The optimiser sees neither the inputs nor what becomes of the answer. The exit status tells
/// whether any input matched.
const HARNESS: &str = "#![no_std]
#![no_main]
use core::hint::black_box;
use cortex_m_semihosting::debug;

#[cortex_m_rt::entry]
fn main() -> ! {
    let mut answers = 0;
    for text in black_box(INPUTS) {
        answers |= black_box(probe as fn(&str) -> usize)(text);
    }
    loop {
        debug::exit(if answers == 0 { debug::EXIT_FAILURE } else { debug::EXIT_SUCCESS });
    }
}

#[panic_handler]
fn panic(info: &core::panic::PanicInfo<'_>) -> ! {
    loop {
        black_box(info);
        debug::exit(debug::EXIT_FAILURE);
    }
}
";

pub fn measure(cases: &[Case]) -> Result<Costs> {
    let package = Package::new("firmware", MANIFEST)?;
    package.copy_from_firmware("build.rs")?;
    package.copy_from_firmware("memory.x")?;
    let empty = Case::new("empty", "text.len()");
    for Case { name, body } in cases.iter().chain([&empty]) {
        let inputs = format!("static INPUTS: &[&str] = &{INPUTS:?};");
        let probe = format!("fn probe(text: &str) -> usize {{\n{body}\n}}");
        package.add_program(name, &format!("{HARNESS}\n{inputs}\n\n{probe}\n"))?;
    }
    let programs =
        package.build(Command::new(root().join("scripts/cross")).arg("thumbv6m-none-eabi"))?;

    let whole =
        |name: &str| inspect(&programs.join(name)).with_context(|| format!("measuring {name}"));
    let empty = whole(&empty.name)?;
    ensure!(
        empty.panic_or_fmt.is_empty(),
        "the empty program links {:?}",
        empty.panic_or_fmt
    );
    let added = |case: &Case| {
        let mut cost = whole(&case.name)?;
        cost.flash -= empty.flash;
        cost.static_ram -= empty.static_ram;
        Ok((case.name.clone(), cost))
    };
    cases.iter().map(added).collect()
}

/// The cost of a whole program.
fn inspect(program: &Path) -> Result<Cost> {
    let bytes = fs::read(program)?;
    let file = object::File::parse(&*bytes)?;
    let (mut flash, mut static_ram) = (0, 0);
    for section in file.sections() {
        let has = |flag| matches!(section.flags(), SectionFlags::Elf { sh_flags } if sh_flags & u64::from(flag) != 0);
        if has(elf::SHF_ALLOC) && section.kind() != SectionKind::UninitializedData {
            flash += section.size();
        }
        if has(elf::SHF_WRITE) {
            static_ram += section.size();
        }
    }

    let mut probe = None;
    let mut panic_or_fmt = Vec::new();
    for symbol in file.symbols() {
        let name = format!("{:#}", rustc_demangle::demangle(symbol.name()?));
        if name.ends_with("::probe") {
            // The low bit marks Thumb code.
            probe = Some(symbol.address() & !1);
        } else if ["panicking", "rust_begin_unwind", "fmt::"]
            .iter()
            .any(|word| name.contains(word))
        {
            panic_or_fmt.push(name);
        }
    }
    let stack = stack::deepest(program, probe.context("no symbol for `probe`")?)?;
    Ok(Cost {
        flash,
        static_ram,
        stack,
        panic_or_fmt,
    })
}
