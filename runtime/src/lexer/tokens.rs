//! The lexer, and what it needs to know of an enum.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use const_dfa_engine::operations::{ChoiceOperations, Lexed, LexerOperations, Lexing, reach};

use super::error::{Failure, LexError};
use super::filter::Filter;
use crate::haystack::{Haystack, Sealed};

/// The types that go with an enum of tokens. [Derive it](derive@crate::FromMatch).
///
/// ```
/// use const_dfa::{Lex, Lexer};
///
/// fn count_line<T: Lex<State = usize>>(lexer: &mut Lexer<T>) {
///     lexer.state += 1;
/// }
/// ```
pub trait Lex: Sized {
    /// `str` or `[u8]`.
    type Haystack: Haystack + ?Sized;
    /// What `state = ...` names, or `()`.
    type State;
    /// What `error = ...` names, or [`Infallible`](core::convert::Infallible).
    type Error;
}

/// An enum that can be read from a haystack that lives for `'h`. [Derive it](derive@crate::FromMatch).
///
/// ```
/// use const_dfa::FromToken;
///
/// fn is_valid<'h, T: FromToken<'h, Haystack = str, State = ()>>(text: &'h str) -> bool {
///     T::lexer(text).all(|token| token.is_ok())
/// }
/// ```
pub trait FromToken<'h>: Lex {
    /// A lexer with the default state, for generic code. The enum has this as its own function too.
    #[inline]
    fn lexer(haystack: &'h Self::Haystack) -> Lexer<'h, Self>
    where
        Self::State: Default,
    {
        Lexer::new(haystack, Self::State::default())
    }

    /// The rule for each pattern of `__choice`, which leaves out the skipped ones.
    #[doc(hidden)]
    const CHOICES: &'static [u32];

    /// Whether the lexer can tell that a token is settled.
    #[doc(hidden)]
    const HAS_DFA: bool;

    #[doc(hidden)]
    fn __lexer() -> LexerOperations;

    #[doc(hidden)]
    fn __choice() -> ChoiceOperations;

    /// The variant for the lexer's token.
    #[doc(hidden)]
    fn __build(rule: usize, lexer: &mut Lexer<'h, Self>) -> Built<Self>;
}

/// A variant, or why there is none.
pub type Built<T> = Result<Filter<T>, Failure<<T as Lex>::Error>>;

/// Cuts a haystack into the variants of `T`.
///
/// At each position the longest non-empty match wins, and by default the earlier rule wins a tie.
///
/// ```
/// #[derive(Debug, PartialEq, const_dfa::FromMatch)]
/// #[pattern(skip = " +")]
/// enum Token<'a> {
///     #[pattern("if")]
///     If,
///     #[pattern("[a-z]+")]
///     Name(&'a str),
/// }
///
/// let mut lexer = Token::lexer("if iffy then");
/// assert_eq!(lexer.next(), Some(Ok(Token::If)));
/// assert_eq!(lexer.next(), Some(Ok(Token::Name("iffy"))));
/// assert_eq!((lexer.span(), lexer.slice(), lexer.remainder()), (3..7, "iffy", " then"));
/// assert_eq!(lexer.haystack(), "if iffy then");
/// ```
#[must_use = "iterators are lazy"]
pub struct Lexer<'h, T: Lex> {
    /// Yours, for callbacks to share.
    pub state: T::State,
    haystack: &'h T::Haystack,
    start: usize,
    end: usize,
    lexing: Lexing,
}

impl<'h, T: Lex> Lexer<'h, T> {
    /// A lexer with this state. The derived `T::lexer` starts with the default one.
    ///
    /// ```
    /// # #[derive(const_dfa::FromMatch)]
    /// # #[pattern(state = u32)]
    /// # enum Token { #[pattern("a")] A }
    /// assert_eq!(const_dfa::Lexer::<Token>::new("a", 7).state, 7);
    /// ```
    #[inline]
    pub const fn new(haystack: &'h T::Haystack, state: T::State) -> Self {
        Lexer {
            state,
            haystack,
            start: 0,
            end: 0,
            lexing: Lexing::new(),
        }
    }

    /// All of the input.
    #[inline]
    pub const fn haystack(&self) -> &'h T::Haystack {
        self.haystack
    }

    /// Where the last token is. Once there are no more, it is empty.
    #[inline]
    pub const fn span(&self) -> Range<usize> {
        self.start..self.end
    }

    /// The last token's text.
    #[inline]
    pub fn slice(&self) -> &'h T::Haystack {
        self.haystack.part(self.start, self.end)
    }

    /// What follows the last token.
    #[inline]
    pub fn remainder(&self) -> &'h T::Haystack {
        self.haystack.part(self.end, self.haystack.as_ref().len())
    }

    /// Adds `bytes` of the remainder to the last token: in text whole characters, and at
    /// most all of it.
    ///
    /// ```
    /// # #[derive(const_dfa::FromMatch)]
    /// # enum Token { #[pattern("[0-9]:")] Length }
    /// let mut lexer = Token::lexer("3:abc1:d");
    /// lexer.next();
    /// lexer.bump(3);
    /// assert_eq!((lexer.slice(), lexer.remainder()), ("3:abc", "1:d"));
    /// ```
    #[inline]
    pub fn bump(&mut self, bytes: usize) {
        self.end = self.haystack.round_up(self.end.saturating_add(bytes));
    }

    /// Takes a match that was found some other way to be the last token.
    #[inline]
    pub(super) fn move_to(&mut self, span: (usize, usize)) {
        (self.start, self.end) = span;
    }

    /// Goes on from the same place with the rules of another enum, and converts the state.
    ///
    /// ```
    /// # #[derive(const_dfa::FromMatch)]
    /// # enum Code { #[pattern("\"")] Quote }
    /// # #[derive(Debug, PartialEq, const_dfa::FromMatch)]
    /// # enum Quoted { #[pattern("[^\"]+")] Text }
    /// let mut code = Code::lexer(r#""a b""#);
    /// code.next();
    /// let mut quoted = code.morph::<Quoted>();
    /// assert_eq!((quoted.next(), quoted.slice()), (Some(Ok(Quoted::Text)), "a b"));
    /// ```
    #[inline]
    pub fn morph<U: Lex<Haystack = T::Haystack>>(mut self) -> Lexer<'h, U>
    where
        T::State: Into<U::State>,
    {
        self.lexing.change_rules();
        Lexer {
            state: self.state.into(),
            haystack: self.haystack,
            start: self.start,
            end: self.end,
            lexing: self.lexing,
        }
    }
}

impl<'h, T: FromToken<'h>> Lexer<'h, T> {
    /// Takes the haystack to be only the start of the input. The lexer then ends before
    /// anything that more input could change, and [`remainder`](Self::remainder) is what
    /// to keep in front of the next piece.
    ///
    /// ```
    /// # #[derive(const_dfa::FromMatch)]
    /// # #[pattern(skip = " +")]
    /// # enum Token { #[pattern("[0-9]+")] Number(u32), #[pattern(";")] End }
    /// let mut lexer = Token::lexer("1 22 33").partial();
    /// assert_eq!((lexer.by_ref().count(), lexer.remainder()), (2, "33"));
    ///
    /// // Nothing can make a longer token of `;`.
    /// assert_eq!(Token::lexer("33;").partial().count(), 2);
    /// ```
    ///
    /// It is a compile error if the rules have no DFA within their `size_limit`.
    #[inline]
    pub fn partial(mut self) -> Self {
        const {
            assert!(
                T::HAS_DFA,
                "`partial` needs rules that have a DFA within their `size_limit`"
            );
        }
        self.lexing.partial = true;
        self
    }

    /// After [`LexError::NoMatch`], the offset of the first character with which no rule could go
    /// on, or else the haystack's length. It reads up to there again. A look-ahead
    /// counts as going on for as long as it is undecided.
    ///
    /// ```
    /// # #[derive(const_dfa::FromMatch)]
    /// # enum Token { #[pattern("'[a-z]*'")] Quoted }
    /// let mut lexer = Token::lexer("'abc?");
    /// assert!(lexer.next().unwrap().is_err());
    /// assert_eq!((lexer.span(), lexer.reach()), (0..1, 4));
    /// ```
    #[inline]
    #[must_use]
    pub fn reach(&self) -> usize {
        let machine = T::__lexer().token.plain.table();
        reach(machine, self.haystack.as_ref(), self.start)
    }

    /// The next token. An error is large, and goes by another way so that a small token can
    /// come back in a register.
    #[inline]
    fn advance(&mut self, error: &mut Option<LexError<T::Error>>) -> Option<T> {
        let text = self.haystack.as_ref();
        *error = loop {
            let rule;
            (rule, self.start, self.end) = match self.lexing.read(T::__lexer(), text, self.end) {
                Lexed::Token(rule, start, end) => (rule, start, end),
                Lexed::Unmatched(at) => {
                    (self.start, self.end) = (at, self.haystack.step(at));
                    break Some(LexError::NoMatch { span: self.span() });
                }
                Lexed::End(at) => {
                    (self.start, self.end) = (at, at);
                    return None;
                }
            };
            match T::__build(rule, self) {
                Ok(Filter::Emit(token)) => return Some(token),
                Ok(Filter::Skip) => {}
                Err(failure) => break Some(failure.in_token(self.span())),
            }
        };
        None
    }
}

impl<'h, T: FromToken<'h>> Iterator for Lexer<'h, T> {
    type Item = Result<T, LexError<T::Error>>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let mut error = None;
        match self.advance(&mut error) {
            Some(token) => Some(Ok(token)),
            None => error.map(Err),
        }
    }
}

impl<'h, T: FromToken<'h>> FusedIterator for Lexer<'h, T> {}

impl<T: Lex<State: Clone>> Clone for Lexer<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        // A parser may clone its lexer for each token that it peeks at. Only with a whole `Lexer`
        // in each arm does the optimiser leave the empty memo uncopied.
        let state = self.state.clone();
        match self.lexing.remembers() {
            true => Lexer {
                state,
                lexing: self.lexing.clone(),
                ..*self
            },
            false => Lexer {
                state,
                lexing: self.lexing.without_memo(),
                ..*self
            },
        }
    }
}

impl<T: Lex> fmt::Debug for Lexer<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lexer = f.debug_struct("Lexer");
        lexer.field("span", &self.span()).finish_non_exhaustive()
    }
}
