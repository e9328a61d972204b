//! Which rules are plain words, such as `while` or `(?i)true|false`.

use const_dfa_engine::tables::Keywords;

use crate::syntax::{Class, Classes, Expr};

/// A rule with more spellings than this is no list of keywords.
const MOST_WORDS: usize = 4096;

pub(super) struct Word {
    pub rule: usize,
    /// In lower case, unless `case` is `Exact`.
    pub text: Vec<u8>,
    pub case: Case,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Case {
    Exact,
    Ascii,
    /// `ſ` is an `s` too, and the Kelvin sign a `k`.
    Unicode,
}

/// All that a rule matches, if that is only words that a `Keywords` table can hold.
pub(super) fn words(rule: usize, expr: &Expr, classes: &Classes) -> Option<Vec<Word>> {
    let word = |spelling: &Vec<u32>| {
        let spelling: Vec<_> = spelling.iter().map(|&class| classes.get(class)).collect();
        let highest = |class: &&Class| Some(class.ranges.iter().rfind(|it| it.1 < 0x80)?.1 as u8);
        let text: Vec<u8> = spelling.iter().map(highest).collect::<Option<_>>()?;
        let fits = |&case: &Case| {
            (text.iter().zip(&spelling)).all(|(&byte, class)| spells(class, byte, case))
        };
        let case = [Case::Exact, Case::Ascii, Case::Unicode]
            .into_iter()
            .find(fits)?;
        let is_word = text.len() <= Keywords::MAX_WIDTH && text.iter().any(u8::is_ascii_alphabetic);
        is_word.then_some(Word { rule, text, case })
    };
    // A lazy rule does not take the longest of its words.
    let spellings = spellings(expr).filter(|_| !expr.is_lazy())?;
    spellings.iter().map(word).collect()
}

/// Whether the class is exactly what `byte` stands for in a word of this case.
fn spells(class: &Class, byte: u8, case: Case) -> bool {
    let (upper, lower) = (u32::from(byte.to_ascii_uppercase()), u32::from(byte));
    let members: &[u32] = match (case, byte) {
        (Case::Unicode, b's') => &[upper, lower, 0x17F],
        (Case::Unicode, b'k') => &[upper, lower, 0x212A],
        (Case::Ascii | Case::Unicode, b'a'..=b'z') => &[upper, lower],
        // The look-up would take these for letters of either case.
        (Case::Ascii | Case::Unicode, b'A'..=b'Z' | 0x60..) => return false,
        _ => &[lower],
    };
    (class.ranges.iter().copied()).eq(members.iter().map(|&it| (it, it)))
}

/// Each sequence of classes that the expression matches, if they are few.
fn spellings(expr: &Expr) -> Option<Vec<Vec<u32>>> {
    let all = match expr {
        Expr::Class(class) => vec![vec![*class]],
        Expr::Accept(_) => vec![vec![]],
        Expr::Alternation(branches) => {
            let each: Option<Vec<_>> = branches.iter().map(spellings).collect();
            each?.concat()
        }
        Expr::Concat(parts) if parts.len() <= Keywords::MAX_WIDTH + 1 => {
            let mut heads = vec![vec![]];
            for part in parts {
                let tails = spellings(part).filter(|it| heads.len() * it.len() <= MOST_WORDS)?;
                let join = |head: &Vec<u32>| {
                    Vec::from_iter(tails.iter().map(|tail| [&head[..], tail].concat()))
                };
                heads = heads.iter().flat_map(join).collect();
            }
            heads
        }
        _ => return None,
    };
    (all.len() <= MOST_WORDS).then_some(all)
}
