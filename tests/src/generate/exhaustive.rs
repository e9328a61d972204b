//! Every pattern and every string up to a size.

/// Every pattern whose syntax tree has at most `nodes` nodes: `atoms`, the unary `operators` with
/// `X` standing for their operand, concatenation and alternation.
pub fn patterns(atoms: &[&str], operators: &[&str], nodes: usize) -> Vec<String> {
    let mut by_size = vec![
        Vec::new(),
        atoms.iter().map(|&atom| atom.to_owned()).collect(),
    ];
    for size in 2..=nodes {
        let mut trees: Vec<String> = Vec::new();
        for operand in &by_size[size - 1] {
            let operand = format!("(?:{operand})");
            trees.extend(
                operators
                    .iter()
                    .map(|operator| operator.replace('X', &operand)),
            );
        }
        for left_size in 1..size - 1 {
            for left in &by_size[left_size] {
                for right in &by_size[size - 1 - left_size] {
                    trees.extend([format!("{left}{right}"), format!("(?:{left}|{right})")]);
                }
            }
        }
        trees.sort();
        trees.dedup();
        by_size.push(trees);
    }
    by_size.concat()
}

/// Every string of at most `length` letters, shortest first.
pub fn strings(letters: &[impl AsRef<[u8]>], length: usize) -> Vec<Vec<u8>> {
    let mut all = vec![Vec::new()];
    let mut longest = 0..1;
    for _ in 0..length {
        for shorter in longest.clone() {
            for letter in letters {
                all.push([&all[shorter], letter.as_ref()].concat());
            }
        }
        longest = longest.end..all.len();
    }
    all
}

/// Those of `patterns` that have a look-around, an atomic group or a possessive repetition.
pub fn with_subsearch(atoms: &[&str], operators: &[&str], nodes: usize) -> Vec<String> {
    let marks = ["(?=", "(?!", "(?<=", "(?<!", "(?>", "*+", "++", "?+"];
    let mut all = patterns(atoms, operators, nodes);
    all.retain(|pattern| marks.iter().any(|mark| pattern.contains(mark)));
    all
}
