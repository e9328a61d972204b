//! The limits that keep a build quick and a match within its stack.

/// Bytes in one pattern.
pub const PATTERN_LENGTH: usize = 1 << 20;

/// Depth of groups, repetitions and classes, counted as `regex` counts it.
pub const NESTING: u32 = 250;

/// How many `\w` and `\p{..}` one pattern may spell out. `\w{50}` is one.
pub const UNICODE_CLASSES: usize = 20_000;

/// Sets of characters that a pattern can tell apart. A trie numbers them in 16 bits.
pub const SYMBOLS: usize = 60_000;

/// The pieces into which a pattern's classes cut one another, summed over the classes.
pub const CLASS_PIECES: usize = 20_000_000;

/// States in one NFA.
pub const NFA_STATES: usize = 500_000;

/// Bytes of stack for one NFA simulation, on a 64-bit target.
pub const STACK: usize = 512 * 1024;

/// The words of that which its arrays may take. The rest is left for frames.
pub(crate) const STACK_WORDS: usize = 60 * 1024;

/// Words in the frames of a search on a DFA, in an optimised build. The tests and the
/// flash measurements hold each kind of operation to its multiple of this.
pub(crate) const FRAME_WORDS: usize = 256;

/// Registers of a tagged DFA. They can be on the stack under a simulation's arrays.
pub(crate) const REGISTERS: usize = 2 * 1024;

/// The `size_limit` of a pattern that sets none.
pub const DEFAULT_SIZE: usize = 256 * 1024;

/// The values of `size_limit` that are tried before one is advised. More would delay the error.
pub(crate) const SIZES_TO_ADVISE: [usize; 2] = [DEFAULT_SIZE, 4 * DEFAULT_SIZE];
