//! A necessary factor as plain strings, for a scan that hashes them.

use super::factor::{self, Factor, Priced};
use super::preamble::Preamble;
use super::sequences::Sequence;
use crate::frequency::Frequencies;
use crate::plan::byte_set::{ByteSet, CASE};
use crate::syntax::{Classes, Expr};

/// Bytes that are kept of each literal.
pub(super) const MAX_LEN: usize = 7;

/// A larger set ends a literal, and so does one that would give a sequence more forms than this.
const MAX_MEMBERS: usize = 16;
const MAX_FORMS: usize = 64;

/// Enough for a dozen places in each of thousands of rules.
const TRIES: usize = 1 << 16;

/// Among literals that are rarer than this, the first will do: it needs the least backing up.
const RARE: f32 = 1e-5;

/// What a literal of each length adds to its rate, since a short one weakens the scan for all the others.
const SHORTNESS: [f32; MAX_LEN + 1] = [1.0, 1.0, 1e-3, 1e-5, 1e-6, 0.0, 0.0, 0.0];

/// Bytes without their `CASE` bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Literal {
    pub bytes: [u8; MAX_LEN],
    pub len: usize,
}

/// Every match holds one of `literals`, with only `preamble` before it.
pub(crate) struct Literals {
    pub literals: Vec<Literal>,
    pub preamble: Preamble,
    /// The share of positions at which one of them is expected.
    pub rate: f32,
}

type Weigh<'a> = &'a dyn Fn(&[Literal], &Preamble, f32) -> Option<f32>;

impl Literals {
    /// The rarest that `expr` has, if all of them have two bytes or more. `weigh` may
    /// change the rate of some literals with their preamble, or rule them out.
    pub fn of(
        expr: &Expr,
        classes: &Classes,
        odds: &Frequencies,
        weigh: Weigh<'_>,
    ) -> Option<Literals> {
        let price = |factor: &Factor| {
            let mut literals = Vec::new();
            for sequence in &factor.sequences {
                Some(spell(sequence, &mut literals)).filter(|&len| len >= 2)?;
            }
            literals.dedup();
            let rate: f32 = literals.iter().map(|literal| literal.rate(odds)).sum();
            let cost = weigh(&literals, &factor.preamble, rate + RARE)?;
            Some((literals, cost))
        };
        let Priced { factor, plan, cost } =
            factor::take_best(&mut factor::factors(expr, classes, TRIES, &price))?;
        Some(Literals {
            literals: plan,
            preamble: factor.preamble,
            rate: cost - RARE,
        })
    }
}

impl Literal {
    /// Each form that is one byte longer, where that byte is in `set`. It must be shorter than `MAX_LEN`.
    pub(super) fn extended(self, set: ByteSet, into: &mut Vec<Literal>) {
        let (mut longer, mut members) = (
            Literal {
                len: self.len + 1,
                ..self
            },
            set.caseless(),
        );
        while let Some(byte) = members.pop() {
            longer.bytes[self.len] = byte;
            into.push(longer);
        }
    }

    /// The share of positions at which it is expected. Neighbouring bytes tend to come together.
    fn rate(&self, odds: &Frequencies) -> f32 {
        let (mut rate, mut bytes) = (0.5, self.bytes.split_at(self.len).0);
        while let [byte, rest @ ..] = bytes {
            let either = 2.0 * (odds.of(*byte as usize) + odds.of((*byte | CASE) as usize));
            (rate, bytes) = (if either < 1.0 { rate * either } else { rate }, rest);
        }
        rate + SHORTNESS[self.len]
    }
}

/// Adds the strings with which `sequence` can start, and gives their length.
fn spell(sequence: &Sequence, literals: &mut Vec<Literal>) -> usize {
    let (mut forms, mut len) = (vec![Literal::default()], 0);
    while len < MAX_LEN && len < sequence.0.len() {
        let (set, count) = (sequence.0[len], forms.len());
        let members = set.caseless().len();
        if members > MAX_MEMBERS || count * members > MAX_FORMS {
            break;
        }
        (0..count).for_each(|index| forms[index].extended(set, &mut forms));
        forms.drain(..count);
        len += 1;
    }
    literals.append(&mut forms);
    len
}
