//! Which loops each operation calls, and on which tables.

use const_dfa_engine::tables::Rescans;

use super::dfa::{Table, Tables};
use super::{fast_paths, groups, nfa, scanner, shapes, variants};
use crate::description::{Value, fields};
use crate::options::Kind;
use crate::pattern::Pattern;
use crate::plan::{Job, Machine, Plan, Route, Start};

struct Layout<'a> {
    plan: &'a Plan,
    tables: Tables<'a>,
    fallback: Option<Value>,
    prefilter: Option<Value>,
    shapes: Option<Value>,
    locators: [Option<Value>; 2],
}

/// A `Machine`, and the module of the loops for its DFA.
type Runnable = (Value, &'static str);

pub(crate) fn layout(pattern: &Pattern, plan: &Plan, kind: Kind) -> Value {
    let tables = Tables::new(pattern, plan.compact);
    let prefilter = plan.prefilter.as_ref();
    let verifier = plan.verifier.as_ref().map(|machine| {
        let Table { value, module, .. } = tables.dfa(machine, None);
        let fields = fields![dfa: value, fast: fast_paths::describe(machine, None, plan.isa)];
        let machine = Value::of("Machine", fields).named("REST");
        Value::of(
            "Verifier",
            fields![machine: machine, run: Value::Path(module, "search_chunk")],
        )
        .named("VERIFIER")
    });
    let layout = Layout {
        plan,
        fallback: (plan.simulation.as_ref())
            .map(|nfa| nfa::describe(nfa, pattern, &tables).named("NFA")),
        prefilter: prefilter.map(|prefilter| {
            super::prefilter::describe(prefilter, verifier, plan.isa).named("PREFILTER")
        }),
        shapes: (plan.shapes.as_ref()).map(|fixed| shapes::describe(fixed).named("SHAPES")),
        locators: [(0, "LOCATOR"), (1, "TOKEN_LOCATOR")].map(|(index, name)| {
            let (tagged, machine) = plan.locators[index].as_ref()?;
            Some(groups::locator(tagged, machine, plan, pattern, &tables).named(name))
        }),
        tables,
    };
    match kind {
        Kind::Regex | Kind::WholeRegex => layout.regex(pattern),
        Kind::Set => layout.set(),
        Kind::Lexer => variants::lexer(
            plan,
            &layout.tables,
            layout.machine("LONGEST", Job::Anchored),
        ),
        Kind::Choice => variants::choice(
            layout.machine("SEARCH", Job::Search),
            layout.machine("LONGEST", Job::Anchored),
        ),
        Kind::Groups => variants::groups(&groups::call(
            plan,
            pattern,
            &layout.tables,
            None,
            Value::Absent,
        )),
        Kind::Stream | Kind::SearchStream => layout.stream(kind == Kind::SearchStream),
    }
}

impl Layout<'_> {
    fn regex(&self, pattern: &Pattern) -> Value {
        let route = self.plan.route;
        let full = self.machine("FULL", Job::Full);
        let (machine, walk) = (full.0.clone(), self.walk(Job::Full, full.1));
        let is_full_match = match &self.shapes {
            Some(shapes) => Value::Call(
                "",
                "decide_by_shapes",
                fields![shapes: shapes.clone(), machine: machine, loop: walk],
            ),
            None => Value::Call("", "decide", fields![machine: machine, loop: walk]),
        }
        .named("is_full_match");
        let (exists, is_match) = match route {
            Route::Whole => (full.0.clone(), is_full_match.clone()),
            _ => self.is_match(),
        };

        let whole = Value::Call("", "whole", fields![is_full_match: is_full_match.clone()]);
        let anchored = matches!(route, Route::Search | Route::Prefix)
            .then(|| self.machine("ANCHORED", Job::Anchored));
        let prefix = match &anchored {
            Some((machine, module)) => Value::Call(
                "",
                if route == Route::Prefix {
                    "search"
                } else {
                    "prefix"
                },
                fields![machine: machine.clone(), loop: Value::Path(module, "scan")],
            ),
            None => whole,
        };
        let (finds, find) = match (route, anchored) {
            (Route::Search, Some(anchored)) => self.search(anchored),
            (Route::Suffix, _) => {
                let machine = self.machine("SUFFIX", Job::Reverse).0;
                (
                    machine.clone(),
                    Value::Call("", "suffix", fields![machine: machine]),
                )
            }
            (_, anchored) => (
                anchored.map_or(full.0.clone(), |anchored| anchored.0),
                prefix.clone(),
            ),
        };
        let find = find.named("find");
        let prefix = if matches!(route, Route::Prefix | Route::Whole) {
            find.clone()
        } else {
            prefix.named("find_prefix")
        };
        let eager = self
            .plan
            .prefilter
            .as_ref()
            .is_some_and(|prefilter| !prefilter.late);
        let prefilter = self.prefilter.clone().filter(|_| eager);
        let captures = groups::call(self.plan, pattern, &self.tables, prefilter, find.clone());
        Value::of(
            "RegexOperations",
            fields![
                is_match: is_match,
                is_full_match: is_full_match,
                find: find,
                window: scanner::window(self.plan, &self.tables),
                find_prefix: prefix,
                captures: captures.named("captures"),
                constants: Value::of("Constants", fields![is_match: exists, is_full_match: full.0, find: finds]),
            ],
        )
    }

    /// The machine and the call.
    fn search(&self, (anchored, anchored_module): Runnable) -> (Value, Value) {
        let (machine, module) = self.machine("SEARCH", Job::Search);
        let verifies = self
            .plan
            .shapes
            .as_ref()
            .is_some_and(|shapes| shapes.verifies);
        let (function, mut arguments) = match self.shapes.clone() {
            Some(shapes) if verifies => ("search_by_shapes", fields![shapes: shapes]),
            _ if self.plan.guesses() => (
                "search_by_guess",
                fields![anchored: anchored, anchored_loop: Value::Path(anchored_module, "scan")],
            ),
            _ => ("search", Vec::new()),
        };
        arguments.extend(fields![machine: machine.clone(), loop: Value::Path(module, "scan")]);
        (machine, Value::Call("", function, arguments))
    }

    fn set(&self) -> Value {
        let call = |function, (machine, module): Runnable| {
            Value::Call(
                "",
                function,
                fields![machine: machine, loop: Value::Path(module, "scan")],
            )
        };
        let (overlapping, module) = self.machine("OVERLAPPING", Job::Overlapping);
        Value::of(
            "SetOperations",
            fields![
                is_match: self.is_match().1,
                matches: Value::Call(module, "matches", fields![machine: overlapping]).named("matches"),
                find_iter: call("search", self.machine("SEARCH", Job::Search)).named("find_iter"),
                tokens: call("token", self.machine("LONGEST", Job::Anchored)).named("tokens"),
                batch: scanner::batch(self.plan, &self.tables),
            ],
        )
    }

    fn stream(&self, searches: bool) -> Value {
        let (machine, module) =
            self.machine("STREAM", if searches { Job::Search } else { Job::Full });
        let (function, run) = match searches {
            true => ("feed_search", Value::Path(module, "search_chunk")),
            false => ("feed_whole", self.walk(Job::Full, module)),
        };
        let feed = Value::Call("", function, fields![machine: machine, loop: run]);
        Value::of("StreamOperations", fields![feed: feed.named("feed")])
    }

    /// The machine and the function.
    fn is_match(&self) -> (Value, Value) {
        let (machine, module) = self.machine("EXISTS", Job::Exists);
        let (function, run) = match self.plan.machine(Job::Exists) {
            _ if self.plan.route == Route::Suffix => ("decide_backwards", Value::Absent),
            Some(exists) if !exists.dfa.is_partial() => ("decide", self.walk(Job::Exists, module)),
            _ => ("decide_by_search", Value::Path(module, "scan")),
        };
        let mut arguments = fields![machine: machine.clone(), loop: run];
        arguments.retain(|argument| argument.1 != Value::Absent);
        let call = Value::Call("", function, arguments);
        (machine, call.named("is_match"))
    }

    fn walk(&self, job: Job, module: &'static str) -> Value {
        Value::Path(
            module,
            match self.plan.machine(job).map(|machine| &machine.strides) {
                Some(strides) if !strides.shifts.is_empty() => "by_shift",
                Some(strides) if !strides.pairs.is_empty() => "by_pairs",
                _ => "walk",
            },
        )
    }

    fn table(&self, job: Job) -> Table {
        match self.plan.machine(job) {
            Some(machine) => self.tables.dfa(machine, None),
            None => Table::absent(),
        }
    }

    fn machine(&self, name: &'static str, job: Job) -> Runnable {
        let (plan, length) = (self.plan, self.plan.length);
        let reverse = |job| {
            let Table { value, module, .. } = self.table(job);
            let dfa = if value == Value::Absent {
                Value::of("Dfa", Vec::new())
            } else {
                value
            };
            Value::of(
                "Reverse",
                fields![dfa: dfa, run: Value::Path(module, "reverse")],
            )
        };
        let suffix = job == Job::Reverse || (job == Job::Exists && plan.route == Route::Suffix);
        let forward = plan.machine(job).filter(|_| !suffix);
        let table = if suffix {
            Table::absent()
        } else {
            self.table(job)
        };
        let semantics = match job {
            _ if suffix => "Suffix",
            Job::Full => "Full",
            Job::Exists => "Any",
            Job::Anchored if plan.is_set => "Longest",
            _ => "First",
        };
        let reverses = job == Job::Search && plan.start == Start::Reverse;
        let complete = |job| {
            plan.machine(job)
                .is_some_and(|machine| !machine.dfa.is_partial())
        };
        let simulates = !complete(job) || (reverses && !complete(Job::Reverse));
        let fast = forward.and_then(|machine| {
            let prefilter = self
                .prefilter
                .clone()
                .zip(plan.prefilter.as_ref())
                .filter(|_| machine.filtered);
            fast_paths::describe(machine, prefilter, plan.isa)
        });
        // Only a full match has no room for other text, and only a search needs its start.
        let bounded = (job == Job::Full && !plan.compact)
            || (job == Job::Search && plan.start == Start::Length);
        let rescans = match (job, plan.rescans) {
            (Job::Search, [search, _]) => search,
            (Job::Anchored, [_, tokens]) if plan.is_set => tokens,
            (Job::Anchored, [Rescans::InNfa, _]) => Rescans::InNfa,
            (Job::Anchored, [Rescans::InDfa, _]) if plan.guesses() => Rescans::InGuess,
            _ => Rescans::Never,
        };
        let fields = fields![
            dfa: table.value,
            fast: Value::from(fast).host_only(),
            semantics: Value::Path("", semantics).unless(semantics == "First"),
            anchored: matches!(job, Job::Full | Job::Anchored) || plan.route == Route::Prefix,
            inlined: !plan.compact && forward.is_some() && match job {
                Job::Search => !plan.guesses(),
                Job::Anchored => plan.route == Route::Prefix || plan.guesses(),
                Job::Exists => plan.route == Route::Prefix && complete(job),
                _ => false,
            },
            filtered_from: forward.filter(|machine| machine.filtered).map_or(0, |machine| machine.strides.quick_len()),
            bytes: !plan.text,
            min_len: Value::from(length.min).unless((plan.compact && !bounded) || (plan.is_set && job == Job::Anchored)),
            max_len: Value::Number(length.max).unless(!bounded || length.max == usize::MAX),
            reverse: (suffix || reverses).then(|| reverse(if suffix { job } else { Job::Reverse })),
            locator: match job {
                Job::Anchored if plan.is_set => self.locators[1].clone(),
                Job::Anchored if plan.overhangs => self.locators[0].clone(),
                Job::Search => self.locators[0].clone(),
                _ => None,
            },
            rescans: match rescans { Rescans::Never => Value::Absent, Rescans::InDfa => Value::Path("", "InDfa"), Rescans::InNfa => Value::Path("", "InNfa"), Rescans::InGuess => Value::Path("", "InGuess") },
            labelled: plan.is_set && matches!(job, Job::Search | Job::Anchored),
            patterns: Value::array(&forward.filter(|_| plan.is_set && job != Job::Exists).map(patterns).unwrap_or_default()),
            fallback: self.fallback.clone().filter(|_| simulates),
        ];
        (
            Value::of("Machine", fields).named(name),
            if suffix { "" } else { table.module },
        )
    }
}

/// What each matching state of a set stands for.
fn patterns(machine: &Machine) -> Vec<u32> {
    let dfa = &machine.dfa;
    let labels = dfa.roles.iter().filter_map(|role| role.label());
    if machine.job != Job::Overlapping {
        return labels
            .map(|label| dfa.patterns[label as usize][0])
            .collect();
    }
    let mut table: Vec<u32> = labels.collect();
    let mut places = vec![None; dfa.patterns.len()];
    for index in 0..table.len() {
        let label = table[index] as usize;
        table[index] = *places[label].get_or_insert_with(|| {
            let place = table.len() as u32;
            table.push((2 * dfa.patterns[label].len() + label % 2) as u32);
            table.extend(&dfa.patterns[label]);
            place
        });
    }
    table
}
