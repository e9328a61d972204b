//! The one description of a compiled pattern. The macro writes it out as Rust,
//! and a tool that compiles in process hands it to the runtime's `load`.

use std::sync::Arc;

use const_dfa_engine::tables::Description;

/// Names with their values.
pub type Fields = Vec<(&'static str, Value)>;

/// A table, a call or a part of one, by the runtime's names.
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
    /// A variant or a function, in a shape's module unless that is empty.
    Path(&'static str, &'static str),
    /// A struct.
    Struct(&'static str, Fields),
    /// A call of that `Path`, with these arguments before the haystack.
    Call(&'static str, &'static str, Fields),
    /// An optional table that is there.
    Some(Box<Value>),
    /// A value that a microcontroller goes without.
    HostOnly(Box<Value>),
    /// A struct or a call under a name, which several values may share.
    Item(&'static str, Arc<Value>),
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
            Value::Some(inner) | Value::HostOnly(inner) => inner.bare(),
            Value::Item(_, inner) => inner.bare(),
            _ => self,
        }
    }

    /// A struct's fields, or a call's arguments.
    pub fn fields(&self) -> &[(&'static str, Value)] {
        match self.bare() {
            Value::Struct(_, fields) | Value::Call(_, _, fields) => fields,
            _ => &[],
        }
    }

    /// The different byte strings in it.
    pub fn tables(&self) -> Vec<&[u8]> {
        let (mut tables, mut pending): (Vec<&[u8]>, _) = (Vec::new(), vec![self]);
        while let Some(value) = pending.pop() {
            let mut fields = value.fields();
            while let [(_, field), rest @ ..] = fields {
                match field.bare() {
                    Value::Bytes(_, bytes) if !tables.contains(&bytes.as_slice()) => {
                        tables.push(bytes)
                    }
                    parent @ (Value::Struct(..) | Value::Call(..)) => pending.push(parent),
                    _ => {}
                }
                fields = rest;
            }
        }
        tables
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

/// A value for the runtime's `load`, and what gives its byte strings a lasting place.
/// All else that is loaded is leaked.
#[derive(Clone, Copy)]
pub struct Loadable<'a>(pub &'a Value, pub &'a dyn Fn(&[u8]) -> &'static [u8]);

impl Description for Loadable<'_> {
    fn field(self, name: &str) -> Option<Self> {
        let field = self.0.fields().iter().find(|field| field.0 == name)?;
        Some(Loadable(&field.1, self.1))
    }

    fn fields(self) -> usize {
        self.0.fields().len()
    }

    fn path(self) -> (&'static str, &'static str) {
        match *self.0.bare() {
            Value::Path(module, name) | Value::Call(module, name, _) => (module, name),
            Value::Bytes(Some(name), _) | Value::Struct(name, _) => ("", name),
            _ => ("", ""),
        }
    }

    fn number(self) -> Option<usize> {
        match self.0 {
            Value::Number(number) => Some(*number),
            other => (*other == Value::True).then_some(1),
        }
    }

    fn bytes(self) -> Option<&'static [u8]> {
        match self.0.bare() {
            Value::Bytes(_, bytes) => Some(self.1(bytes)),
            _ => None,
        }
    }

    fn keep<T: Sync>(self, value: T) -> &'static T {
        Box::leak(Box::new(value))
    }
}
