//! Recognises a pattern whose matches have a few shapes, each one set of bytes
//! for each position.

use super::byte_set::ByteSet;
use crate::alphabet::Alphabet;
use crate::automata::{DEAD, Dfa};
use crate::pattern::Pattern;

/// The runtime loads no less than four bytes.
const MIN_LEN: usize = 4;
const MAX_LEN: usize = 256;

/// Lengths from the least to the greatest.
const MAX_LENGTHS: usize = 16;
const MAX_PATHS: usize = 32;

/// Shapes of one length, times ranges at one position. With more, the DFA is as fast.
const MAX_CHECKS: usize = 7;

/// For each position, the inclusive ranges of its bytes.
pub(crate) type Shape = Vec<Vec<(usize, usize)>>;

pub(crate) struct Shapes {
    /// The least length that is covered.
    pub len: usize,
    /// The shapes of each length from there.
    pub shapes: Vec<Vec<Shape>>,
    /// Whether passing the check at a search's candidate is the whole answer.
    pub verifies: bool,
}

impl Shapes {
    /// If the DFA reads characters, the shapes are those of its ASCII matches.
    pub(super) fn new(
        full: &Dfa,
        pattern: &Pattern,
        candidates_are_starts: bool,
    ) -> Option<Shapes> {
        let length = pattern.bare.length(&pattern.classes);
        if length.max == usize::MAX {
            return None;
        }
        let mut all = paths(full, &pattern.alphabet)?;
        all.retain(|shape| shape.len() >= MIN_LEN);
        let len = all.iter().map(Vec::len).min()?;
        let mut shapes = vec![Vec::new(); MAX_LENGTHS];
        for shape in all {
            shapes.get_mut(shape.len() - len)?.push(shape);
        }
        shapes.truncate(shapes.iter().rposition(|shapes| !shapes.is_empty())? + 1);
        let mut fixed = Shapes {
            len,
            shapes,
            verifies: false,
        };
        let checks = fixed.most_shapes() * fixed.most_ranges();
        let lengths = fixed.shapes.iter().filter(|shapes| !shapes.is_empty());
        fixed.verifies = candidates_are_starts
            && !pattern.alphabet.decodes
            && pattern.looks.is_empty()
            && pattern.around.is_none()
            && length.min >= MIN_LEN
            && lengths.count() * checks <= MAX_CHECKS
            && is_prefix_free(full);
        (checks <= MAX_CHECKS).then_some(fixed)
    }

    pub fn most_shapes(&self) -> usize {
        self.shapes.iter().map(Vec::len).max().unwrap_or(0)
    }

    pub fn most_ranges(&self) -> usize {
        self.shapes
            .iter()
            .flatten()
            .flatten()
            .map(Vec::len)
            .max()
            .unwrap_or(0)
    }
}

/// Whether no match goes on to a longer one, so that preference has no say.
fn is_prefix_free(dfa: &Dfa) -> bool {
    let ends = (0..dfa.states()).filter(|&state| dfa.roles[state].label().is_some());
    ends.flat_map(|state| &dfa.row(state)[..dfa.width - 1])
        .all(|&next| next == DEAD)
}

/// Every way from the start to an accepting state, if they are few and short.
fn paths(dfa: &Dfa, alphabet: &Alphabet) -> Option<Vec<Shape>> {
    let bytes_of = Vec::from_iter(
        (0..alphabet.members.len()).map(|symbol| ByteSet::of_symbol(alphabet, symbol)),
    );
    let mut shapes = Vec::new();
    let mut pending = vec![(dfa.starts[0], Shape::new())];
    let mut branchings = 0;
    while let Some((state, mut shape)) = pending.pop() {
        if dfa.roles[state as usize].label().is_some() {
            shapes.push(shape.clone());
        }
        let mut edges: Vec<(u32, ByteSet)> = Vec::new();
        for (&next, &bytes) in dfa.row(state as usize).iter().zip(&bytes_of) {
            match edges.iter_mut().find(|edge| edge.0 == next) {
                Some(edge) => edge.1 = edge.1 | bytes,
                None if next != DEAD && bytes != ByteSet::default() => edges.push((next, bytes)),
                None => {}
            }
        }
        branchings += edges.len().saturating_sub(1);
        if shapes.len().max(branchings) > MAX_PATHS || shape.len() > MAX_LEN {
            return None;
        }
        while let Some((next, bytes)) = edges.pop() {
            let mut longer = if edges.is_empty() {
                std::mem::take(&mut shape)
            } else {
                shape.clone()
            };
            longer.push(bytes.ranges());
            pending.push((next, longer));
        }
    }
    Some(shapes)
}
