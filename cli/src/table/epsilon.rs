//! Which column holds the epsilon moves. Most ways to write that are also symbols.

/// Headings that are never a symbol, in lower case.
const CERTAIN: [&str; 6] = ["eps", "epsilon", "ε", "ϵ", r"\epsilon", r"\varepsilon"];

/// Other names of the empty text, and characters that look like `ε` or `λ`.
const LIKELY: [&str; 21] = [
    "λ",
    "lambda",
    "lamda",
    "varepsilon",
    "eps",
    "epsilon",
    "ε",
    "ɛ",
    "∈",
    "∊",
    "є",
    "ԑ",
    "ℇ",
    "𝜀",
    "𝜖",
    "𝛆",
    "𝛜",
    "𝜺",
    "𝜆",
    "𝛌",
    "𝝀",
];

/// Symbols, though some write them for the empty text.
const POSSIBLE: [&str; 8] = ["empty", "null", "nil", "none", "\"\"", "''", "€", "∅"];

pub(super) fn is_certain(heading: &str) -> bool {
    CERTAIN.contains(&&*heading.to_lowercase())
}

/// Also as `<eps>`, `$\lambda$` or `ε-moves`. A class in brackets is a symbol.
fn is_likely(heading: &str) -> bool {
    let heading = heading.to_lowercase();
    let word = heading.trim_matches(|c| r"$\<>()&;.'".contains(c));
    let word = ["moves", "move", "transitions", "transition"]
        .iter()
        .find_map(|ending| word.strip_suffix(ending)?.strip_suffix(['-', '_']))
        .unwrap_or(word);
    LIKELY.contains(&word)
}

/// Whether a symbol with this heading would be taken for epsilon, or draw a note, wherever it stood.
pub(super) fn is_doubtful(heading: &str) -> bool {
    is_certain(heading) || is_likely(heading) || POSSIBLE.contains(&&*heading.to_lowercase())
}

/// A letter yields to a clearer heading, and `e` and `λ` also to the letter before them.
pub(super) fn column(headings: &[&str]) -> Option<usize> {
    let has = |heading| headings.contains(&heading);
    let likely = headings
        .iter()
        .rposition(|&heading| is_likely(heading) && !(heading == "λ" && has("κ")));
    let last_e = headings.last() == Some(&"e") && !has("d");
    (headings.iter().position(|heading| is_certain(heading)))
        .or(likely.filter(|_| has("D") && has("E")))
        .or_else(|| headings.iter().position(|&heading| heading == "E"))
        .or_else(|| last_e.then(|| headings.len() - 1))
        .or(likely)
}

/// Says how each heading that could be a symbol or epsilon was taken.
pub(super) fn doubts(headings: &[&str]) -> Vec<String> {
    let taken = column(headings);
    if taken.is_some_and(|column| is_certain(headings[column])) {
        return Vec::new();
    }
    let doubt = |(index, &heading): (usize, &&str)| {
        let is_letter = heading.chars().count() == 1;
        let at_edge = index == 0 || index + 1 == headings.len();
        let doubtful = match heading {
            "E" => headings.contains(&"D"),
            "e" => taken == Some(index) || (taken.is_none() && at_edge),
            _ => is_doubtful(heading),
        };
        let advice = match (taken == Some(index), is_letter) {
            (true, true) => format!("epsilon; write `[{heading}]` for the letter, or `eps`"),
            (true, false) => {
                "epsilon; write `eps`, or add a column `eps` if this one is a symbol".into()
            }
            (false, true) => format!("a letter; write `eps` for epsilon, or `[{heading}]`"),
            (false, false) => "a symbol; write `eps` for epsilon, in this column or another".into(),
        };
        doubtful.then(|| format!("the column `{heading}` is taken as {advice}"))
    };
    headings.iter().enumerate().filter_map(doubt).collect()
}
