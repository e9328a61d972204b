//! The instructions for look-around and atomic groups.

use const_dfa_engine::tables::program::{ABSENT, Close, Instruction, NOTES, Open};

use super::{Builder, Place};
use crate::syntax::{Expr, Subsearch};

impl Builder<'_> {
    pub(super) fn subsearch(
        &mut self,
        kind: Subsearch,
        body: &Expr,
        next: u32,
        place: Place,
    ) -> u32 {
        let (behind, negated, atomic) = (kind.is_behind(), kind.is_negated(), kind.is_atomic());
        match *body {
            Expr::Class(class) if !atomic => {
                let class = self.class(class, false);
                return self.add(Instruction::Peek {
                    class,
                    behind,
                    negated,
                    next,
                });
            }
            Expr::Repeat(ref member, repeat)
                if atomic
                    && repeat.greedy
                    && repeat.max.unwrap_or(repeat.min) < u16::MAX.into() =>
            {
                if let Expr::Class(class) = **member {
                    return self.run(class, repeat, true, next);
                }
            }
            _ => {}
        }
        let (close, first_note) = (self.add(Instruction::Match { pattern: 0 }), self.notes);
        // Whether a look-behind's body fails depends on where it must end, so it has no notes.
        self.notes = if behind { NOTES } else { first_note };
        let start = self.expr(
            body,
            close,
            Place {
                in_empty_loop: false,
                ..place
            },
        );
        self.notes = if behind { first_note } else { self.notes };
        let [first_note, end_note] =
            [first_note, self.notes].map(|it| it.try_into().unwrap_or(ABSENT));
        self.program.instructions[close as usize] = Instruction::Close(Close {
            behind,
            negated,
            atomic,
            first_note,
            end_note,
            next,
        });
        let length = body.length(self.classes);
        let [least_back, most_back] =
            [length.min, length.max].map(|it| if behind { it as u16 } else { 0 });
        self.add(Instruction::Open(Open {
            body: start,
            least_back,
            most_back,
            in_text: self.valid,
            negated,
            next,
        }))
    }
}
