//! The outline of the item under a derive. rustc has checked its syntax and applied `cfg`.

use proc_macro::{Delimiter, Group, Span, TokenStream, TokenTree};

use crate::tokens::{Cursor, Error, Result};

pub struct Item {
    pub patterns: Vec<Attribute>,
    pub name: TokenTree,
    pub parameters: Vec<Parameter>,
    /// What follows `where`.
    pub predicates: TokenStream,
    pub body: Body,
    /// A span from the derive's own expansion.
    derive_site: Span,
}

pub enum Body {
    Struct(Vec<Field>),
    Enum(Vec<Variant>),
    Union,
}

pub struct Variant {
    pub patterns: Vec<Attribute>,
    pub name: TokenTree,
    pub fields: Vec<Field>,
}

/// A `#[pattern]`.
pub struct Attribute {
    pub source: [TokenTree; 2],
    after_name: Vec<TokenTree>,
}

pub struct Parameter {
    /// With its bounds, and without its default.
    pub declaration: TokenStream,
    pub name: TokenStream,
    pub is_lifetime: bool,
    pub is_const: bool,
}

pub struct Field {
    pub patterns: Vec<Attribute>,
    pub name: Option<TokenTree>,
    pub position: usize,
    pub ty: Vec<TokenTree>,
}

impl Field {
    /// Its name as a group's, or else its position.
    pub fn label(&self) -> String {
        let name = |name: &TokenTree| name.to_string().replace("r#", "");
        self.name.as_ref().map_or(self.position.to_string(), name)
    }
}

impl Item {
    pub fn read(mut input: Cursor, derive_site: Span) -> Result<Self> {
        let patterns = attributes(&mut input);
        skip_visibility(&mut input);
        let (Some(keyword), Some(name)) = (input.next(), input.next()) else {
            return Err(input.error("expected a struct or an enum"));
        };
        let parameters = parameters(&mut input);
        let tuple = parenthesized(&input).inspect(|_| drop(input.next()));
        input.eat("where");
        let mut predicates = input.rest();
        let body = match predicates.pop() {
            Some(TokenTree::Group(braces)) => Some(braces),
            _semicolon => tuple,
        };
        let body = match keyword.to_string().as_str() {
            "struct" => Body::Struct(body.as_ref().map_or_else(Vec::new, fields)),
            "enum" => Body::Enum(body.as_ref().map_or_else(Vec::new, variants)),
            _ => Body::Union,
        };
        Ok(Item {
            patterns,
            name,
            parameters,
            predicates: predicates.into_iter().collect(),
            body,
            derive_site,
        })
    }

    /// The token as the derive's own. rustc lets only those name what is deprecated.
    pub fn derived(&self, mut token: TokenTree) -> TokenTree {
        token.set_span(token.span().resolved_at(self.derive_site));
        token
    }

    pub fn error(&self, message: &str) -> Error {
        Error::new(self.name.span(), message)
    }
}

impl Attribute {
    pub fn arguments(&self) -> Result<Cursor> {
        let message = "expected parentheses: #[pattern(...)]";
        match &self.after_name[..] {
            [TokenTree::Group(arguments)] => Ok(Cursor::inside(arguments)),
            [other, ..] => Err(Error::new(other.span(), message)),
            [] => Err(Error::over(&self.source, message)),
        }
    }
}

/// Reads all attributes, and keeps ours.
fn attributes(input: &mut Cursor) -> Vec<Attribute> {
    let mut ours = Vec::new();
    while input.sees("#")
        && let (Some(hash), Some(TokenTree::Group(brackets))) = (input.next(), input.next())
    {
        let mut inside = Cursor::inside(&brackets);
        if inside.eat("pattern") && !inside.sees(":") {
            let (source, after_name) = ([hash, brackets.into()], inside.rest());
            ours.push(Attribute { source, after_name });
        }
    }
    ours
}

fn skip_visibility(input: &mut Cursor) {
    if input.eat("pub")
        && let Some(group) = parenthesized(input)
    {
        // In a tuple struct, `pub (crate::A, B)` is a public field's type.
        let mut inside = Cursor::inside(&group);
        let scopes = ["crate", "self", "super"];
        if inside.sees("in") || scopes.iter().any(|word| inside.eat(word)) && inside.is_empty() {
            input.next();
        }
    }
}

fn parenthesized(input: &Cursor) -> Option<Group> {
    match input.peek()? {
        TokenTree::Group(group) if group.delimiter() == Delimiter::Parenthesis => Some(group),
        _ => None,
    }
}

fn parameters(input: &mut Cursor) -> Vec<Parameter> {
    let mut parameters = Vec::new();
    while (input.eat("<") || input.eat(",")) && !input.sees(">") {
        let declaration = input.type_until(&[',', '>', '=']);
        let _default = input.type_until(&[',', '>']);
        let mut start = Cursor::new(declaration.clone());
        attributes(&mut start);
        let (is_const, is_lifetime) = (start.eat("const"), start.sees("'"));
        parameters.push(Parameter {
            declaration: declaration.into_iter().collect(),
            name: start.take(1 + usize::from(is_lifetime)).collect(),
            is_lifetime,
            is_const,
        });
    }
    input.eat(">");
    parameters
}

fn fields(body: &Group) -> Vec<Field> {
    let (mut input, mut fields) = (Cursor::inside(body), Vec::new());
    while !input.is_empty() {
        let patterns = attributes(&mut input);
        skip_visibility(&mut input);
        let mut name = None;
        if body.delimiter() == Delimiter::Brace {
            name = input.next();
            input.eat(":");
        }
        let ty = input.type_until(&[',']);
        input.eat(",");
        let position = fields.len();
        fields.push(Field {
            patterns,
            name,
            position,
            ty,
        });
    }
    fields
}

fn variants(body: &Group) -> Vec<Variant> {
    let (mut input, mut variants) = (Cursor::inside(body), Vec::new());
    loop {
        let patterns = attributes(&mut input);
        skip_visibility(&mut input);
        let Some(name) = input.next() else {
            return variants;
        };
        let fields = match input.peek() {
            Some(TokenTree::Group(body)) => fields(&body),
            _ => Vec::new(),
        };
        variants.push(Variant {
            patterns,
            name,
            fields,
        });
        // In a discriminant, only a `<` after `::` opens a list that may hold commas.
        while !input.eat(",") && !input.is_empty() {
            if !input.eat(":") {
                input.next();
            } else if input.eat("<") {
                input.type_until(&['>']);
            }
        }
    }
}
