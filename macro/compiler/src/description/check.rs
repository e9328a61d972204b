//! Builds the engine's tables from a description, which verifies every index that the loops trust.

use std::any::Any;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::mem::MaybeUninit;

use const_dfa_engine::tables::{Description, Groups, Machine, Scanner};

use super::Value;

/// What gives a byte string a lasting place.
pub type Place<'a> = &'a dyn Fn(&[u8]) -> &'static [u8];

impl Value {
    /// Whether the engine accepts every table. If not, the compiler has a bug.
    ///
    /// The engine's tables borrow for `'static`, so a copy of them is leaked. That is a few
    /// kilobytes for most patterns, in a compiler that soon exits.
    pub fn is_valid(&self) -> bool {
        Loader::<false>::new(&|bytes| bytes.to_vec().leak()).accepts(self)
    }
}

/// What the tables of one description share while they are built. Unless it `RUNS`, they are only checked.
pub(crate) struct Loader<'a, const RUNS: bool> {
    place: Place<'a>,
    built: RefCell<BTreeMap<*const Value, &'static dyn Any>>,
}

impl<'a, const RUNS: bool> Loader<'a, RUNS> {
    pub fn new(place: Place<'a>) -> Self {
        let built = RefCell::default();
        Loader { place, built }
    }

    #[cfg(feature = "load")]
    pub fn of(&'a self, value: &'a Value) -> impl Description + 'a {
        let value = value.bare();
        Node {
            loader: self,
            value,
        }
    }

    fn accepts(&self, value: &Value) -> bool {
        let node = Node {
            loader: self,
            value: value.bare(),
        };
        if let Value::OnHost(_, both) = value {
            return both.iter().all(|value| self.accepts(value));
        }
        match node.value {
            Value::Absent | Value::Shortcut(_) => true,
            Value::Record(_, fields) => fields.iter().all(|(_, field)| self.accepts(field)),
            Value::List(..) => node.list(Groups::checked).is_some(),
            Value::Struct("Groups", _) => Groups::checked(node).is_some(),
            Value::Struct("Scanner", _) => Scanner::checked(node).is_some(),
            _ => Machine::checked(node).is_some(),
        }
    }
}

#[derive(Clone, Copy)]
struct Node<'a, const RUNS: bool> {
    loader: &'a Loader<'a, RUNS>,
    value: &'a Value,
}

impl<const RUNS: bool> Description for Node<'_, RUNS> {
    const RUNS: bool = RUNS;

    fn field(self, name: &str) -> Option<Self> {
        let mut fields = self.value.fields();
        while let [(known, value), rest @ ..] = fields {
            if *known == name && !matches!(value, Value::Absent) {
                let value = value.bare();
                return Some(Node { value, ..self });
            }
            fields = rest;
        }
        None
    }

    fn fields(self) -> usize {
        self.value.fields().len()
    }

    fn name(self) -> &'static str {
        match *self.value {
            Value::Name(name) | Value::Bytes(Some(name), _) | Value::Struct(name, _) => name,
            _ => "",
        }
    }

    fn number(self) -> Option<usize> {
        match self.value {
            Value::Number(number) => Some(*number),
            other => (*other == Value::True).then_some(1),
        }
    }

    fn bytes(self) -> Option<&'static [u8]> {
        match self.value {
            Value::Bytes(_, bytes) => Some((self.loader.place)(bytes)),
            _ => None,
        }
    }

    fn room<T>(self) -> &'static mut MaybeUninit<T> {
        Box::leak(Box::new_uninit())
    }

    fn list<T>(self, load: impl Fn(Self) -> Option<T>) -> Option<&'static [T]> {
        let Value::List(_, items) = self.value else {
            return None;
        };
        let items = items.iter().map(|item| {
            load(Node {
                value: item.bare(),
                ..self
            })
        });
        Some(items.collect::<Option<Vec<T>>>()?.leak())
    }

    fn once<T>(self, load: impl FnOnce() -> Option<&'static T>) -> Option<&'static T> {
        let (built, key) = (&self.loader.built, std::ptr::from_ref(self.value));
        let known = built.borrow().get(&key).copied();
        known.and_then(<dyn Any>::downcast_ref).or_else(|| {
            let table = load()?;
            built.borrow_mut().insert(key, table);
            Some(table)
        })
    }
}
