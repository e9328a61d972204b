//! Turns Thompson's NFA, with its look-around, into the nodes of the runtime's sweep.
//!
//! A sweep works out each node from those that it leads to, so no cycle of epsilon moves may be
//! left. In a loop whose body can be empty, a way that comes back to a state with nothing read
//! fails. What comes of such a state thus depends on the way there, and each way gets a node.

mod reach;

use const_dfa_engine::tables::nfa::{CLASS, LOOK, MATCH, SAVE, SPLIT};
use const_dfa_engine::tables::sweep::{AHEAD, BEHIND, COMMIT, ENTER, FAIL, PASS, Section};

use crate::automata::{Nesting, Nfa, Part, State, truth_table};
use crate::error::Error;
use crate::interner::Interner;
use crate::limits;
use crate::syntax::Subsearch;

/// A kind, the next node and two operands. That of a `CLASS` is the NFA's number for it.
type Node = [u32; 4];

#[derive(Default)]
pub(crate) struct Sweep {
    pub nodes: Vec<Node>,
    pub sections: Vec<Section>,
    /// The most nodes in a section and those that it is within.
    pub words: usize,
    /// How deeply look-behinds nest.
    pub depth: usize,
}

impl Sweep {
    pub(super) fn new(nfa: &Nfa) -> Result<Sweep, Error> {
        let count = nfa.states.len();
        let mut builder = Builder {
            nfa,
            nesting: Nesting::new(nfa),
            sweep: Sweep::default(),
            section_of: vec![0; count],
            nodes: Interner::new(),
            made: vec![None; count],
            depths: vec![0; count],
            steps: 0,
        };
        // By the state that closes a look-behind, or 0: the words and the depth of those within it.
        let mut inner = vec![(0, 0); count];
        let parts = (0..count as u32).filter_map(|state| builder.nesting.opened_by(state));
        let behinds: Vec<Part> = parts.filter(|part| part.kind.is_behind()).collect();
        for &part in &behinds {
            builder.section_of[part.open as usize] = builder.sweep.sections.len() as u32;
            let (len, (words, depth)) = (builder.section(Some(part))?, inner[part.close as usize]);
            let outer = &mut inner[builder.nesting.look_behind_of(part.open) as usize];
            *outer = (outer.0.max(len + words), outer.1.max(depth + 1));
        }
        let (words, depth) = (builder.section(None)? + inner[0].0, inner[0].1);
        if words > limits::STACK_WORDS {
            return Err(Error::look_around_too_long());
        }
        Ok(Sweep {
            words,
            depth,
            ..builder.sweep
        })
    }
}

struct Builder<'a> {
    nfa: &'a Nfa,
    nesting: Nesting,
    sweep: Sweep,
    /// By the state that opens a look-behind, its section's number.
    section_of: Vec<u32>,
    /// The nodes of the section in hand.
    nodes: Interner,
    /// For each state, its node, if that is the same by any way.
    made: Vec<Option<u32>>,
    /// For each state on the way here, its place on that way, from 1.
    depths: Vec<usize>,
    steps: usize,
}

/// A state on the way, whose inputs are being made.
struct Visit {
    state: u32,
    inputs: Vec<u32>,
    /// The least depth of the states on the way that its inputs came back to.
    back_to: usize,
    /// Its depth on an earlier turn through the same atomic group, or 0.
    earlier: usize,
}

impl Builder<'_> {
    /// Adds the section of a look-behind, or of the whole pattern, and gives its length.
    fn section(&mut self, behind: Option<Part>) -> Result<usize, Error> {
        let (nfa, nesting) = (self.nfa, &self.nesting);
        let range = behind.map_or(0..nfa.states.len() as u32, |part| part.close..part.open);
        let own = range
            .clone()
            .filter(|&state| nesting.look_behind_of(state) == range.start);
        let own: Vec<u32> = own.collect();
        let mut reads = Vec::new();
        for &state in &own {
            if let State::Read { class, next } = nfa.states[state as usize] {
                let mut parts = nesting.around(state).take_while(|it| !it.kind.is_behind());
                reads.push((parts.all(|it| it.kind.is_atomic()), state, class, next));
            }
        }
        reads.sort_unstable();
        self.nodes = Interner::new();
        for &(_, state, class, _) in &reads {
            // Until its next node is known, the state stands there, and keeps equal ones apart.
            self.made[state as usize] = Some(self.nodes.intern(&[CLASS, state, class, 0]).0);
        }
        let start = self.node(behind.map_or(nfa.start, |part| self.next(part.open)))?;
        let mut nodes = Vec::new();
        for &(_, _, class, next) in &reads {
            nodes.push([CLASS, self.node(next)?, class, 0]);
        }
        for node in nodes.len()..self.nodes.len() {
            nodes.extend(self.nodes.get(node as u32).first_chunk::<4>());
        }
        self.check_look_behinds(&own, &nodes)?;
        self.sweep.sections.push(Section {
            offset: self.sweep.nodes.len(),
            len: nodes.len(),
            reads_ahead: reads.partition_point(|read| !read.0),
            reads: reads.len(),
            start: start as usize,
            margin: behind.map_or(Ok(0), |part| self.margin(part, &own))?,
        });
        self.sweep.nodes.extend(&nodes);
        Ok(nodes.len())
    }

    /// The node for a state that is entered with a symbol just read. This is a depth-first search,
    /// with a stack of its own since a list of words is a long chain of splits.
    fn node(&mut self, root: u32) -> Result<u32, Error> {
        let (mut way, mut state) = (Vec::<Visit>::new(), root);
        loop {
            self.steps += 1;
            if self.steps > 4 * limits::NFA_STATES {
                return Err(Error::look_around_too_long());
            }
            let earlier = self.depths[state as usize];
            let mut back_to = if earlier == 0 { usize::MAX } else { earlier };
            // Each turn through an atomic group is a search of its own.
            let turn = || {
                self.nesting
                    .around(state)
                    .next()
                    .map_or(0, |it| self.depths[it.open as usize])
            };
            let mut node = self.made[state as usize];
            if earlier > 0 && earlier > turn() {
                node = Some(self.nodes.intern(&[FAIL, 0, 0, 0]).0);
            } else if node.is_none() {
                way.push(Visit {
                    state,
                    inputs: Vec::new(),
                    back_to,
                    earlier,
                });
                self.depths[state as usize] = way.len();
            }
            state = loop {
                let depth = way.len();
                let Some(visit) = way.last_mut() else {
                    return Ok(node.unwrap_or(0));
                };
                visit.inputs.extend(node);
                visit.back_to = visit.back_to.min(back_to);
                if let Some(&Some(input)) = self.inputs(visit.state).get(visit.inputs.len()) {
                    break input;
                }
                node = Some(self.nodes.intern(&self.make(visit.state, &visit.inputs)).0);
                self.made[visit.state as usize] = node.filter(|_| visit.back_to > depth);
                (self.depths[visit.state as usize], back_to) = (visit.earlier, visit.back_to);
                way.pop();
            };
        }
    }

    /// The states whose nodes that of `state` is worked out from.
    fn inputs(&self, state: u32) -> [Option<u32>; 2] {
        match (self.nesting.opened_by(state), self.closed_by(state)) {
            (Some(part), _) if !part.kind.is_atomic() => {
                let body = Some(self.next(state)).filter(|_| !part.kind.is_behind());
                [Some(self.next(part.close)), body]
            }
            (_, Some(part)) if !part.kind.is_atomic() => [None, None],
            _ => self.nfa.states[state as usize].targets(),
        }
    }

    fn make(&self, state: u32, inputs: &[u32]) -> Node {
        let [next, other] = [0, 1].map(|input| inputs.get(input).copied().unwrap_or(0));
        let [opened, closed] = [self.nesting.opened_by(state), self.closed_by(state)]
            .map(|part| part.map(|it| it.kind));
        match (self.nfa.states[state as usize], opened, closed) {
            (_, Some(Subsearch::Atomic), _) => [ENTER, next, 0, 0],
            (_, _, Some(Subsearch::Atomic)) => [COMMIT, next, 0, 0],
            (_, Some(kind), _) if kind.is_behind() => [
                BEHIND,
                next,
                self.section_of[state as usize],
                kind.is_negated().into(),
            ],
            (_, Some(kind), _) => [AHEAD, next, other, kind.is_negated().into()],
            (_, _, Some(kind)) if kind.is_behind() => [MATCH, 0, 0, 0],
            (_, _, Some(_)) => [PASS, 0, 0, 0],
            (State::Split(..), ..) => [
                SPLIT,
                next,
                other,
                self.nesting.around(state).next().is_none().into(),
            ],
            (State::Look { look, .. }, ..) => {
                let table = truth_table(look);
                [LOOK, next, table as u32, (table >> 32) as u32]
            }
            (State::Save { slot, .. }, ..) => [SAVE, next, slot, 0],
            (State::Match(pattern), ..) => [MATCH, 0, pattern, 0],
            _ => [FAIL, 0, 0, 0],
        }
    }

    fn closed_by(&self, state: u32) -> Option<Part> {
        self.nesting
            .around(state)
            .next()
            .filter(|part| part.close == state)
    }

    /// The state after one that opens or closes.
    fn next(&self, state: u32) -> u32 {
        self.nfa.states[state as usize].targets()[0].unwrap_or(state)
    }
}
