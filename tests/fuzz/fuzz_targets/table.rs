//! The command line's table reader: any file is read or refused, what is read
//! prints and reads back the same, and its DFAs accept what it accepts.

#![no_main]

use const_dfa_cli::class::Namer;
use const_dfa_cli::{Determinized, Table, graph};

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Ok((nfa, _)) = Table::read(file) else {
        return;
    };
    let (again, _) = Table::read(nfa.to_string().as_bytes()).expect("a printed table reads back");
    assert_eq!(again, nfa);
    let Ok(built) = Determinized::new(&nfa) else {
        return;
    };
    built
        .write_steps(true, &mut std::io::sink())
        .expect("a sink takes anything");
    let dfas = [built.dfa(false), built.dfa(true)];
    let namer = Namer::new("");
    graph::dot(&dfas[1], &namer);
    graph::mermaid(&nfa, &namer);

    // The first line is free to vary, since it can be a title.
    let text = file.split(|&byte| byte == b'\n').next().unwrap_or_default();
    let verdict = |table: &Table| table.input(text).ok().map(|input| table.accepts(&input));
    for other in dfas.iter().chain(nfa.without_epsilon().iter()) {
        assert_eq!(verdict(other), verdict(&nfa), "{other}");
    }
});
