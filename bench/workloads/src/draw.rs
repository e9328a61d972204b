//! Draws readable text from a pattern. Assertions are ignored, so the text may not match.

use regex_syntax::hir::{Class, ClassUnicode, Hir, HirKind, Repetition};

use crate::Rng;

const COMMON: &str = "eeeettttaaaoooiiinnnsshhrrddllcumwfgypbvk       ETAS0123456789";
const FOREIGN: &str = "éüñßжλ中—";

/// The most that a repetition ordinarily adds to its minimum.
const MORE_CHARACTERS: u32 = 12;
const MORE_GROUPS: u32 = 3;

/// A text of `hir`. One of its unbounded repetitions may add `stretch` bytes.
pub fn draw(rng: &mut Rng, hir: &Hir, stretch: usize) -> String {
    let text = String::new();
    let mut drawing = Drawing { rng, text, stretch };
    drawing.add(hir);
    drawing.text
}

struct Drawing<'r> {
    rng: &'r mut Rng,
    text: String,
    stretch: usize,
}

impl Drawing<'_> {
    fn add(&mut self, hir: &Hir) {
        match hir.kind() {
            HirKind::Empty | HirKind::Look(_) => {}
            HirKind::Literal(literal) => self.text += &String::from_utf8_lossy(&literal.0),
            HirKind::Class(Class::Unicode(class)) => self.text.extend(member(self.rng, class)),
            HirKind::Class(Class::Bytes(class)) => {
                let class = class.to_unicode_class();
                self.text.extend(class.and_then(|c| member(self.rng, &c)));
            }
            HirKind::Repetition(repetition) => self.repeat(repetition),
            HirKind::Capture(capture) => self.add(&capture.sub),
            HirKind::Concat(parts) => parts.iter().for_each(|part| self.add(part)),
            HirKind::Alternation(choices) => {
                let choice = self.rng.usize(..choices.len());
                self.add(&choices[choice]);
            }
        }
    }

    fn repeat(&mut self, Repetition { min, max, sub, .. }: &Repetition) {
        let more = match sub.kind() {
            HirKind::Class(Class::Unicode(class)) if holds(class, 'e') => MORE_CHARACTERS,
            _ => MORE_GROUPS,
        };
        let stretched = max.is_none() && self.rng.bool();
        let stretch = match stretched {
            true => std::mem::take(&mut self.stretch),
            false => 0,
        };
        let end = self.text.len() + stretch;
        for _ in 0..self.rng.u32(*min..=max.unwrap_or(u32::MAX).min(min + more)) {
            self.add(sub);
        }
        // Counted, as the body may draw nothing.
        for _ in 0..stretch {
            if self.text.len() < end {
                self.add(sub);
            }
        }
    }
}

/// A character of the class, from the most readable kind that it holds.
fn member(rng: &mut Rng, class: &ClassUnicode) -> Option<char> {
    let preferred = match rng.u8(..100) {
        0 => FOREIGN,
        1..8 => "",
        _ => COMMON,
    };
    let mut among = |characters: &mut dyn Iterator<Item = char>| {
        rng.choice(Vec::from_iter(characters.filter(|&c| holds(class, c))))
    };
    among(&mut preferred.chars())
        .or_else(|| among(&mut (' '..='~')))
        .or_else(|| {
            let range = rng.choice(class.ranges())?;
            Some(rng.char(range.start()..=range.end()))
        })
}

fn holds(class: &ClassUnicode, character: char) -> bool {
    let range = class.iter().find(|range| range.end() >= character);
    range.is_some_and(|range| range.start() <= character)
}
