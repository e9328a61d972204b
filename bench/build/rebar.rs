//! A macro call for each of rebar's rows.

use anyhow::Result;
use workloads::rebar::{self, Definition, Model};

use crate::groups::capacity;

/// The rows whose DFA needs a larger `size_limit` than the default, and the limit in bytes.
const SIZE_LIMITS: &[(&str, usize)] = &[];

/// Every row, or none without a checkout of rebar.
pub fn definitions() -> Result<Vec<Definition>> {
    let Some(directory) = rebar::directory() else {
        return Ok(Vec::new());
    };
    for input in ["definitions/curated", "regexes"] {
        let path = directory.join(input);
        println!("cargo::rerun-if-changed={}", path.display());
    }
    rebar::definitions(&directory)
}

/// The rows that `wanted` picks, as an array of [`rebar::Generated`].
pub fn rows(definitions: &[Definition], wanted: impl Fn(&str) -> bool) -> Result<String> {
    let picked = definitions.iter().filter(|it| wanted(&it.name));
    let rows: String = picked.map(row).collect::<Result<_>>()?;
    Ok(format!("[{rows}]"))
}

fn row(definition: &Definition) -> Result<String> {
    let name = &definition.name;
    let size_limit = SIZE_LIMITS.iter().find(|(row, _)| row == name);
    let size_limit = size_limit.map(|&(_, limit)| limit);
    let declaration = declaration(definition, size_limit)?;
    let find = if definition.is_set() {
        "find_iter"
    } else {
        "find"
    };
    let (operation, count) = match definition.model {
        Model::Count => (find, "REGEX.find_iter(piece).count()"),
        Model::CountSpans => (
            find,
            "REGEX.find_iter(piece).map(|m| m.range().len()).sum()",
        ),
        Model::Grep => ("is_match", "REGEX.is_match(piece).into()"),
        Model::CountCaptures | Model::GrepCaptures => (
            "captures",
            "REGEX.captures_iter(piece).map(|c| c.iter().flatten().count()).sum()",
        ),
    };
    Ok(format!(
        r#"{{
    static REGEX: {declaration};
    workloads::rebar::Generated {{
        name: {name:?},
        size_limit: {size_limit:?},
        operation: {operation:?},
        debug: || format!("{{REGEX:?}}"),
        count: |pieces| workloads::rebar::sum(pieces, |piece| {count}),
    }}
}},
"#
    ))
}

fn declaration(definition: &Definition, size_limit: Option<usize>) -> Result<String> {
    let limit = size_limit.map(|limit| format!(", size_limit = {limit}"));
    let options = format!("bytes{}", limit.unwrap_or_default());
    let patterns = definition.flagged_patterns();
    if let [pattern] = &patterns[..] {
        let mut parser = regex_syntax::ParserBuilder::new().utf8(false).build();
        let groups = parser.parse(pattern)?.properties().explicit_captures_len() + 1;
        let n = capacity(groups);
        return Ok(format!(
            "const_dfa::bytes::Regex<{n}> = const_dfa::regex_dfa!({pattern:?}, {options})"
        ));
    }
    let literals: Vec<_> = patterns.iter().map(|p| format!("{p:?}")).collect();
    let (n, literals) = (literals.len(), literals.join(", "));
    Ok(format!(
        "const_dfa::bytes::RegexSet<{n}> = const_dfa::regex_set![{literals}; {options}]"
    ))
}
