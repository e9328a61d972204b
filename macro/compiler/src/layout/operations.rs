//! The handle of each operation: its table, and the engine's function for it.

use super::dfa::Tables;
use super::machine::Machines;
use super::{groups, scanner};
use crate::description::{Function, Value, fields};
use crate::options::Kind;
use crate::pattern::Pattern;
use crate::plan::{Job, Plan, Search};

struct Layout<'a> {
    plan: &'a Plan,
    /// Each search, with its machine.
    searches: Vec<(&'a Search, Value)>,
    machines: Machines<'a>,
}

/// `rules` are the pattern's branches, if its search is taken apart.
pub(crate) fn layout(pattern: &Pattern, plan: &Plan, rules: Option<Value>) -> Value {
    let mut layout = Layout {
        plan,
        searches: Vec::new(),
        machines: Machines::new(Tables::new(pattern, plan), rules),
    };
    for search in &plan.searches {
        let anchored = layout.search(Job::Anchored).map(|(_, machine)| machine);
        let machine = layout.machines.describe(search, anchored);
        layout.searches.push((search, machine));
    }
    let handle = |function, name, job| layout.handle(function, name, job);
    match plan.kind {
        Kind::Regex | Kind::WholeRegex => layout.regex(Job::of_find(pattern)),
        Kind::Set => Value::Record(
            "SetOperations",
            fields![
                is_match: handle(Function::IsMatch, "is_match", Job::Exists),
                matches: handle(Function::Matches, "matches", Job::Overlapping),
                first_match: None,
                find_iter: layout.finder(Function::Find, "find_iter", Job::Search),
                tokens: layout.lexer(),
            ],
        ),
        Kind::Lexer => layout.lexer(),
        Kind::Choice => Value::Record(
            "ChoiceOperations",
            fields![
                find_iter: layout.finder(Function::Find, "find_iter", Job::Search),
                token: handle(Function::Find, "token", Job::Longest),
            ],
        ),
        Kind::Groups => {
            groups::describe(&layout.machines, None).handle(Function::Captures, "groups")
        }
        Kind::Rule => {
            let machine = layout
                .search(Job::Search)
                .map(|(_, machine)| machine.clone());
            groups::describe(&layout.machines, machine)
        }
        Kind::Stream => handle(Function::Feed, "feed", Job::Full),
        Kind::SearchStream => handle(Function::Feed, "feed", Job::Earliest),
    }
}

impl Layout<'_> {
    fn regex(&self, find: Job) -> Value {
        // A full match is only a check, which is over in about the time of a call.
        let search = if find == Job::Full {
            Function::ShortFind
        } else {
            Function::Find
        };
        let is_full_match = self.handle(Function::IsMatch, "is_full_match", Job::Full);
        let find_prefix = match find {
            Job::Search => self.handle(Function::Find, "find_prefix", Job::Anchored),
            Job::Suffix => self.handle(Function::Find, "find_prefix", Job::Full),
            _ => self.handle(search, "find", find),
        };
        let machine = self.search(find).map(|(_, machine)| machine.clone());
        let function = match self.plan.groups.are_tracked() {
            true => Function::Captures,
            false => Function::FixedCaptures,
        };
        let captures = groups::describe(&self.machines, machine).handle(function, "captures");
        let table = |job| self.search(job).map_or(Value::Absent, |it| it.1.clone());
        let constants = fields![
            is_match: table(if find == Job::Full { Job::Full } else { Job::Exists }),
            is_full_match: table(Job::Full),
            find: table(find),
        ];
        let window = scanner::describe(&self.machines.tables);
        Value::Record(
            "RegexOperations",
            fields![
                is_match: match find {
                    Job::Full => is_full_match.clone(),
                    _ => self.handle(Function::IsMatch, "is_match", Job::Exists),
                },
                is_full_match: is_full_match,
                find: self.finder(search, "find", find),
                window: Value::from(window.map(|it| it.handle(Function::ReadWindow, "window"))).host_only(),
                find_prefix: find_prefix,
                captures: Value::Record("Capturer", fields![plain: captures, with_memo: self.with_memo(find)]),
                constants: Value::Record("Constants", constants),
            ],
        )
    }

    fn lexer(&self) -> Value {
        let shortcut = self.plan.shortcut.clone().map(Value::Shortcut);
        let is_open = || self.handle(Function::IsOpen, "is_open", Job::Longest);
        Value::Record(
            "LexerOperations",
            fields![
                token: self.finder(Function::ShortFind, "token", Job::Longest),
                shortcut: Value::from(shortcut).host_only(),
                is_open: (self.plan.kind == Kind::Lexer).then(is_open),
            ],
        )
    }

    fn search(&self, job: Job) -> Option<&(&Search, Value)> {
        self.searches.iter().find(|(search, _)| search.job == job)
    }

    fn handle(&self, function: Function, name: &'static str, job: Job) -> Value {
        let machine = self.search(job).map(|(_, machine)| machine.clone());
        machine.map_or(Value::Absent, |machine| machine.handle(function, name))
    }

    fn finder(&self, function: Function, name: &'static str, job: Job) -> Value {
        let plain = self.handle(function, name, job);
        Value::Record(
            "Finder",
            fields![plain: plain, with_memo: self.with_memo(job)],
        )
    }

    fn with_memo(&self, job: Job) -> Option<Value> {
        let name = match job {
            Job::Longest => "token_with_memo",
            _ => "find_with_memo",
        };
        (self.search(job)?.0.overruns).then(|| self.handle(Function::FindWithMemo, name, job))
    }
}
