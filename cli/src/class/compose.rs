//! Spells a large set with named classes, as in `[\w--[\d_]]`.
//!
//! The names cut the characters into regions. The regions that are mostly in the
//! set are covered with a few intersections of names, as one simplifies a Boolean
//! function. What that gets wrong is listed range by range, so the result is exact.

use super::Set;

/// A bit of a `u32` stands for each.
const MOST_NAMES: usize = 32;

pub(super) struct Vocabulary {
    names: Vec<(String, Set)>,
    /// Each region, after the names that hold it.
    regions: Vec<(u32, Set)>,
}

/// The regions that agree with `inside` about the names in `asked`.
#[derive(Clone, Copy)]
struct Term {
    asked: u32,
    inside: u32,
}

impl Term {
    fn covers(self, region: u32) -> bool {
        (self.inside ^ region) & self.asked == 0
    }
}

impl Vocabulary {
    pub fn new(source: &str) -> Vocabulary {
        let mut names: Vec<(String, Set)> = Vec::new();
        for name in [r"\w", r"\d", r"\s"]
            .map(String::from)
            .into_iter()
            .chain(properties(source))
        {
            if names.len() < MOST_NAMES && names.iter().all(|known| known.0 != name) {
                names.extend(Set::parse(&name).map(|set| (name, set)));
            }
        }
        let mut regions = vec![(0, Set::all(false))];
        for (bit, (_, named)) in names.iter().enumerate() {
            let halves = regions.iter().flat_map(|(bits, region)| {
                [
                    (bits | 1 << bit, region.and(named)),
                    (*bits, region.minus(named)),
                ]
            });
            regions = halves.filter(|(_, half)| !half.is_empty()).collect();
        }
        Vocabulary { names, regions }
    }

    /// Ways to write `set`, whose complement is `others`. `list` writes ranges.
    pub fn names(&self, set: &Set, others: &Set, list: fn(&Set) -> String) -> Vec<String> {
        let mut names = vec![self.compose(set, list)];
        let opposite = self.compose(others, list);
        // A double negative such as `[^\Wx]` is short, but hard to read.
        if !["[^", r"\W", r"\D", r"\S", r"\P"]
            .iter()
            .any(|not| opposite.contains(not))
        {
            names.extend(opposite.strip_prefix('[').map(|rest| format!("[^{rest}")));
        }
        for (name, named) in &self.names {
            let mut folded = named.clone();
            folded.fold_case();
            if folded == *set {
                names.push(format!("(?i:{name})"));
            } else if folded == *others {
                names.push(format!("(?i:[^{name}])"));
            }
        }
        names
    }

    fn compose(&self, set: &Set, list: fn(&Set) -> String) -> String {
        let (taken, left): (Vec<_>, Vec<_>) = self.regions.iter().partition(|(_, region)| {
            region.minus(set).ranges().len() < region.and(set).ranges().len()
        });
        let covered = Set::union(taken.iter().map(|region| &region.1));
        let (added, removed) = (list(&set.minus(&covered)), list(&covered.minus(set)));
        let bits = |regions: Vec<&(u32, Set)>| regions.iter().map(|r| r.0).collect::<Vec<_>>();
        let terms = self.cover(&bits(taken), &bits(left));
        if let ([term], "") = (&terms[..], &*added) {
            return self.write(*term, &removed);
        }
        let terms: String = terms.iter().map(|&term| self.write(term, "")).collect();
        match &*removed {
            "" => format!("[{terms}{added}]"),
            _ => format!("[{terms}{added}--[{removed}]]"),
        }
    }

    /// Terms that cover all of `taken` and none of `left`.
    fn cover(&self, taken: &[u32], left: &[u32]) -> Vec<Term> {
        let mut terms: Vec<Term> = Vec::new();
        for &inside in taken {
            if terms.iter().any(|term| term.covers(inside)) {
                continue;
            }
            let mut term = Term {
                asked: u32::MAX,
                inside,
            };
            // Exclusions go first, since a name that holds the set says more.
            let mut bits: Vec<u32> = (0..MOST_NAMES).map(|bit| 1 << bit).collect();
            bits.sort_by_key(|bit| inside & bit != 0);
            for bit in bits {
                let wider = Term {
                    asked: term.asked & !bit,
                    inside,
                };
                if !left.iter().any(|&region| wider.covers(region)) {
                    term = wider;
                }
            }
            terms.push(term);
        }
        for index in (0..terms.len()).rev() {
            let term = terms.remove(index);
            if !taken
                .iter()
                .all(|&region| terms.iter().any(|term| term.covers(region)))
            {
                terms.insert(index, term);
            }
        }
        terms
    }

    /// A term, less the ranges in `removed`.
    fn write(&self, term: Term, removed: &str) -> String {
        let names = |bits: u32| -> Vec<&str> {
            let all = self.names.iter().enumerate();
            all.filter(|(bit, _)| bits >> bit & 1 == 1)
                .map(|(_, name)| &*name.0)
                .collect()
        };
        let (inside, outside) = (
            names(term.asked & term.inside),
            names(term.asked & !term.inside),
        );
        let excluded = outside.concat() + removed;
        match (&inside[..], &outside[..], removed) {
            ([], [], "") => r"[\s\S]".into(),
            ([name], [], "") => (*name).into(),
            ([], [name], "") => name[..2].to_uppercase() + &name[2..],
            ([], ..) => format!("[^{excluded}]"),
            (_, [], "") => format!("[{}]", inside.join("&&")),
            (_, [name], "") => format!("[{}--{name}]", inside.join("&&")),
            _ => format!("[{}--[{excluded}]]", inside.join("&&")),
        }
    }
}

/// Each `\pL` and `\p{..}` that `source` seems to hold. A false one does no harm.
fn properties(source: &str) -> impl Iterator<Item = String> {
    source.split('\\').filter_map(|escape| {
        let rest = escape.strip_prefix(['p', 'P'])?;
        let name = match rest.starts_with('{') {
            true => &rest[..=rest.find('}')?],
            false => rest.get(..1)?,
        };
        Some(format!(r"\p{}", name.replace(char::is_whitespace, "")))
    })
}
