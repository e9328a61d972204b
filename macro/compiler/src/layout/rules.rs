//! A set that has been taken apart, as the runtime's `Rules` has it.

use const_dfa_engine::tables::rules::{FAR, Key};

use super::prefilter;
use crate::description::{Function, Value, fields};
use crate::options::Options;
use crate::plan::Index;

/// Entries of `lengths` for each literal. With so many, most false candidates find an empty one.
const SPARSENESS: usize = 8;

/// The operations of a `RegexSet` that run on its `rules`.
pub(crate) fn set_apart(rules: Value, index: &Index, options: &Options) -> Value {
    let rules = describe(rules, index, options);
    let handle = |function, name, table, semantics| {
        let fields = fields![
            strategy: Value::Name("Backtrack"),
            semantics: Value::Name(semantics),
            anchored: semantics == "Longest",
            bytes: options.bytes,
            simulation: Some(rules.clone()),
        ];
        Value::of("Machine", fields)
            .named(table)
            .handle(function, name)
    };
    let finder = |plain: Value| Value::Record("Finder", fields![plain: plain, with_memo: None]);
    let token = finder(handle(Function::Find, "token", "LONGEST", "Longest"));
    let fields = fields![
        is_match: handle(Function::IsMatch, "is_match", "EXISTS", "Any"),
        matches: handle(Function::Matches, "matches", "OVERLAPPING", "Any"),
        first_match: Some(handle(Function::Find, "first_match", "LOWEST", "Lowest")),
        find_iter: finder(handle(Function::Find, "find_iter", "SEARCH", "First")),
        tokens: Value::Record("LexerOperations", fields![token: token, shortcut: None, is_open: None]),
    ];
    Value::Record("SetOperations", fields)
}

pub(crate) fn describe(rules: Value, index: &Index, options: &Options) -> Value {
    let mut lengths = vec![0_u8; SPARSENESS * index.literals.len() + 2];
    let mut buckets = vec![0; index.literals.len() + 2];
    let mut entries = Vec::new();
    for &(literal, rule) in &index.literals {
        let mut bytes = [0; 8];
        bytes[..literal.bytes.len()].copy_from_slice(&literal.bytes);
        let (key, shortest) = (Key::new(bytes, literal.len), Key::new(bytes, Key::SHORTEST));
        let hash = shortest.hash(lengths.len());
        lengths[hash] |= 1 << literal.len;
        entries.push((key.hash(buckets.len()), rule, key));
    }
    entries.sort_unstable();
    entries.dedup();
    for (hash, start) in buckets.iter_mut().enumerate() {
        *start = entries.partition_point(|entry| entry.0 < hash) as u32;
    }

    let is_far = |&rule: &u32| usize::from(index.leads[rule as usize]) == FAR;
    let has_literal = |rule: &u32| index.without_literal.binary_search(rule).is_err();
    let mut far = index.without_literal.clone();
    far.extend(
        (0..index.leads.len() as u32)
            .filter(is_far)
            .filter(has_literal),
    );
    let near = index
        .leads
        .iter()
        .map(|&lead| usize::from(lead))
        .filter(|&lead| lead != FAR);
    let scan = (index.prefilter()).map(|scan| prefilter::describe(&scan, options.isa));
    let keys = entries.iter().flat_map(|entry| entry.2.0.to_le_bytes());
    let fields = fields![
        rules: rules,
        leads: Value::from(index.leads.clone()).host_only(),
        longest_lead: near.max().unwrap_or(0),
        far: Value::array(&far),
        without_literal: index.without_literal.len(),
        prefilter: Value::from(scan).host_only(),
        lengths: Value::from(lengths).host_only(),
        buckets: Value::array(&buckets),
        keys: Value::from(Vec::from_iter(keys)).host_only(),
        owners: Value::array(&Vec::from_iter(entries.iter().map(|entry| entry.1))),
    ];
    Value::of("Rules", fields).named("RULES")
}
