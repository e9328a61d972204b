//! The front of the pipeline: from text to an expression over an alphabet.

use regex_syntax::hir::{Look, LookSet};

use crate::alphabet::Alphabet;
use crate::automata::{Nfa, Product, Purpose, product, thompson};
use crate::error::Error;
use crate::frequency::Frequencies;
use crate::limits;
use crate::look_around::{HOLD_INSIDE_CHARACTER, LookAround, Products, matches_inside_character};
use crate::options::{Kind, Options};
use crate::parse::{Group, definitions, groups, parse_with};
use crate::syntax::{Class, Classes, Expr, lower, share_prefixes, to_bytes};

/// A parsed pattern, or set of patterns, with its alphabet.
///
/// ```
/// use const_dfa_compiler::{Kind, Options, Pattern};
///
/// let pattern = Pattern::new(&[r"\w+"], Kind::Regex, &Options::default())?;
/// assert_eq!(pattern.alphabet.members.len(), 2);
/// # Ok::<(), const_dfa_compiler::Error>(())
/// ```
pub struct Pattern {
    /// The symbols that its automata read.
    pub alphabet: Alphabet,
    /// Its groups, group 0 first. A set has none.
    pub groups: Vec<Group>,
    /// The expression as written, with its groups.
    pub(crate) expr: Expr,
    /// The same without them. It is relaxed, if there is look-around.
    pub(crate) bare: Expr,
    pub(crate) around: Option<LookAround>,
    pub(crate) classes: Classes,
    pub(crate) looks: LookSet,
    pub(crate) odds: Frequencies,
    /// If the symbols are bytes, each class as an expression over byte classes.
    encodings: Option<(Vec<Expr>, Classes)>,
    /// If the symbols are bytes and yet an assertion needs characters, the
    /// alphabet for those. There is then no DFA.
    pub(crate) context: Option<Alphabet>,
}

impl Pattern {
    /// Parses the patterns and works out their alphabet.
    ///
    /// # Errors
    ///
    /// If a pattern is malformed or past a limit.
    pub fn new(patterns: &[&str], kind: Kind, options: &Options) -> Result<Pattern, Error> {
        let mut classes = Classes::new();
        let (expr, groups) = parse_all(patterns, kind, options, &mut classes)?;
        Pattern::of_expr(expr, groups, classes, kind, options)
    }

    /// One branch of its alternation as a rule, with no groups.
    pub(crate) fn branch(&self, branch: &Expr, options: &Options) -> Result<Pattern, Error> {
        let mut classes = Classes::new();
        let expr = branch.map_leaves(&mut |leaf| match *leaf {
            Expr::Class(number) => {
                let class = self.classes.get(number);
                Expr::Class(classes.add(class.ranges.clone(), class.raw))
            }
            _ => leaf.clone(),
        });
        Pattern::of_expr(
            expr,
            self.groups[..1].to_vec(),
            classes,
            Kind::Rule,
            options,
        )
    }

    fn of_expr(
        expr: Expr,
        groups: Vec<Group>,
        classes: Classes,
        kind: Kind,
        options: &Options,
    ) -> Result<Pattern, Error> {
        let bare = expr.without(|leaf| matches!(leaf, Expr::Save(_)));
        let mut looks = LookSet::empty();
        bare.for_each_leaf(&mut |leaf| {
            if let Expr::Look(look) = leaf {
                looks.set_insert(*look);
            }
        });
        let reach = bare.reach(&classes);
        let (bare, exact) = if reach.is_some() {
            (bare.relaxed(), Some(bare))
        } else {
            (bare, None)
        };
        let foreign =
            |class: &Class| !class.raw && class.ranges.first().is_some_and(|r| r.0 >= 0x80);
        let odds = Frequencies::new(classes.all().iter().any(foreign));

        let valid = !options.bytes && !kind.is_stream();
        let of_chars = |classes: &[Class]| Alphabet::of_chars(classes, looks, &odds, valid);
        let (alphabet, encodings, context) =
            if reads_chars(&bare, &classes, looks, exact.as_ref(), options) {
                (of_chars(classes.all())?, None, None)
            } else {
                let (encodings, bytes) = to_bytes(&classes);
                let context = looks
                    .contains_word_unicode()
                    .then(|| of_chars(&[]))
                    .transpose()?;
                (
                    Alphabet::of_bytes(bytes.all(), looks, &odds)?,
                    Some((encodings, bytes)),
                    context,
                )
            };
        let mut pattern = Pattern {
            around: None,
            alphabet,
            groups,
            expr,
            bare,
            classes,
            looks,
            odds,
            encodings,
            context,
        };
        if pattern.nfa_size() > limits::NFA_STATES {
            return Err(Error::nfa_too_large());
        }
        if let (Some(exact), Some(reach)) = (exact, reach) {
            pattern.around = Some(LookAround {
                products: (options.wants_dfa(kind))
                    .then(|| pattern.build_products(&exact, options))
                    .flatten(),
                exact,
                reach: reach.saturating_add(1),
            });
        }
        Ok(pattern)
    }

    fn build_products(&self, exact: &Expr, options: &Options) -> Option<Products> {
        // The patterns of a large set ask for no DFA, and there are hundreds of them.
        if options.size_limit == 0 {
            return None;
        }
        let span = self.product(exact, Purpose::Span, options)?;
        let whole = self.product(exact, Purpose::Whole, options)?.nfa;
        Some(Products { whole, span })
    }

    /// `expr` as an NFA with no look-around, if that is within the budget and can lead to a DFA.
    pub(crate) fn product(
        &self,
        expr: &Expr,
        purpose: Purpose<'_>,
        options: &Options,
    ) -> Option<Product> {
        let work = options
            .size_limit
            .max(limits::DEFAULT_SIZE)
            .saturating_mul(2);
        (self.has_dfa()).then(|| product(&self.nfa_of(expr, false), purpose, work))?
    }

    pub(crate) fn products(&self) -> Option<&Products> {
        self.around.as_ref()?.products.as_ref()
    }

    /// The expression without its groups, but with any look-around.
    pub(crate) fn exact(&self) -> &Expr {
        self.around
            .as_ref()
            .map_or(&self.bare, |around| &around.exact)
    }

    /// The Thompson NFA, without groups. With look-around it is an NFA that has none, and that
    /// serves for matches of all the text, but only if the pattern [has one](Self::has_nfa).
    pub fn nfa(&self) -> Nfa {
        match self.products() {
            Some(products) => products.whole.clone(),
            None => self.nfa_of(&self.bare, false),
        }
    }

    /// Whether any look-around could be resolved within the budget.
    pub fn has_nfa(&self) -> bool {
        self.around.is_none() || self.products().is_some()
    }

    /// Whether it has look-around or an atomic group.
    pub fn has_look_around(&self) -> bool {
        self.around.is_some()
    }

    /// Whether a DFA may have to read more than one symbol past a match to know that it is one.
    pub(crate) fn has_trailing_context(&self) -> bool {
        self.products().is_some_and(|it| it.span.trailing_context)
    }

    /// Whether subset construction can resolve its assertions.
    pub fn has_dfa(&self) -> bool {
        self.context.is_none()
    }

    /// Each pattern of a set, up to its `Accept`.
    pub(crate) fn rules(&self) -> &[Expr] {
        self.bare.branches()
    }

    /// The patterns of a set that have a lazy repetition.
    pub(crate) fn lazy_rules(&self) -> Vec<u32> {
        let rules = (0..).zip(self.rules());
        let lazy = rules.filter(|(_, expr)| expr.is_lazy());
        lazy.map(|(rule, _)| rule).collect()
    }

    pub(crate) fn nfa_of(&self, expr: &Expr, reversed: bool) -> Nfa {
        let (mut expr, classes) = match &self.encodings {
            None => (expr.clone(), &self.classes),
            Some((encodings, bytes)) => {
                let encoded = expr.map_leaves(&mut |leaf| match leaf {
                    Expr::Class(class) => encodings[*class as usize].clone(),
                    other => other.clone(),
                });
                (encoded, bytes)
            }
        };
        if reversed {
            expr.reverse();
        }
        thompson(
            &share_prefixes(expr, classes),
            &self.alphabet.symbols,
            reversed,
        )
    }

    fn nfa_size(&self) -> usize {
        let encodings = self.encodings.iter().flat_map(|(encodings, _)| encodings);
        let sizes: Vec<usize> = encodings.map(Expr::nfa_size).collect();
        self.expr
            .nfa_size_with(&|class| sizes.get(class as usize).copied().unwrap_or(1))
    }
}

fn parse_all(
    patterns: &[&str],
    kind: Kind,
    options: &Options,
    classes: &mut Classes,
) -> Result<(Expr, Vec<Group>), Error> {
    let mut branches = Vec::new();
    let (mut all_groups, definitions) = (Vec::new(), definitions(options)?);
    for (index, pattern) in patterns.iter().enumerate() {
        let options = options.per_pattern.get(index).unwrap_or(options);
        let hir =
            parse_with(pattern, options, &definitions).map_err(|error| error.in_pattern(index))?;
        let expr = lower(&hir, classes);
        if expr.nfa_size() > limits::NFA_STATES {
            return Err(Error::nfa_too_large().showing(pattern).in_pattern(index));
        }
        branches.push(match kind {
            _ if kind.is_set() => Expr::concat([expr, Expr::Accept(index as u32)]),
            Kind::WholeRegex => {
                Expr::concat([Expr::Look(Look::Start), expr, Expr::Look(Look::End)])
            }
            _ => expr,
        });
        if !kind.is_set() {
            all_groups = groups(&hir);
        }
    }
    Ok((Expr::alternation(branches), all_groups))
}

/// Whether the symbols should be characters. Bytes are faster where their
/// automaton is about as small.
fn reads_chars(
    expr: &Expr,
    classes: &Classes,
    looks: LookSet,
    exact: Option<&Expr>,
    options: &Options,
) -> bool {
    // An empty match can fall inside a character. Over bytes it must be found, and in text it must not.
    let inside = match exact {
        Some(exact) if options.bytes => matches_inside_character(exact),
        Some(_) => expr.is_nullable(),
        None => {
            expr.is_nullable()
                && HOLD_INSIDE_CHARACTER
                    .iter()
                    .any(|&look| looks.contains(look))
        }
    };
    if inside {
        return !options.bytes;
    }
    let classes = classes.all();
    classes.iter().all(|class| !class.raw)
        && (looks.contains_word_unicode() || !classes.iter().all(Class::is_simple))
}
