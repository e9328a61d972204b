//! Gives the tagged DFA's values their registers, and orders each transition's writes.

use const_dfa_engine::tables;

use crate::interner::Interner;

/// As a value: the position.
pub(super) const POSITION: u32 = u32::MAX;
/// As a value: no position.
pub(super) const NOTHING: u32 = u32::MAX - 1;
/// As a version to write: the slot that the caller reads.
pub(super) const RESULT: u32 = u32::MAX;

/// One transition's writes, in the runtime's terms.
#[derive(Clone, Debug, Default)]
pub(crate) struct Action {
    /// Target and source, in order.
    pub copies: Vec<(u32, u32)>,
    /// Without copies, a register below 256 that takes the position, or 0.
    pub store: u32,
}

pub(super) struct Registers<F> {
    /// Whether a slot's first version can live in the slot itself.
    in_place: F,
    /// Whether there is only ever one thread, so that no slot has to be unset again.
    one_pass: bool,
    slots: usize,
    /// The slot and version of each register after the slots.
    others: Interner,
}

impl<F: Fn(u32) -> bool> Registers<F> {
    pub fn new(slots: usize, one_pass: bool, in_place: F) -> Self {
        Registers {
            in_place,
            one_pass,
            slots,
            others: Interner::new(),
        }
    }

    fn number(&mut self, slot: u32, version: u32) -> u32 {
        if version == RESULT || (version == 0 && (self.one_pass || (self.in_place)(slot))) {
            return slot;
        }
        self.slots as u32 + self.others.intern(&[slot, version]).0
    }

    pub fn count(&self) -> usize {
        self.slots + self.others.len()
    }

    /// `writes` is triples of a slot, the version to write, and a value or an
    /// old version. They are meant to happen all at once.
    pub fn action(&mut self, writes: &[u32]) -> Action {
        let mut action = Action::default();
        let (mut moves, mut constants) = (Vec::new(), Vec::new());
        for &[slot, version, value] in writes.as_chunks().0 {
            let target = self.number(slot, version);
            match value {
                POSITION => constants.push((target, tables::POSITION as u32)),
                NOTHING if self.one_pass => {}
                NOTHING => constants.push((target, tables::NOTHING as u32)),
                old => moves.push((target, self.number(slot, old))),
            }
        }
        moves.retain(|(target, source)| target != source);
        while !moves.is_empty() {
            let unread = |&(target, _): &(u32, u32)| moves.iter().all(|other| other.1 != target);
            if let Some(index) = moves.iter().position(unread) {
                action.copies.push(moves.swap_remove(index));
            } else {
                // Only cycles are left. Break one with a spare register.
                let spare = self.number(0, 1);
                action.copies.push((spare, moves[0].1));
                moves[0].1 = spare;
            }
        }
        match constants[..] {
            [(target @ ..256, source)]
                if source as usize == tables::POSITION && action.copies.is_empty() =>
            {
                action.store = target
            }
            _ => action.copies.extend(constants),
        }
        action
    }
}
