//! An NFA, for the simulation that the plan chose.

use const_dfa_engine::tables::nfa::{CLASS, LOOK, MATCH, RANGE, SAVE, SPLIT, SWITCH};

use regex_syntax::hir::Look;

use super::dfa::{Tables, decoder};
use super::glushkov;
use crate::automata::{Nfa, State, truth_table};
use crate::description::{Fields, Value, fields, little_endian};
use crate::interner::Interner;
use crate::plan::{Method, Pike, Simulation, Sweep};

pub(super) fn describe(simulation: &Simulation, tables: &Tables) -> Value {
    // Past its end the array reads as 0, which is the symbol of most bytes that are not ASCII.
    let units = &tables.pattern.alphabet.units;
    let used = units.iter().rposition(|&symbol| symbol != 0);
    let units = Value::array(&units[..used.map_or(0, |last| last + 1)]);
    let mut symbols = fields![alphabet: tables.decoder.clone(), of_unit: units];
    symbols.extend(context(tables));
    let symbols = Value::of("Symbols", symbols);
    match &simulation.method {
        Method::Bits(bits) => glushkov::describe(simulation, bits, symbols),
        Method::Pike(pike) => nodes(&simulation.nfa, pike, symbols),
        Method::Sweep(sweep) => sections(&simulation.nfa, sweep, symbols),
    }
}

/// The fields of `Symbols` that say what an assertion sees.
pub(super) fn context(tables: &Tables) -> Fields {
    let pattern = tables.pattern;
    if (pattern.looks.remove(Look::Start).remove(Look::End)).is_empty() {
        return Vec::new();
    }
    let (alphabet, decoder) = match &pattern.context {
        Some(context) => (context, decoder(context, "CONTEXT", tables.plan)),
        None => (&pattern.alphabet, tables.decoder.clone()),
    };
    let kinds = alphabet.units.iter().map(|&symbol| {
        let symbol = alphabet.symbols.all[symbol as usize];
        8 * symbol.behind as u8 + symbol.ahead as u8
    });
    fields![context: decoder, kinds: kinds.collect::<Vec<u8>>()]
}

fn nodes(nfa: &Nfa, simulation: &Pike, symbols: Value) -> Value {
    let (mut order, others): (Vec<usize>, Vec<usize>) =
        (0..nfa.states.len()).partition(|&id| simulation.is_join[id]);
    let joins = order.len();
    order.extend(others);
    let mut numbers = vec![0; order.len()];
    order
        .iter()
        .enumerate()
        .for_each(|(number, &id)| numbers[id] = number as u32);
    let number = |id: u32| numbers[id as usize];

    let (tests, bit_sets) = tests(nfa);
    let mask = |class: &Vec<u32>| {
        class
            .iter()
            .fold(0u32, |mask, symbol| mask | 1 << (symbol % 32))
    };
    let masks: Vec<u32> = nfa.symbols.classes.iter().map(mask).collect();
    // The symbols, modulo 32, before which a state can get anywhere.
    let firsts = nfa.fold_closures(|state| match state {
        State::Read { class, .. } => masks[class as usize],
        State::Match(_) => u32::MAX,
        _ => 0,
    });

    let (mut switches, mut inner) = (Vec::new(), vec![false; order.len()]);
    for state in &nfa.states {
        if let State::Split(_, second) = *state {
            inner[second as usize] = true;
        }
    }
    let mut nodes = Vec::with_capacity(order.len());
    for &id in &order {
        let node = match nfa.states[id] {
            State::Read { class, next } => {
                let [kind, a, b] = tests[class as usize];
                [kind, number(next), a, b]
            }
            State::Split(first, second) => {
                let targets =
                    (!inner[id]).then(|| switch(nfa, id as u32, &firsts, &simulation.is_join));
                match targets.flatten() {
                    Some(targets) => {
                        switches.extend(targets.map(number));
                        [SWITCH, 0, switches.len() as u32 - 32, 0]
                    }
                    None => [SPLIT, number(first), number(second), firsts[first as usize]],
                }
            }
            State::Look { look, next } => {
                let table = truth_table(look);
                [LOOK, number(next), table as u32, (table >> 32) as u32]
            }
            State::Save { slot, next } => [SAVE, number(next), slot, 0],
            State::Match(pattern) => [MATCH, 0, pattern, 0],
            State::Peek { .. } | State::Fail => [RANGE, 0, 1, 0],
        };
        nodes.push(node);
    }

    let fields = fields![
        symbols: symbols,
        nodes: pack(&nodes),
        classes: bit_sets,
        switches: little_endian(&switches, 4),
        start: number(nfa.start) as usize,
        joins: joins,
        threads: simulation.threads,
        depth: simulation.depth,
        window: simulation.window,
        words: simulation.words,
    ];
    Value::of("Nfa", fields)
}

/// The runtime's `Nodes`, from the kind, the next state and the two operands of each.
fn pack(nodes: &[[u32; 4]]) -> Value {
    let (mut links, mut operations) = (Vec::with_capacity(3 * nodes.len()), Interner::new());
    for &[kind, next, a, b] in nodes {
        // A truth table would make every link wide.
        let own = if kind == LOOK { 0 } else { a };
        links.extend_from_slice(&[operations.intern(&[kind, a - own, b]).0, next, own]);
    }
    let operations = (0..operations.len() as u32).flat_map(|index| operations.get(index));
    let operations = little_endian(&operations.copied().collect::<Vec<_>>(), 4);
    Value::of(
        "Nodes",
        fields![links: Value::array(&links), operations: operations],
    )
}

/// Where each symbol, modulo 32, can enter a long chain of splits, as in a prefix tree: at the
/// one branch that can go on, or else at the split of the first. That must not be the head.
/// The chain ends at a join, whose mark no thread may jump over.
fn switch(nfa: &Nfa, head: u32, firsts: &[u32], is_join: &[bool]) -> Option<[u32; 32]> {
    let (mut links, mut rest) = (Vec::new(), head);
    while let State::Split(first, second) = nfa.states[rest as usize]
        && first.max(second) < rest
        && (rest == head || !is_join[rest as usize])
    {
        links.push((rest, first, second));
        rest = second;
    }
    if links.len() < 3 {
        return None;
    }
    let mut targets = [rest; 32];
    for &(split, first, second) in links.iter().rev() {
        let mut symbols = firsts[first as usize];
        while symbols != 0 {
            let symbol = symbols.trailing_zeros();
            targets[symbol as usize] = if firsts[second as usize] >> symbol & 1 == 0 {
                first
            } else {
                split
            };
            symbols &= symbols - 1;
        }
    }
    Some(targets).filter(|targets| !targets.contains(&head))
}

fn sections(nfa: &Nfa, sweep: &Sweep, symbols: Value) -> Value {
    let (tests, bit_sets) = tests(nfa);
    let nodes = sweep.nodes.iter().map(|&node| match node {
        [CLASS, next, class, _] => {
            let [kind, a, b] = tests[class as usize];
            [kind, next, a, b]
        }
        other => other,
    });
    let sections = sweep.sections.iter().flat_map(|section| section.encode());
    let fields = fields![
        symbols: symbols,
        nodes: pack(&nodes.collect::<Vec<_>>()),
        classes: bit_sets,
        sections: Value::array(&sections.collect::<Vec<_>>()),
        is_set: nfa.states.iter().any(|state| matches!(state, State::Match(1..))),
        words: sweep.words,
    ];
    Value::of("Sweep", fields)
}

/// The test of each class, and the bit sets that those refer to.
fn tests(nfa: &Nfa) -> (Vec<[u32; 3]>, Vec<u8>) {
    let (mut bit_sets, classes) = (Vec::new(), nfa.symbols.classes.iter());
    let tests = classes.map(|class| test(class, nfa.symbols.all.len(), &mut bit_sets));
    (tests.collect(), bit_sets)
}

/// The kind and the operands of a node that reads `class`.
fn test(class: &[u32], symbols: usize, bit_sets: &mut Vec<u8>) -> [u32; 3] {
    match (class.first(), class.last()) {
        (Some(&low), Some(&high)) if (high - low) as usize >= class.len() => {
            let start = bit_sets.len();
            bit_sets.resize(start + symbols.div_ceil(8), 0);
            class
                .iter()
                .for_each(|&symbol| bit_sets[start + symbol as usize / 8] |= 1 << (symbol % 8));
            [CLASS, start as u32, 0]
        }
        (Some(&low), Some(&high)) => [RANGE, low, high],
        _ => [RANGE, 1, 0],
    }
}
