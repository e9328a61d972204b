//! The one description of a compiled pattern. The macro writes it out as Rust,
//! and a tool that compiles in process hands it to `load`.

mod check;

use std::collections::BTreeSet;
use std::sync::Arc;

#[cfg(feature = "load")]
pub(crate) use check::Loader;
pub use check::Place;

use crate::lexer::Shortcut;

/// Names with their values.
pub type Fields = Vec<(&'static str, Value)>;

/// A table, a handle or a part of one, by the runtime's names.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A field that keeps its empty value.
    Absent,
    /// A `usize`.
    Number(usize),
    /// A `bool` that is set.
    True,
    /// A byte string, alone or in the named variant of `Array`.
    Bytes(Option<&'static str>, Vec<u8>),
    /// A variant or a function.
    Name(&'static str),
    /// One of the engine's tables, with the fields that are not empty.
    Struct(&'static str, Fields),
    /// A plain struct of handles. An absent field is `None`.
    Record(&'static str, Fields),
    /// Tables of the named type, each of which has its own names.
    List(&'static str, Arc<[Value]>),
    /// An operation's handle: the function to compile for a table, under this name.
    Handle(Function, &'static str, Box<Value>),
    /// A lexer's shortcut, which only an expansion can run.
    Shortcut(Arc<Shortcut>),
    /// An optional table that is there.
    Some(Box<Value>),
    /// A value that a microcontroller goes without.
    HostOnly(Box<Value>),
    /// On a host, the named field of the first value, which is a record. Elsewhere the second value.
    OnHost(&'static str, Box<[Value; 2]>),
    /// A table under a name, which several values may share.
    Item(&'static str, Arc<Value>),
}

/// The engine's general functions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[expect(missing_docs, reason = "the engine documents each")]
pub enum Function {
    IsMatch,
    Find,
    /// `Find`, for a search that is over in about the time of a call.
    ShortFind,
    FindWithMemo,
    Captures,
    /// `Captures`, where all the groups are at fixed offsets.
    FixedCaptures,
    Matches,
    ReadWindow,
    IsOpen,
    Feed,
}

impl Function {
    /// The name of the engine's function for this table. Where the table's strategy has one of its
    /// own, that spares the optimiser a copy of all the others.
    pub fn general(self, table: &Value) -> &'static str {
        let field = |name| {
            table
                .fields()
                .iter()
                .find(|it| it.0 == name)
                .map(|it| &it.1)
        };
        match (self, field("strategy")) {
            (Function::IsMatch, Some(Value::Name("Accept"))) => "accept",
            (Function::IsMatch, _) => "is_match",
            (Function::Find | Function::ShortFind, None) => {
                match field("attempt").or(field("shapes")) {
                    Some(_) => "find_with_attempts",
                    None => "find_without_attempts",
                }
            }
            (Function::Find | Function::ShortFind, _) => "find",
            (Function::FindWithMemo, _) => "find_with_memo",
            (Function::Captures, _) => "captures",
            (Function::FixedCaptures, _) => "fixed_captures",
            (Function::Matches, _) => "matches",
            (Function::ReadWindow, _) => "read_window",
            (Function::IsOpen, _) => "token_is_open",
            (Function::Feed, _) => "feed",
        }
    }
}

impl Value {
    /// The struct of those fields that are there.
    pub(crate) fn of(name: &'static str, mut fields: Fields) -> Value {
        fields.retain(|field| !matches!(field.1, Value::Absent));
        Value::Struct(name, fields)
    }

    /// Little-endian, in the narrowest entries that hold the values.
    pub(crate) fn array(values: &[u32]) -> Value {
        let (mut all, mut index) = (0, 0);
        while index < values.len() {
            all |= values[index];
            index += 1;
        }
        let width = entry_width(all as usize);
        let variant = ["U8", "U16", "U32"][width / 2];
        Value::Bytes(Some(variant), little_endian(values, width)).unless(values.is_empty())
    }

    pub(crate) fn named(self, name: &'static str) -> Value {
        Value::Item(name, Arc::new(self))
    }

    pub(crate) fn handle(self, function: Function, name: &'static str) -> Value {
        Value::Handle(function, name, Box::new(self))
    }

    pub(crate) fn unless(self, absent: bool) -> Value {
        if absent { Value::Absent } else { self }
    }

    pub(crate) fn host_only(self) -> Value {
        match self {
            Value::Absent => self,
            _ => Value::HostOnly(Box::new(self)),
        }
    }

    /// The value inside its name and its wrappers.
    pub fn bare(&self) -> &Value {
        match self {
            Value::Some(inner) | Value::HostOnly(inner) | Value::Handle(.., inner) => inner.bare(),
            Value::Item(_, inner) => inner.bare(),
            Value::OnHost(name, both) => {
                let field = both[0].fields().iter().find(|field| field.0 == *name);
                field.map_or(self, |field| field.1.bare())
            }
            _ => self,
        }
    }

    /// A struct's fields.
    pub fn fields(&self) -> &[(&'static str, Value)] {
        match self.bare() {
            Value::Struct(_, fields) | Value::Record(_, fields) => fields,
            _ => &[],
        }
    }

    /// The different byte strings in it.
    pub fn tables(&self) -> Vec<&[u8]> {
        let (mut tables, mut lists, mut pending) = (BTreeSet::new(), BTreeSet::new(), vec![self]);
        while let Some(value) = pending.pop() {
            match value.bare() {
                Value::Bytes(_, bytes) => _ = tables.insert(bytes.as_slice()),
                Value::List(_, items) if lists.insert(items.as_ptr()) => pending.extend(&**items),
                parent => pending.extend(parent.fields().iter().map(|field| &field.1)),
            }
        }
        tables.into_iter().collect()
    }
}

impl From<usize> for Value {
    fn from(number: usize) -> Value {
        Value::Number(number).unless(number == 0)
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Value {
        Value::True.unless(!flag)
    }
}

impl From<Vec<u8>> for Value {
    fn from(bytes: Vec<u8>) -> Value {
        let empty = bytes.is_empty();
        Value::Bytes(None, bytes).unless(empty)
    }
}

impl From<Option<Value>> for Value {
    fn from(table: Option<Value>) -> Value {
        table.map_or(Value::Absent, |table| Value::Some(Box::new(table)))
    }
}

/// `Fields` from `name: value` pairs.
macro_rules! fields {
    ($($name:ident: $value:expr),* $(,)?) => {
        vec![$((stringify!($name), $crate::description::Value::from($value))),*]
    };
}
pub(crate) use fields;

/// The bytes in an entry that can hold `max`.
pub(crate) fn entry_width(max: usize) -> usize {
    match max {
        0..=0xFF => 1,
        0x100..=0xFFFF => 2,
        _ => 4,
    }
}

pub(crate) fn little_endian(values: &[u32], width: usize) -> Vec<u8> {
    let mut bytes = vec![0; values.len() * width];
    let (cells, mut at, log) = (bytes.as_mut_slice(), 0, width / 2);
    while at < cells.len() {
        cells[at] = (values[at >> log] >> ((at & (width - 1)) * 8)) as u8;
        at += 1;
    }
    bytes
}
