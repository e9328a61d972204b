//! One search, as the runtime's `Machine` has it.

use super::dfa::Tables;
use super::{nfa, prefilter, program, shapes, tagged};
use crate::description::{Fields, Value, fields};
use crate::plan::{Job, Plan, Search, Start, Strategy, Table};

/// Bytes that a search reads before it tries a prefilter that was thought too common.
const LATE: usize = 64;

/// Describes machines, and has the tables that they share.
pub(super) struct Machines<'a> {
    pub tables: Tables<'a>,
    pub program: Option<Value>,
    pub simulation: Option<Value>,
    prefilter: Option<Value>,
    shapes: Option<Value>,
    rules: Option<Value>,
}

impl<'a> Machines<'a> {
    pub fn new(tables: Tables<'a>, rules: Option<Value>) -> Self {
        let plan = tables.plan;
        Machines {
            program: (plan.program.as_ref()).map(|it| program::describe(it, &tables)),
            simulation: (plan.simulation.as_ref())
                .map(|it| nfa::describe(it, &tables).named("NFA")),
            prefilter: (plan.prefilter.as_ref())
                .map(|it| prefilter::describe(it, plan.isa).named("PREFILTER")),
            shapes: (plan.shapes.as_ref()).map(|it| shapes::describe(it).named("SHAPES")),
            rules,
            tables,
        }
    }

    /// `anchored` is the machine for attempts, if the plan makes them.
    pub fn describe(&self, search: &Search, anchored: Option<&Value>) -> Value {
        let Tables { plan, pattern, .. } = self.tables;
        let (job, length) = (search.job, pattern.bare.length(&pattern.classes));
        let (name, semantics) = match job {
            Job::Full => ("FULL", "Full"),
            Job::Exists => ("EXISTS", "Any"),
            Job::Search | Job::Suffix | Job::Earliest => ("SEARCH", "First"),
            Job::Anchored => ("ANCHORED", "First"),
            Job::Longest => ("LONGEST", "Longest"),
            Job::Overlapping => ("OVERLAPPING", "First"),
        };
        // Only a full match has no room for other text, and only a search needs its start.
        let bounded = match &search.strategy {
            Strategy::Accept { .. } => job == Job::Full && !plan.compact,
            Strategy::Scan { start, .. } => matches!(start, Start::Length),
            Strategy::ScanBackwards(_) => false,
            Strategy::Backtrack => true,
        };
        // A token's search must be seen to reach the end of a partial text.
        let has_min = (bounded || !plan.compact) && job != Job::Longest;
        let searches =
            matches!(job, Job::Search | Job::Exists) && search.strategy.table().is_none();
        let (rules, decodes) = (
            self.rules.clone().filter(|_| searches),
            pattern.alphabet.decodes,
        );
        let prefilter = plan.prefilter_of(search).filter(|_| rules.is_none());
        let mut fields = fields![
            semantics: Value::Name(semantics).unless(semantics == "First"),
            anchored: search.anchored,
            bytes: plan.bytes,
            starts_outside: plan.bytes && decodes && !search.anchored && pattern.around.is_some(),
            min_len: Value::from(length.min).unless(!has_min),
            max_len: Value::Number(length.max).unless(!bounded || length.max == usize::MAX),
            prefilter: Value::from(prefilter.and(self.prefilter.clone())).host_only(),
            delay: Value::from(LATE).unless(prefilter.is_none_or(|it| !it.late)),
        ];
        fields.extend(match rules {
            Some(_) => fields![strategy: Value::Name("Backtrack"), simulation: rules],
            None => self.strategy(search, anchored),
        });
        Value::of("Machine", fields).named(name)
    }

    fn strategy(&self, search: &Search, anchored: Option<&Value>) -> Fields {
        let (tables, job) = (&self.tables, search.job);
        let shapes = |wanted: bool| Value::from(self.shapes.clone().filter(|_| wanted)).host_only();
        match &search.strategy {
            Strategy::Accept { table, shifts } => fields![
                strategy: Value::Name("Accept"),
                dfa: tables.acceptor(table, job, tables.plan.prefilter_of(search).is_some()),
                shifts: Value::from(shifts.clone()).host_only(),
                shapes: shapes(job == Job::Full),
                pairs: Value::from(pairs(tables.plan, table).filter(|_| job == Job::Full)).host_only(),
            ],
            Strategy::Scan { table, start } => {
                let verifies = job == Job::Search
                    && (tables.plan.shapes.as_ref()).is_some_and(|it| it.verifies);
                let attempt = anchored.filter(|_| job == Job::Search && tables.plan.attempts);
                let mut fields = fields![
                    dfa: tables.forward(table, None).0,
                    shapes: shapes(verifies),
                    attempt: Value::from(attempt.filter(|_| !verifies).cloned()).host_only(),
                    trailing_context: tables.pattern.has_trailing_context(),
                    patterns: Value::array(&patterns(table, job)).unless(!tables.plan.kind.is_set()),
                ];
                fields.extend(match start {
                    Start::Reverse(table) => fields![reverse: Some(tables.reverse(table))],
                    Start::Located(locator) => {
                        fields![locator: Some(tagged::describe(locator, tables))]
                    }
                    Start::Length | Start::Idle => Vec::new(),
                });
                fields
            }
            Strategy::ScanBackwards(table) => {
                fields![strategy: Value::Name("ScanBackwards"), dfa: tables.reverse(table)]
            }
            Strategy::Backtrack => {
                let searches = matches!(job, Job::Search | Job::Exists) && tables.plan.attempts;
                let attempt = anchored.filter(|_| searches).cloned();
                let program = self.program.clone().filter(|_| attempt.is_none());
                fields![
                    strategy: Value::Name("Backtrack"),
                    attempt: Value::from(attempt).host_only(),
                    program: Value::from(program).host_only(),
                    simulation: self.simulation.clone(),
                ]
            }
        }
    }
}

fn pairs(plan: &Plan, table: &Table) -> Option<Value> {
    let pairs = plan.pairs.as_ref()?;
    let fields = fields![
        columns: pairs.columns.clone(),
        width: pairs.width,
        next: pairs.next.clone(),
        height: table.dfa.states(),
    ];
    Some(Value::of("Pairs", fields))
}

/// What each matching state of a set stands for.
fn patterns(table: &Table, job: Job) -> Vec<u32> {
    let dfa = &table.dfa;
    let labels = dfa.roles.iter().filter_map(|role| role.label());
    if job != Job::Overlapping {
        return labels
            .map(|label| dfa.patterns[label as usize][0])
            .collect();
    }
    let mut lists: Vec<u32> = labels.collect();
    let mut places = vec![None; dfa.patterns.len()];
    for index in 0..lists.len() {
        let label = lists[index] as usize;
        lists[index] = *places[label].get_or_insert_with(|| {
            let place = lists.len() as u32;
            lists.push(dfa.patterns[label].len() as u32);
            lists.extend(&dfa.patterns[label]);
            place
        });
    }
    lists
}
