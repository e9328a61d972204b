//! Spells out, for each of very many branches, the literals of which its matches hold one.

use crate::frequency::Frequencies;
use crate::syntax::{Classes, Expr};

/// Bytes that are kept of each literal.
pub(super) const MAX_LEN: usize = 7;

/// A larger class ends a literal, and so does one that would make more forms than this.
const MAX_MEMBERS: usize = 16;
const MAX_FORMS: usize = 64;

/// Literals in one list, and steps for all the lists.
const MAX_COUNT: usize = 1 << 17;
const MAX_STEPS: usize = 1 << 20;

/// Both cases of an ASCII letter differ in this one bit.
const CASE: u8 = 0x20;

/// Bytes without their `CASE` bit.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Literal {
    pub bytes: [u8; MAX_LEN],
    pub len: usize,
    /// Whether what comes next in the pattern does not come right after it.
    closed: bool,
}

impl Literal {
    /// Each form that is one byte longer. It must be shorter than `MAX_LEN`.
    pub fn and_any_byte(&self) -> impl Iterator<Item = Literal> {
        (0..=u8::MAX).filter(|byte| byte & CASE == 0).map(|byte| {
            let mut longer = *self;
            (longer.bytes[self.len], longer.len) = (byte, self.len + 1);
            longer
        })
    }

    /// The share of positions at which it is expected. Neighbouring bytes tend to come together.
    pub fn rate(&self, odds: &Frequencies) -> f32 {
        let (mut rate, mut bytes) = (0.5, self.bytes.split_at(self.len).0);
        while let [byte, rest @ ..] = bytes {
            let either = 2.0 * (odds.of(*byte as usize) + odds.of((*byte | CASE) as usize));
            (rate, bytes) = (if either < 1.0 { rate * either } else { rate }, rest);
        }
        rate
    }
}

pub(super) struct Speller<'a> {
    classes: &'a Classes,
    /// Each class's members, once worked out. It is empty for a large class.
    members: Vec<Option<Vec<Literal>>>,
    steps: usize,
}

impl<'a> Speller<'a> {
    pub fn new(classes: &'a Classes) -> Self {
        Speller {
            classes,
            members: vec![None; classes.all().len()],
            steps: 0,
        }
    }

    /// Every match of `parts` starts with one of these.
    pub fn prefixes(&mut self, parts: &[Expr]) -> Vec<Literal> {
        let mut literals = vec![Literal::default()];
        self.extend_by_all(&mut literals, parts);
        literals
    }

    fn extend_by_all(&mut self, literals: &mut Vec<Literal>, mut parts: &[Expr]) {
        while let [part, rest @ ..] = parts
            && !matches!(literals.as_slice(), [] | [Literal { closed: true, .. }])
        {
            self.extend(literals, part);
            parts = rest;
        }
    }

    fn extend(&mut self, literals: &mut Vec<Literal>, expr: &Expr) {
        self.steps += literals.len();
        match expr {
            // Going on with none would count no steps, and a loop visits its body twice.
            _ if literals.iter().all(|literal| literal.closed) => {}
            _ if self.steps > MAX_STEPS => close(literals),
            Expr::Class(class) => self.extend_by_class(literals, *class),
            Expr::Look(_) | Expr::Save(_) => {}
            Expr::Concat(parts) => self.extend_by_all(literals, parts),
            Expr::Alternation(branches) if literals.len() * branches.len() <= MAX_COUNT => {
                let open: Vec<Literal> =
                    literals.extract_if(.., |literal| !literal.closed).collect();
                for branch in branches {
                    let mut longer = open.clone();
                    self.extend(&mut longer, branch);
                    literals.append(&mut longer);
                }
            }
            Expr::Repeat(body, repeat) if literals.len() <= MAX_FORMS => {
                (0..repeat.min.min(MAX_LEN as u32)).for_each(|_| self.extend(literals, body));
                if repeat.min > MAX_LEN as u32 {
                    close(literals);
                } else if repeat.max != Some(repeat.min) {
                    let mut more: Vec<Literal> = literals
                        .iter()
                        .filter(|literal| !literal.closed)
                        .copied()
                        .collect();
                    let before = more.first().map(|literal| literal.len);
                    self.extend(&mut more, body);
                    if more.first().map(|literal| literal.len) == before {
                        // The body adds nothing, so neither would what follows it.
                        return close(literals);
                    }
                    if repeat.max != Some(repeat.min + 1) {
                        close(&mut more);
                    }
                    literals.append(&mut more);
                }
            }
            _ => close(literals),
        }
    }

    fn extend_by_class(&mut self, literals: &mut Vec<Literal>, class: u32) {
        let classes = self.classes;
        let members = self.members[class as usize].get_or_insert_with(|| members(classes, class));
        let count = literals.len();
        if members.is_empty() || (members.len() > 1 && count * members.len() > MAX_FORMS) {
            return close(literals);
        }
        let mut index = 0;
        while index < count {
            let (head, mut tails) = (literals[index], members.as_slice());
            while let ([tail, rest @ ..], false) = (tails, head.closed) {
                let mut literal = head;
                while literal.len < MAX_LEN && literal.len < head.len + tail.len {
                    literal.bytes[literal.len] = tail.bytes[literal.len - head.len];
                    literal.len += 1;
                }
                literal.closed = literal.len == MAX_LEN;
                if rest.is_empty() {
                    literals[index] = literal
                } else {
                    literals.push(literal)
                }
                tails = rest;
            }
            index += 1;
        }
    }
}

fn members(classes: &Classes, class: u32) -> Vec<Literal> {
    let class = classes.get(class);
    let codes = class.ranges.iter().flat_map(|&(low, high)| low..=high);
    let mut members: Vec<Literal> = (codes.take(2 * MAX_MEMBERS + 1))
        .map(|code| {
            let mut literal = Literal {
                bytes: [code as u8, 0, 0, 0, 0, 0, 0],
                len: 1,
                closed: false,
            };
            if let (false, Some(character)) = (class.raw, char::from_u32(code)) {
                literal.len = character.encode_utf8(&mut literal.bytes).len();
            }
            Literal {
                bytes: literal.bytes.map(|byte| byte & !CASE),
                ..literal
            }
        })
        .collect();
    if members.len() > 2 * MAX_MEMBERS {
        return Vec::new();
    }
    members.sort();
    members.dedup();
    if members.len() > MAX_MEMBERS {
        Vec::new()
    } else {
        members
    }
}

fn close(literals: &mut [Literal]) {
    literals
        .iter_mut()
        .for_each(|literal| literal.closed = true);
}
