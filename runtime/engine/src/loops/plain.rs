//! The textbook loops: one table look-up for each unit.
//!
//! They are `const fn`s, so they also serve the `const_` methods. Each is written once and
//! compiled for each width of cell. On a host, the copy that is inlined beside a table reads only
//! what needs no decoding: that is a dozen instructions. At any other byte it hands the rest to a
//! copy that all patterns share. A microcontroller inlines the whole loop, which for a known
//! table is a fraction of the size of a shared one.

use crate::tables::{Alphabet, DEAD, Decoder, Dfa, HOST, UNSET, Walker, byte, cold_path};

/// Cuts a haystack into units for a loop.
pub(super) struct Reader<'a, const DECODES: bool> {
    decoder: Option<Decoder<'a>>,
    /// The greatest byte that is a unit by itself.
    greatest: u8,
}

impl<'a, const DECODES: bool> Reader<'a, DECODES> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn new(dfa: &Dfa, hay: &'a [u8]) -> Self {
        match dfa.alphabet {
            Some(alphabet) if DECODES => Reader {
                decoder: Some(Decoder::new(alphabet, hay)),
                greatest: u8::MAX,
            },
            _ => Reader {
                decoder: None,
                greatest: if dfa.alphabet.is_some() { 0x7F } else { 0xFF },
            },
        }
    }

    /// The unit at `at`, where `byte` is, and its length. Gives `None` if it would have to decode.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn unit(&self, byte: u8, at: usize) -> Option<(usize, usize)> {
        match &self.decoder {
            Some(decoder) if DECODES => Some(decoder.at(at)),
            _ if !DECODES && byte > self.greatest => {
                cold_path();
                None
            }
            _ => Some((byte as usize, 1)),
        }
    }
}

/// Defines `$name`, which runs `$loop::<WIDTH, DECODES>` for the DFA's table, and `$shared`.
macro_rules! for_each_table {
    (
        $(#[$doc:meta])*
        pub $([$const:tt])? fn $name:ident($($argument:ident: $type:ty),*) -> $result:ty
            = $loop:ident on $dfa:expr, else $shared:ident
    ) => {
        $(#[$doc])*
        #[cfg_attr(not(debug_assertions), inline(always))]
        pub $($const)? fn $name($($argument: $type),*) -> $result {
            match $dfa.direct {
                _ if HOST && $dfa.compact => $shared($($argument),*),
                1 => $loop::<1, { !HOST }>($($argument),*),
                2 => $loop::<2, { !HOST }>($($argument),*),
                _ => $shared($($argument),*),
            }
        }

        $($const)? fn $shared($($argument: $type),*) -> $result {
            match $dfa.direct {
                1 if HOST => $loop::<1, true>($($argument),*),
                2 if HOST => $loop::<2, true>($($argument),*),
                _ => $loop::<0, true>($($argument),*),
            }
        }
    };
}
pub(super) use for_each_table;

/// A DFA's state at a position.
#[derive(Clone, Copy)]
pub struct Place {
    pub state: usize,
    pub at: usize,
}

for_each_table! {
    /// Runs over the units that start before `limit`, or until the DFA is dead or done.
    pub [const] fn walk(dfa: &Dfa, hay: &[u8], from: Place, limit: usize) -> Place
        = walk_loop on dfa, else walk_shared
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn walk_loop<const WIDTH: usize, const DECODES: bool>(
    dfa: &Dfa,
    hay: &[u8],
    Place { state, mut at }: Place,
    limit: usize,
) -> Place {
    let limit = if limit < hay.len() { limit } else { hay.len() };
    let reader = Reader::<DECODES>::new(dfa, hay);
    let Some(mut walker) = Walker::<WIDTH>::new(dfa, state) else {
        return Place { state: DEAD, at };
    };
    while at < limit && !dfa.is_settled(walker.state()) {
        let Some((unit, len)) = reader.unit(byte(hay, at), at) else {
            let state = walker.state();
            return walk_shared(dfa, hay, Place { state, at }, limit);
        };
        walker.read(unit);
        at += len;
    }
    let state = walker.state();
    Place { state, at }
}

/// A forward scan in progress.
#[derive(Clone, Copy)]
pub struct Scan {
    pub state: usize,
    /// The next byte to read.
    pub at: usize,
    /// Where the DFA was last idle. No match starts before it.
    pub idle_at: usize,
    /// Where the best match so far ends, or `UNSET`.
    pub end: usize,
    /// The state that showed that match.
    pub matched: usize,
}

impl Scan {
    #[inline(always)]
    pub const fn new(state: usize, at: usize) -> Scan {
        Scan {
            state,
            at,
            idle_at: at,
            end: UNSET,
            matched: DEAD,
        }
    }

    /// Enters a state by a unit of `len` bytes. Text enters and leaves matches too
    /// irregularly to predict, so the two positions are kept without branches.
    #[inline(always)]
    pub const fn enter(&mut self, dfa: &Dfa, state: usize, len: usize) {
        let matching = state >= dfa.first_match;
        self.end = if matching { self.at } else { self.end };
        self.matched = if matching { state } else { self.matched };
        (self.state, self.at) = (state, self.at + len);
        self.idle_at = if dfa.is_idle(state) {
            self.at
        } else {
            self.idle_at
        };
    }

    /// Tells the DFA that the haystack is over.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn finish(&mut self, dfa: &Dfa) {
        self.state = dfa.step(self.state, dfa.end_column());
        if self.state >= dfa.first_match {
            (self.end, self.matched) = (self.at, self.state);
        }
    }
}

/// What ends a run of the plain loop: reaching `limit`, or entering a state outside `low..high`.
#[derive(Clone, Copy)]
pub struct Stops {
    pub limit: usize,
    pub low: usize,
    pub high: usize,
}

impl Stops {
    /// Only the end of the haystack, the dead state, and the states from `high` up.
    #[inline(always)]
    pub const fn from_state(high: usize) -> Stops {
        Stops {
            limit: usize::MAX,
            low: 1,
            high,
        }
    }
}

for_each_table! {
    /// Scans forwards, and notes where matches end.
    pub [const] fn scan(dfa: &Dfa, hay: &[u8], from: Scan, stops: Stops) -> Scan
        = scan_loop on dfa, else scan_shared
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn scan_loop<const WIDTH: usize, const DECODES: bool>(
    dfa: &Dfa,
    hay: &[u8],
    mut scan: Scan,
    stops: Stops,
) -> Scan {
    let Stops { limit, low, high } = stops;
    let limit = if limit < hay.len() { limit } else { hay.len() };
    let reader = Reader::<DECODES>::new(dfa, hay);
    let Some(mut walker) = Walker::<WIDTH>::new(dfa, scan.state) else {
        return Scan::new(DEAD, scan.at);
    };
    while scan.at < limit {
        let Some((unit, len)) = reader.unit(byte(hay, scan.at), scan.at) else {
            // Fresh copies, so that the loop's own stay in registers.
            return Scan {
                ..scan_shared(dfa, hay, Scan { ..scan }, Stops { ..stops })
            };
        };
        walker.read(unit);
        let state = walker.state();
        // Two tests take less time after the load than one of a range.
        if state >= high {
            // On a path of its own, the end does not wait for the table, and so
            // neither does the search after this one.
            if state >= dfa.first_done {
                (scan.state, scan.end, scan.matched) = (state, scan.at, state);
            } else {
                scan.enter(dfa, state, len);
            }
            break;
        }
        scan.enter(dfa, state, len);
        if state < low {
            break;
        }
    }
    scan
}

/// The leftmost start, not before `floor`, of a match that ends at `end`, or `UNSET`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub const fn reverse(dfa: &Dfa, hay: &[u8], floor: usize, end: usize) -> usize {
    if HOST {
        reverse_shared(dfa, hay, floor, end)
    } else {
        reverse_loop::<0>(dfa, hay, floor, end)
    }
}

const fn reverse_shared(dfa: &Dfa, hay: &[u8], floor: usize, end: usize) -> usize {
    match dfa.direct {
        1 => reverse_loop::<1>(dfa, hay, floor, end),
        2 => reverse_loop::<2>(dfa, hay, floor, end),
        _ => reverse_loop::<0>(dfa, hay, floor, end),
    }
}

#[cfg_attr(not(debug_assertions), inline(always))]
const fn reverse_loop<const WIDTH: usize>(
    dfa: &Dfa,
    hay: &[u8],
    floor: usize,
    mut at: usize,
) -> usize {
    let state = match dfa.entry != 0 && at < hay.len() {
        true => dfa.step(dfa.entry, dfa.column_at(hay, at).0),
        false => dfa.start,
    };
    let Some(mut walker) = Walker::<WIDTH>::new(dfa, state) else {
        return UNSET;
    };
    let mut start = UNSET;
    while at > 0 {
        let (unit, len) = Alphabet::before(dfa.alphabet, hay, at);
        walker.read(unit);
        let matching = walker.state() >= dfa.first_match;
        start = if matching { at } else { start };
        if dfa.is_settled(walker.state()) || at < floor + len {
            return start;
        }
        at -= len;
    }
    match dfa.step(walker.state(), dfa.end_column()) >= dfa.first_match {
        true => 0,
        false => start,
    }
}
