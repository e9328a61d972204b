//! Prints a description as Rust.

use const_dfa_compiler::description::{Function, Value};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

use super::function::specialize;
use super::tokens::{ident, number};
use crate::shortcut;

/// An array this short is written in numbers. A byte string is one token, and builds faster.
const SHORT: usize = 16;

/// The same for a transition table, which is what a reader looks for.
const SHORT_TRANSITIONS: usize = 96;

/// Turns a description into an expression, and collects the items that it names.
#[derive(Default)]
pub(super) struct Printer {
    tables: TokenStream,
    functions: TokenStream,
    defined: Vec<&'static str>,
    /// The long byte strings, with the field that each was first seen in. They get names and go
    /// last, so that they do not hide the tables' structure.
    strings: Vec<(&'static str, Ident, Vec<u8>)>,
    /// The field that is being printed.
    field: &'static str,
    /// In the hundreds of rules of a set, names would only slow the build.
    in_rule: bool,
    /// Whether some table does not fit a 16-bit target.
    too_large: bool,
}

impl Printer {
    /// The tables and the functions.
    pub fn items(&self) -> TokenStream {
        let (tables, functions) = (&self.tables, &self.functions);
        quote!(#tables #functions)
    }

    pub fn strings(&self) -> TokenStream {
        let define = |(_, name, bytes): &(_, Ident, Vec<u8>)| {
            let bytes = Literal::byte_string(bytes);
            quote!(const #name: &[u8] = #bytes;)
        };
        self.strings.iter().map(define).collect()
    }

    pub fn is_too_large(&self) -> bool {
        self.too_large
    }

    pub fn value(&mut self, value: &Value) -> TokenStream {
        match value {
            Value::Absent => quote!(None),
            Value::True => quote!(true),
            Value::Number(small @ ..0x1_0000) => number(*small).into_token_stream(),
            Value::Number(large) => {
                let large = number(*large);
                quote!(saturated(#large))
            }
            Value::Bytes(variant, bytes) => self.bytes(*variant, bytes),
            Value::Name(name) => ident(name).into_token_stream(),
            Value::Struct(name, fields) | Value::Record(name, fields) => {
                let (ty, names) = (ident(name), fields.iter().map(|(name, _)| ident(name)));
                let values: Vec<_> = fields.iter().map(|field| self.field(field)).collect();
                let rest = matches!(value, Value::Struct(..)).then(|| quote!(..#ty::empty()));
                quote!(#ty { #(#names: #values,)* #rest })
            }
            Value::List(_, items) => {
                let blocks: Vec<_> = items
                    .iter()
                    .map(|item| self.in_own_block(item, true))
                    .collect();
                quote!([#(#blocks),*])
            }
            Value::Handle(function, name, table) => {
                let (general, table) = (ident(function.general(table)), self.value(table));
                let (handle, definition) = specialize(*function, [&ident(name), &general], &table);
                if self.is_new(name) {
                    self.functions.extend(definition);
                }
                let name = ident(name);
                match function {
                    Function::Feed => quote!(#handle::new(&StreamMachine(None), #name)),
                    _ => quote!(#handle::new(#table, #name)),
                }
            }
            Value::Shortcut(code) => {
                self.functions.extend(shortcut::function(code));
                quote!(shortcut as Shortcut)
            }
            Value::Some(inner) => {
                let borrow = matches!(**inner, Value::Struct(..)).then(|| quote!(&));
                let inner = self.value(inner);
                quote!(Some(#borrow #inner))
            }
            Value::HostOnly(inner) => {
                let inner = self.value(inner);
                quote!(host_only(#inner))
            }
            Value::OnHost(field, both) => {
                let (field, [lean, other]) =
                    (ident(field), both.each_ref().map(|it| self.value(it)));
                quote!(on_host(#lean.#field, #other))
            }
            Value::Item(name, item) => {
                let constant = ident(name);
                if self.is_new(name) {
                    self.define(&constant, item);
                }
                constant.into_token_stream()
            }
        }
    }

    fn field(&mut self, (name, value): &(&'static str, Value)) -> TokenStream {
        self.field = name;
        self.value(value)
    }

    fn define(&mut self, constant: &Ident, item: &Value) {
        let value = match item {
            Value::Record(..) => self.in_own_block(item, false),
            _ => self.value(item),
        };
        self.tables.extend(match item {
            Value::Struct(ty, _) => {
                let ty = ident(ty);
                quote!(const #constant: &#ty = unsafe { &#value };)
            }
            Value::List(ty, _) => {
                let ty = ident(ty);
                quote!(const #constant: &[&#ty] = &#value;)
            }
            Value::Record(ty, _) => {
                let ty = ident(ty);
                quote!(const #constant: #ty = unsafe #value;)
            }
            _ => quote!(),
        });
    }

    /// In a block, its tables can have the same names as those of the others.
    fn in_own_block(&mut self, item: &Value, in_rule: bool) -> TokenStream {
        let mut inner = Printer {
            in_rule,
            ..Printer::default()
        };
        let (value, items, strings) = (inner.value(item), inner.items(), inner.strings());
        self.too_large |= inner.too_large;
        quote!({ #items #strings #value })
    }

    /// Such as `CLASSES_1`, and then `CLASSES_2`.
    fn name_of(&mut self, bytes: &[u8]) -> Ident {
        if let Some((_, name, _)) = self.strings.iter().find(|known| known.2 == bytes) {
            return name.clone();
        }
        let stem = match self.field {
            "next" => "TRANSITIONS".into(),
            field => field.to_uppercase(),
        };
        let earlier = self.strings.iter().filter(|it| it.0 == self.field).count();
        let name = format_ident!("{stem}_{}", earlier + 1);
        self.strings
            .push((self.field, name.clone(), bytes.to_vec()));
        name
    }

    fn is_new(&mut self, name: &'static str) -> bool {
        let new = !self.defined.contains(&name);
        self.defined.extend(new.then_some(name));
        new
    }

    fn bytes(&mut self, variant: Option<&str>, bytes: &[u8]) -> TokenStream {
        self.too_large |= bytes.len() > i16::MAX as usize;
        let short = match self.field {
            "next" => SHORT_TRANSITIONS,
            _ => SHORT,
        };
        let table = match variant {
            Some("U8") if bytes.len() <= short => {
                let numbers = bytes.iter().map(|&byte| number(byte.into()));
                quote!(&[#(#numbers),*])
            }
            _ if self.in_rule || bytes.len() <= SHORT => {
                Literal::byte_string(bytes).into_token_stream()
            }
            _ => self.name_of(bytes).into_token_stream(),
        };
        match variant.map(ident) {
            Some(variant) => quote!(#variant(#table)),
            None => table,
        }
    }
}
