//! The programs whose builds are measured, and what each must print.

use anyhow::{Result, anyhow};
use const_dfa_compiler::{Compiled, Kind, Options, compile};
use workloads::text;

pub const EVERYDAY: &str = include_str!("everyday.txt");

/// A program that prints the spans that its patterns find in a sample text.
pub struct Case {
    pub name: &'static str,
    pub patterns: Vec<String>,
    pub is_set: bool,
}

/// A pattern past one of the compiler's limits.
pub struct Refusal {
    pub name: &'static str,
    pub pattern: String,
}

pub fn cases() -> Vec<Case> {
    let case = |name, patterns: &str, is_set| Case {
        name,
        patterns: patterns.lines().map(String::from).collect(),
        is_set,
    };
    let words = Vec::from_iter(text::dictionary(3000)).join("\n");
    vec![
        case("100-everyday", EVERYDAY, false),
        case("unicode-word-50", r"\w{50}", false),
        case("unicode-letters", r"\p{L}{8,13}", false),
        case("unicode-boundaries", r"\b\w+\b", false),
        case(
            "unicode-email",
            r"^[\w.+-]{1,64}@[\w-]{1,63}\.\w{2,8}$",
            false,
        ),
        case("exploding-bits", "[01]*1[01]{30}", false),
        case("exploding-context", "[^;]*key[^;]{0,500}", false),
        case("3000-word-set", &words, true),
    ]
}

pub fn refusals() -> [Refusal; 2] {
    let refusal = |name, pattern| Refusal { name, pattern };
    [
        refusal("refused-repeats", "((a{1000}){1000}){1000}".to_owned()),
        refusal("refused-100000-parentheses", "(".repeat(100_000)),
    ]
}

pub fn samples() -> [String; 5] {
    [
        "zoë.müller@example.org".to_owned(),
        "2026-12-31 23:59:07 GET /a/b?c=1 from 192.0.2.17, v1.2.3, $4.50, #00ff7f".to_owned(),
        format!("{} 1{}", "ж".repeat(60), "0110".repeat(20)),
        format!("a; the key is {}; no; key", "long ".repeat(120)),
        text::prose(300),
    ]
}

impl Case {
    pub fn program(&self) -> String {
        let literals = self.patterns.iter().map(|pattern| format!("{pattern:?}"));
        let (literals, samples) = (Vec::from_iter(literals), samples());
        // The loop is written once, so that the time is that of the patterns and not of the program.
        let (kind, regexes) = match self.is_set {
            true => {
                let set = format!("const_dfa::regex_set![{}]", literals.join(", "));
                (format!("RegexSet<{}>", literals.len()), vec![set])
            }
            false => {
                let call = |literal| format!("const_dfa::regex_dfa!({literal})");
                ("Regex".to_owned(), literals.iter().map(call).collect())
            }
        };
        let regexes = regexes.join(",\n");
        format!(
            r#"static REGEXES: &[const_dfa::{kind}] = &[{regexes}];
fn main() {{
    for regex in REGEXES {{
        for sample in {samples:?} {{
            for found in regex.find_iter(sample) {{
                println!("{{:?}}", found.range());
            }}
        }}
    }}
}}"#
        )
    }

    /// What the program prints, according to `regex`.
    pub fn expected_output(&self) -> Result<String> {
        let mut output = String::new();
        for patterns in self.calls() {
            let regex = regex::Regex::new(&patterns.join("|"))?;
            for sample in samples() {
                output.extend(
                    regex
                        .find_iter(&sample)
                        .map(|m| format!("{:?}\n", m.range())),
                );
            }
        }
        Ok(output)
    }

    /// What the macro makes of each call, by calling the compiler in process.
    pub fn compiled(&self) -> Result<Vec<Compiled>> {
        let kind = if self.is_set { Kind::Set } else { Kind::Regex };
        let compiled = self.calls().map(|patterns| {
            let patterns: Vec<_> = patterns.iter().map(String::as_str).collect();
            compile(&patterns, kind, &Options::default()).map_err(|error| anyhow!("{error}"))
        });
        compiled.collect()
    }

    /// The patterns of each macro call.
    fn calls(&self) -> impl Iterator<Item = &[String]> {
        self.patterns
            .chunks(if self.is_set { usize::MAX } else { 1 })
    }
}

impl Refusal {
    pub fn program(&self) -> String {
        let pattern = &self.pattern;
        format!("fn main() {{ let _ = const_dfa::regex_dfa!({pattern:?}); }}")
    }

    /// The first line of the compiler's own error.
    pub fn expected_message(&self) -> Result<String> {
        let error = compile(&[&self.pattern], Kind::Regex, &Options::default()).err();
        let message = error
            .ok_or_else(|| anyhow!("{} compiles", self.name))?
            .to_string();
        Ok(message.lines().next().unwrap_or_default().to_owned())
    }
}
