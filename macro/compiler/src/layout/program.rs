//! A backtracking program, as the runtime's `Program` has it.

use super::dfa::{Tables, decoder};
use super::{exits, nfa};
use crate::automata::truth_table;
use crate::description::{Value, fields, little_endian};
use crate::plan::Program;

pub(super) fn describe(program: &Program, tables: &Tables) -> Value {
    let alphabet = program
        .alphabet
        .as_ref()
        .unwrap_or(&tables.pattern.alphabet);
    let units = if alphabet.decodes {
        alphabet.non_ascii_symbols()
    } else {
        &[]
    };
    let (mut byte_sets, mut unit_sets) =
        (vec![0; program.sets.len().div_ceil(8) * 256], Vec::new());
    for (number, set) in program.sets.iter().enumerate() {
        let (table, bit) = (number / 8, 1 << (number % 8));
        for (low, high) in set.bytes.ranges() {
            let entries = byte_sets[256 * table..][low..=high].iter_mut();
            entries.for_each(|entry| *entry |= bit);
        }
        if let Some(class) = set.class {
            let members = &alphabet.symbols.classes[class as usize];
            unit_sets.resize((table + 1) * units.len(), 0);
            for (entry, symbol) in unit_sets[table * units.len()..].iter_mut().zip(units) {
                *entry |= bit * u8::from(members.binary_search(symbol).is_ok());
            }
        }
    }
    let decoder = match &program.alphabet {
        Some(own) => decoder(own, "CHARACTERS", tables.plan),
        None => tables.decoder.clone().filter(|_| !unit_sets.is_empty()),
    };
    let instructions: Vec<_> = program.instructions.iter().map(|it| it.encode()).collect();
    let letters = program.letters.iter().flat_map(|it| [it.value, it.fold]);
    let assertions = program.assertions.iter();
    let assertions = assertions.flat_map(|&look| truth_table(look).to_le_bytes());
    let fields = fields![
        instructions: instructions.into_flattened(),
        start: program.start as usize,
        first: usize::from(program.first),
        byte_sets: byte_sets,
        unit_sets: unit_sets,
        units: units.len(),
        alphabet: decoder,
        letters: letters.collect::<Vec<u8>>(),
        targets: little_endian(&program.targets, 4),
        assertions: assertions.collect::<Vec<u8>>(),
        symbols: Value::of("Symbols", nfa::context(tables)).unless(program.assertions.is_empty()),
        sweep_steps: program.sweep_steps,
        exits: exits::describe(&program.exits, &[], tables.plan.isa),
    ];
    Value::of("Program", fields).named("PROGRAM")
}
