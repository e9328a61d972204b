//! What the caller asks of the compiler.

use const_dfa_engine::tables::Isa;

use crate::limits;

/// Which of the macros a program is for, and so which automata it needs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One pattern, with every operation of `Regex`.
    Regex,
    /// Like `Regex`, for the pattern wrapped in `\A(?:...)\z`.
    WholeRegex,
    /// Any number of patterns, with the operations of `RegexSet`.
    Set,
    /// A stream that must match from its first byte to its last.
    Stream,
    /// A stream that looks for the earliest match.
    SearchStream,
    /// An enum's rules, for its lexer. A lazy one ends where `regex` would end it.
    Lexer,
    /// An enum's rules, for its `parse` and `find_iter`.
    Choice,
    /// One pattern, for the groups of a match whose span is known.
    Groups,
    /// One pattern of a set, by itself: its search and its groups, in as few bytes as will do.
    Rule,
}

impl Kind {
    pub(crate) fn is_stream(self) -> bool {
        matches!(self, Kind::Stream | Kind::SearchStream)
    }

    /// Whether it takes any number of patterns, and tells which one matched.
    pub(crate) fn is_set(self) -> bool {
        matches!(self, Kind::Set | Kind::Lexer | Kind::Choice)
    }
}

/// What the tables and loops are tuned for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Optimize {
    /// The fastest loop for each pattern.
    #[default]
    Speed,
    /// The least flash: packed tables and loops that all patterns share.
    Size,
}

/// The dialect that a pattern is written in.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    /// That of `regex`, with look-around and atomic groups.
    #[default]
    Regex,
    /// That of `fancy-regex`.
    Fancy,
}

/// The macros' options.
///
/// ```
/// use const_dfa_compiler::Options;
///
/// let options = Options { ascii: true, ..Options::default() };
/// assert!(options.unicode);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Options {
    /// Haystacks are any bytes, and a match may split a character.
    pub bytes: bool,
    /// The pattern starts in Unicode mode. Off for a byte-string pattern.
    pub unicode: bool,
    /// `\w`, `\d`, `\s`, `\b` and `(?i)` know ASCII only.
    pub ascii: bool,
    /// `x++` and its kin never give back what they took.
    pub possessive: bool,
    /// Only named groups capture.
    pub explicit_captures: bool,
    /// The dialect.
    pub syntax: Syntax,
    /// Names and patterns, for `(?&name)`. Each may use those before it.
    pub definitions: Vec<(String, String)>,
    /// Speed or flash.
    pub optimize: Optimize,
    /// Bytes of table that one automaton may take.
    pub size_limit: usize,
    /// An automaton past `size_limit` is an error, not a simulated NFA.
    pub dfa_only: bool,
    /// Bytes of stack that an operation may take. No fast path is chosen that would pass it.
    pub stack_limit: Option<usize>,
    /// Lets tests and benchmarks compare each fast path with the plain loop.
    pub fast_paths: FastPaths,
    /// The same for the instruction sets: the most that the kernels may use.
    pub isa: Isa,
    /// For each pattern, the options to parse it with. Where there are none, these serve.
    pub per_pattern: Vec<Options>,
}

impl Options {
    /// Whether the caller has asked about stack or flash, of which a set that is taken apart takes more.
    pub(crate) fn is_frugal(&self) -> bool {
        self.stack_limit.is_some() || self.optimize == Optimize::Size
    }

    /// A rule with no room for a DFA is not tried for one. To find that none fits would slow the build.
    pub(crate) fn wants_dfa(&self, kind: Kind) -> bool {
        kind != Kind::Rule || self.size_limit > 0
    }
}

impl Default for Options {
    fn default() -> Self {
        Options {
            bytes: false,
            unicode: true,
            ascii: false,
            possessive: false,
            explicit_captures: false,
            syntax: Syntax::Regex,
            definitions: Vec::new(),
            optimize: Optimize::Speed,
            size_limit: limits::DEFAULT_SIZE,
            dfa_only: false,
            stack_limit: None,
            fast_paths: FastPaths::default(),
            isa: Isa::default(),
            per_pattern: Vec::new(),
        }
    }
}

/// When the compiler takes one fast path.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Use {
    /// Where it is expected to pay.
    #[default]
    Auto,
    /// Wherever it is correct.
    Always,
    /// Nowhere.
    Never,
}

impl Use {
    pub(crate) fn chosen(self, pays: bool) -> bool {
        self == Use::Always || (self == Use::Auto && pays)
    }
}

/// A switch for each fast path. No setting changes an answer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct FastPaths {
    /// Check all positions of a fixed-length pattern at once.
    pub fixed: Use,
    /// Run a small DFA by shifting one word.
    pub shift: Use,
    /// Run a larger one two bytes at a step, for a full match.
    pub pairs: Use,
    /// Scan for the bytes that every match holds.
    pub skip: Use,
    /// Scan for the bytes that leave a self-looping state.
    pub loops: Use,
    /// Work out the start of a match without the reverse DFA.
    pub known_start: Use,
    /// Try the anchored DFA at each candidate, in place of finding the start afterwards.
    pub attempts: Use,
    /// Make attempts with a backtracking program where no DFA is small.
    pub program: Use,
    /// Compute groups at fixed offsets.
    pub offsets: Use,
    /// Run an NFA on sets of bits, and not thread by thread.
    pub bits: Use,
    /// Scan for literals by hashing, and not by vector tests.
    pub hashing: Use,
    /// Turn to a scan for another literal where the first is common.
    pub alternative: Use,
    /// Read many matches in one run of a table.
    pub scanner: Use,
    /// Read a lexer's common tokens with generated code.
    pub shortcut: Use,
    /// Take a set apart, and try each pattern near its literals.
    pub apart: Use,
}

impl FastPaths {
    /// Every switch at one setting. But two are not forced, since they would hide the others.
    pub fn all(setting: Use) -> Self {
        let unforced = if setting == Use::Always {
            Use::Auto
        } else {
            setting
        };
        FastPaths {
            fixed: setting,
            shift: setting,
            pairs: setting,
            skip: setting,
            loops: setting,
            known_start: setting,
            attempts: setting,
            program: setting,
            offsets: setting,
            bits: setting,
            hashing: unforced,
            apart: unforced,
            alternative: setting,
            scanner: setting,
            shortcut: setting,
        }
    }
}
