//! Turns the cases under `CONST_DFA_CONFORMANCE` into Rust, with a macro call for each pattern.
//! `it/conformance` runs them. Without the variable the list is empty.

use std::collections::HashMap;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use toml::de::{DeTable, DeValue};

fn main() {
    println!("cargo::rerun-if-env-changed=CONST_DFA_CONFORMANCE");
    let mut output = Output::default();
    if let Some(directory) = env::var_os("CONST_DFA_CONFORMANCE").filter(|name| !name.is_empty()) {
        // Cargo runs this script in the package, and the user runs Cargo in the workspace.
        let directory = Path::new("..").join(directory);
        println!("cargo::rerun-if-changed={}", directory.display());
        output.read(&directory, "");
        assert!(
            !output.cases.is_empty(),
            "{} holds no cases",
            directory.display()
        );
    }
    let code = format!(
        "{}static CASES: &[Case] = &[\n{}];\n",
        output.statics, output.cases
    );
    let out_dir = PathBuf::from(env::var_os("OUT_DIR").expect("Cargo sets OUT_DIR"));
    fs::write(out_dir.join("conformance.rs"), code).expect("OUT_DIR is writable");
}

#[derive(Default)]
struct Output {
    cases: String,
    statics: String,
    /// The number of the static that holds each macro call.
    calls: HashMap<String, usize>,
}

impl Output {
    fn read(&mut self, path: &Path, name: &str) {
        let fail = |error: &dyn std::error::Error| -> ! { panic!("{}: {error}", path.display()) };
        if path.is_dir() || name.is_empty() {
            let entries = fs::read_dir(path).unwrap_or_else(|e| fail(&e));
            let mut paths: Vec<_> = entries
                .map(|e| e.unwrap_or_else(|e| fail(&e)).path())
                .collect();
            paths.sort();
            for path in paths {
                let stem = path.file_stem().unwrap_or_default().display();
                self.read(&path, &format!("{name}{stem}/"));
            }
        } else if path
            .extension()
            .is_some_and(|extension| extension == "toml")
        {
            let text = fs::read_to_string(path).unwrap_or_else(|e| fail(&e));
            let file = DeValue::Table(
                DeTable::parse(&text)
                    .unwrap_or_else(|e| fail(&e))
                    .into_inner(),
            );
            field(&file, "test")
                .map_or(Vec::new(), items)
                .iter()
                .for_each(|t| self.case(name, t));
        }
    }

    fn case(&mut self, file: &str, test: &DeValue) {
        let flag = |key, default| {
            field(test, key)
                .and_then(DeValue::as_bool)
                .unwrap_or(default)
        };
        let text = |key, default| {
            field(test, key)
                .and_then(DeValue::as_str)
                .unwrap_or(default)
        };
        let name = format!("{file}{}", text("name", ""));
        let required = |key| field(test, key).unwrap_or_else(|| panic!("{name} has no {key}"));

        let regex = required("regex");
        let flags = [
            (!flag("unicode", true), "(?-u)"),
            (flag("case-insensitive", false), "(?i)"),
        ];
        let flags: String = flags
            .iter()
            .filter(|flag| flag.0)
            .map(|flag| flag.1)
            .collect();
        let patterns = if regex.is_array() {
            items(regex)
        } else {
            vec![regex]
        };
        let patterns: Vec<_> = patterns
            .iter()
            .map(|p| flags.clone() + p.as_str().unwrap())
            .collect();
        let haystack = text("haystack", "");
        let haystack = if flag("unescape", false) {
            unescape(haystack)
        } else {
            haystack.into()
        };
        let bounds = field(test, "bounds")
            .and_then(span)
            .unwrap_or(0..haystack.len());
        let (ids, groups): (Vec<_>, Vec<_>) =
            items(required("matches")).into_iter().map(found).unzip();
        let groups: Vec<_> = groups.iter().map(|groups| format!("&{groups:?}")).collect();

        let (bytes, all) = (!flag("utf8", true), text("match-kind", "") == "all");
        let set = patterns.len() != 1 || all;
        let expanded = flag("compiles", true).then(|| self.call(&patterns, set, bytes));
        let expanded = expanded.map_or("None".into(), |number| format!("Some(EXPANDED_{number})"));
        writeln!(
            self.cases,
            "Case {{ name: {name:?}, patterns: &{patterns:?}, set: {set}, bytes: {bytes}, \
             haystack: &{haystack:?}, bounds: {bounds:?}, anchored: {}, match_limit: {:?}, \
             all: {all}, search_kind: {:?}, line_terminator: {:?}, ids: &{ids:?}, groups: &[{}], \
             expanded: {expanded} }},",
            flag("anchored", false),
            field(test, "match-limit").map(number),
            text("search-kind", "leftmost"),
            text("line-terminator", "\n"),
            groups.join(", "),
        )
        .unwrap();
    }

    fn call(&mut self, patterns: &[String], set: bool, bytes: bool) -> usize {
        let literals = patterns
            .iter()
            .map(|p| format!("{p:?}"))
            .collect::<Vec<_>>()
            .join(", ");
        let call = match (set, bytes) {
            (false, false) => format!("regex_dfa!({literals})"),
            (false, true) => format!("regex_dfa!({literals}, bytes)"),
            (true, false) => format!("regex_set![{literals}]"),
            (true, true) => format!("regex_set![{literals}; bytes]"),
        };
        let next = self.calls.len();
        *self.calls.entry(call).or_insert_with_key(|call| {
            writeln!(
                self.statics,
                "const EXPANDED_{next}: &dyn Subject = &const_dfa::{call};"
            )
            .unwrap();
            next
        })
    }
}

fn field<'a>(table: &'a DeValue<'a>, key: &str) -> Option<&'a DeValue<'a>> {
    Some(table.as_table()?.get(key)?.get_ref())
}

fn items<'a>(array: &'a DeValue<'a>) -> Vec<&'a DeValue<'a>> {
    array
        .as_array()
        .expect("an array")
        .iter()
        .map(|item| item.get_ref())
        .collect()
}

fn number(value: &DeValue) -> usize {
    value
        .as_integer()
        .and_then(|integer| integer.as_str().parse().ok())
        .expect("a number")
}

type Span = std::ops::Range<usize>;

/// `[start, end]`, `{ start, end }`, or `[]` for a group that takes no part.
fn span(value: &DeValue) -> Option<Span> {
    if value.is_table() {
        return Some(number(field(value, "start")?)..number(field(value, "end")?));
    }
    let ends = items(value);
    Some(number(ends.first()?)..number(ends.get(1)?))
}

/// A match's pattern and groups, from a span, a list of spans, or a table with either and an `id`.
fn found(value: &DeValue) -> (usize, Vec<Option<Span>>) {
    if let Some(id) = field(value, "id") {
        let spans = field(value, "spans")
            .or(field(value, "span"))
            .expect("a span");
        return (number(id), found(spans).1);
    }
    if value.is_table() || items(value).first().is_some_and(|first| first.is_integer()) {
        return (0, vec![span(value)]);
    }
    (0, items(value).into_iter().map(span).collect())
}

fn unescape(text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        let hex = escape
            .get(1..3)
            .and_then(|digits| u8::from_str_radix(digits, 16).ok());
        let (byte, length) = match (escape.chars().next(), hex) {
            (Some('x'), Some(byte)) => (byte, 3),
            (Some('0'), _) => (0, 1),
            (Some('n'), _) => (b'\n', 1),
            (Some('r'), _) => (b'\r', 1),
            (Some('t'), _) => (b'\t', 1),
            (Some('\\'), _) => (b'\\', 1),
            _ => (b'\\', 0),
        };
        bytes.extend(plain.bytes().chain([byte]));
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    bytes
}
