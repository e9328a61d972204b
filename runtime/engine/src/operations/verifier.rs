//! Tries the rest of the pattern at a prefilter's candidates.

use super::stream::ChunkLoop;
use crate::tables::{DEAD, Machine, Verify, boundary};

/// An anchored DFA for what a match holds from its literal on. It follows one attempt
/// at a time, so it stays small where the DFA for all of them at once does not.
#[derive(Clone, Copy)]
pub struct Verifier {
    pub(crate) machine: &'static Machine,
    pub(crate) run: ChunkLoop,
}

impl Verifier {
    /// # Safety
    ///
    /// The machine is valid, and the loop is the one for its shape.
    pub const unsafe fn new(machine: &'static Machine, run: ChunkLoop) -> Verifier {
        Verifier { machine, run }
    }
}

impl Verify for Verifier {
    fn fails(&self, hay: &[u8], at: usize, limit: usize) -> Option<usize> {
        let dfa = Some(&self.machine.dfa).filter(|dfa| dfa.exists())?;
        let start = dfa.start_forward(dfa.shape(), hay, at);
        // So far ahead, the text is not in the cache, and so is read only if it must be.
        let limit = dfa
            .alphabet
            .map_or(limit.min(hay.len()), |_| boundary(hay, limit));
        // SAFETY: the DFA exists, and the state came from it.
        let (state, read) = unsafe { (self.run)(self.machine, hay.get(..limit)?, at, start) };
        (state == DEAD).then_some(read)
    }
}
