//! Writes a macro call for each of rebar's three extraction workloads.

const ROWS: [&str; 3] = [
    "lexer-veryl/single",
    "unicode-character-data/parse-line",
    "unstructured-to-json/extract",
];

fn main() -> anyhow::Result<()> {
    rebar_rows::generate(|row| ROWS.contains(&row))
}
