//! Rules that can never win, and rules that tie.

use std::collections::BTreeMap;

use super::search::{Outcome, Scope, Search, Source};
use crate::automata::{LazyRules, Purpose, Semantics};
use crate::error::Error;
use crate::options::{Kind, Options};
use crate::pattern::Pattern;
use crate::syntax::Expr;

/// What is wrong with the order of a lexer's rules.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Conflicts {
    /// The rules that never win.
    pub shadowed: Vec<Shadowed>,
    /// At most one for each priority.
    pub ties: Vec<Tie>,
}

/// A rule that others always win against.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Shadowed {
    /// Its number.
    pub rule: usize,
    /// The rule that wins instead on a text that it matches, and that text. `None` if it
    /// matches nothing longer than the empty text.
    pub hidden_by: Option<(usize, Vec<u8>)>,
    /// It does win on a text with `ſ` or `K`, which `(?i)` takes for an `s` and a `k`.
    pub wins_by_folding: bool,
}

/// Two rules of one priority that match the same text, which no rule above them does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tie {
    /// Their numbers.
    pub rules: [usize; 2],
    /// A shortest such text.
    pub text: Vec<u8>,
}

/// Checks the rules of a lexer, where the earlier one wins a tie. `priorities` is empty, or has
/// one for each rule, highest first. What it reports is so; what takes too long to prove, it omits.
///
/// # Errors
///
/// If a pattern is malformed or past a limit.
///
/// ```
/// use const_dfa_compiler::{Options, lexer::conflicts};
///
/// let found = conflicts(&["[a-z]+", "if"], &[2, 2], &Options::default())?;
/// assert_eq!(found.shadowed[0].hidden_by, Some((0, b"if".to_vec())));
/// assert_eq!(found.ties[0].rules, [0, 1]);
/// # Ok::<(), const_dfa_compiler::Error>(())
/// ```
pub fn conflicts(
    rules: &[&str],
    priorities: &[usize],
    options: &Options,
) -> Result<Conflicts, Error> {
    let pattern = Pattern::new(rules, Kind::Lexer, options)?;
    if !pattern.has_dfa() || !pattern.has_nfa() {
        return Ok(Conflicts::default());
    }
    let (products, lazy) = (pattern.products(), pattern.lazy_rules());
    let nfa = products.map_or_else(|| pattern.nfa(), |it| it.span.nfa.clone());
    let source = Source::new(nfa, &lazy);
    // After a long look-ahead, matches that show together may differ in length. Only an NFA
    // that prefers the longest then tells the winner.
    let mut ordered = None;
    if pattern.has_trailing_context() {
        let lazy = LazyRules::new(&pattern.nfa_of(pattern.exact(), false), &lazy);
        let Some(product) = pattern.product(pattern.exact(), Purpose::Longest(&lazy), options)
        else {
            return Ok(Conflicts::default());
        };
        ordered = Some(Source::new(product.nfa, &[]));
    }
    let mut checker = Checker {
        pattern: &pattern,
        matches: Search::new(&source, Semantics::Overlapping, &pattern.alphabet),
        tokens: match &ordered {
            Some(ordered) => Search::new(ordered, Semantics::LeftmostFirst, &pattern.alphabet),
            None => Search::new(&source, Semantics::Longest, &pattern.alphabet),
        },
        trailing_context: ordered.is_some(),
    };
    let mut peers = BTreeMap::<_, Vec<_>>::new();
    for (rule, priority) in (0..).zip(priorities) {
        peers.entry(priority).or_default().push(rule);
    }
    Ok(Conflicts {
        shadowed: (0..rules.len() as u32)
            .filter_map(|rule| checker.shadowed(rule))
            .collect(),
        ties: peers
            .values()
            .filter_map(|peers| checker.tie(peers))
            .collect(),
    })
}

struct Checker<'a> {
    pattern: &'a Pattern,
    /// Shows every rule that matches.
    matches: Search<'a>,
    /// Shows the rule that wins, unless a longer match follows.
    tokens: Search<'a>,
    trailing_context: bool,
}

impl Checker<'_> {
    fn shadowed(&mut self, rule: u32) -> Option<Shadowed> {
        let anywhere = Scope {
            rules: &[rule],
            at_least: 1,
            ascii: false,
        };
        let scope = Scope {
            ascii: self.is_ascii_but_for_folding(rule),
            ..anywhere
        };
        if self.may_win(scope) {
            return None;
        }
        let wins_by_folding = scope.ascii && self.may_win(anywhere);
        let shows = |search: &mut Search, state| search.dfa.matches(state).contains(&rule);
        let scope = if wins_by_folding { scope } else { anywhere };
        let hidden_by = match self.matches.find(scope, shows) {
            // With look-around, the two DFAs number only one start alike: that at the edge.
            Outcome::Found(path) if path.start == 0 || self.pattern.around.is_none() => {
                let winner = *self.tokens.last_match(&path).first()?;
                Some((winner as usize, self.matches.text(&path)))
            }
            Outcome::Nothing if !wins_by_folding && self.pattern.around.is_none() => None,
            _ => return None,
        };
        Some(Shadowed {
            rule: rule as usize,
            hidden_by,
            wins_by_folding,
        })
    }

    fn may_win(&mut self, scope: Scope) -> bool {
        let wins = |search: &mut Search, state| {
            search.dfa.matches(state) == scope.rules
                && (self.trailing_context || search.can_stop(state))
        };
        !matches!(self.tokens.find(scope, wins), Outcome::Nothing)
    }

    fn is_ascii_but_for_folding(&self, rule: u32) -> bool {
        let mut ascii = true;
        self.pattern.rules()[rule as usize].for_each_leaf(&mut |leaf| {
            if let Expr::Class(class) = leaf {
                ascii &= self.pattern.classes.get(*class).is_ascii_but_for_folding();
            }
        });
        ascii
    }

    fn tie(&mut self, peers: &[u32]) -> Option<Tie> {
        let scope = Scope {
            rules: peers,
            at_least: 2,
            ascii: false,
        };
        let best_two = |search: &Search, state| match *search.dfa.matches(state) {
            [first, second, ..] if peers.contains(&first) && peers.contains(&second) => {
                Some([first as usize, second as usize])
            }
            _ => None,
        };
        if self.trailing_context {
            return None;
        }
        let ties = |search: &mut Search, state| best_two(search, state).is_some();
        let Outcome::Found(path) = self.matches.find(scope, ties) else {
            return None;
        };
        let (dfa, columns) = (&mut self.matches.dfa, path.columns.iter());
        let state = columns.fold(dfa.starts[path.start], |state, &column| {
            dfa.next(state, column)
        });
        Some(Tie {
            rules: best_two(&self.matches, state)?,
            text: self.matches.text(&path),
        })
    }
}
