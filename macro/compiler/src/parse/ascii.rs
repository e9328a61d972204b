//! The `ascii` option, as a rewrite of the syntax tree.
//!
//! Turning Unicode mode off would also make `.` and `[^a]` match single bytes.
//! So the mode stays on, and `\w`, `\d`, `\s` and `\b` are spelled in their
//! ASCII forms. The `i` flag is removed, and each leaf under it gains the other
//! case of its ASCII letters; negation and set operations keep that closure.
//!
//! The parser's nesting limit bounds the recursion.

use std::mem;

use regex_syntax::ast::{
    AssertionKind, Ast, ClassAscii, ClassAsciiKind, ClassBracketed, ClassPerl, ClassPerlKind,
    ClassSet, ClassSetItem, ClassSetRange, ClassSetUnion, ClassUnicode, Flag, Flags, FlagsItem,
    FlagsItemKind, Group, GroupKind, Literal, LiteralKind, Span,
};
use regex_syntax::hir::translate::Translator;
use regex_syntax::hir::{Class, HirKind};

pub(super) fn restrict(ast: &mut Ast) {
    rewrite(ast, &mut false);
}

/// `fold` is the `i` flag, which stays as set until its group ends.
fn rewrite(ast: &mut Ast, fold: &mut bool) {
    match ast {
        Ast::Empty(_) | Ast::Dot(_) => {}
        Ast::Flags(set) => take_fold_flag(&mut set.flags, fold),
        Ast::Literal(literal) => {
            if *fold && literal.c.is_ascii_alphabetic() {
                *ast = class_of(ClassSetItem::Literal((**literal).clone()), true);
            }
        }
        Ast::Assertion(assertion) => {
            use AssertionKind::{EndLine, EndText, StartLine, StartText};
            if !matches!(assertion.kind, StartLine | EndLine | StartText | EndText) {
                *ast = without_unicode(Ast::assertion((**assertion).clone()));
            }
        }
        Ast::ClassPerl(class) => *ast = class_of(ClassSetItem::Perl((**class).clone()), *fold),
        Ast::ClassUnicode(class) => {
            *ast = class_of(ClassSetItem::Unicode((**class).clone()), *fold);
        }
        Ast::ClassBracketed(class) => rewrite_set(&mut class.kind, *fold),
        Ast::Repetition(repetition) => rewrite(&mut repetition.ast, fold),
        Ast::Group(group) => {
            let mut fold = *fold;
            if let GroupKind::NonCapturing(flags) = &mut group.kind {
                take_fold_flag(flags, &mut fold);
            }
            rewrite(&mut group.ast, &mut fold);
        }
        Ast::Alternation(branches) => branches.asts.iter_mut().for_each(|ast| rewrite(ast, fold)),
        Ast::Concat(parts) => parts.asts.iter_mut().for_each(|ast| rewrite(ast, fold)),
    }
}

fn take_fold_flag(flags: &mut Flags, fold: &mut bool) {
    *fold = flags.flag_state(Flag::CaseInsensitive).unwrap_or(*fold);
    flags
        .items
        .retain(|item| item.kind != FlagsItemKind::Flag(Flag::CaseInsensitive));
}

/// `(?-u:ast)`.
fn without_unicode(ast: Ast) -> Ast {
    let span = *ast.span();
    let items = [FlagsItemKind::Negation, FlagsItemKind::Flag(Flag::Unicode)]
        .map(|kind| FlagsItem { span, kind })
        .into();
    let kind = GroupKind::NonCapturing(Flags { span, items });
    Ast::group(Group {
        span,
        kind,
        ast: Box::new(ast),
    })
}

/// `[item]`, rewritten.
fn class_of(mut item: ClassSetItem, fold: bool) -> Ast {
    let span = *item.span();
    rewrite_item(&mut item, fold);
    Ast::class_bracketed(ClassBracketed {
        span,
        negated: false,
        kind: ClassSet::Item(item),
    })
}

fn rewrite_set(set: &mut ClassSet, fold: bool) {
    match set {
        ClassSet::Item(item) => rewrite_item(item, fold),
        ClassSet::BinaryOp(operation) => {
            rewrite_set(&mut operation.lhs, fold);
            rewrite_set(&mut operation.rhs, fold);
        }
    }
}

fn rewrite_item(item: &mut ClassSetItem, fold: bool) {
    match item {
        ClassSetItem::Perl(class) => *item = ClassSetItem::Ascii(ascii_form(class)),
        ClassSetItem::Bracketed(class) => rewrite_set(&mut class.kind, fold),
        ClassSetItem::Union(union) => {
            union
                .items
                .iter_mut()
                .for_each(|item| rewrite_item(item, fold));
        }
        ClassSetItem::Ascii(class) if fold => {
            if matches!(class.kind, ClassAsciiKind::Lower | ClassAsciiKind::Upper) {
                class.kind = ClassAsciiKind::Alpha;
            }
        }
        ClassSetItem::Literal(literal) if fold => {
            let range = (literal.c, literal.c);
            add_other_case(item, &[range]);
        }
        ClassSetItem::Range(range) if fold => {
            let range = (range.start.c, range.end.c);
            add_other_case(item, &[range]);
        }
        ClassSetItem::Unicode(class) if fold => {
            // Folding comes before the negation of `\P{..}`, so that moves outside.
            let (span, negated) = (class.span, class.is_negated());
            class.negated ^= negated;
            let ranges = ranges_of(class);
            add_other_case(item, &ranges);
            let kind = ClassSet::Item(mem::replace(item, ClassSetItem::Empty(span)));
            *item = ClassSetItem::Bracketed(Box::new(ClassBracketed {
                span,
                negated,
                kind,
            }));
        }
        _ => {}
    }
}

fn ascii_form(class: &ClassPerl) -> ClassAscii {
    let kind = match class.kind {
        ClassPerlKind::Digit => ClassAsciiKind::Digit,
        ClassPerlKind::Space => ClassAsciiKind::Space,
        ClassPerlKind::Word => ClassAsciiKind::Word,
    };
    ClassAscii {
        span: class.span,
        kind,
        negated: class.negated,
    }
}

/// The ranges of `\p{..}`, as far as ASCII letters go. An unknown property has
/// none, and is reported when the whole pattern is translated.
fn ranges_of(class: &ClassUnicode) -> Vec<(char, char)> {
    let hir = Translator::new().translate("", &Ast::class_unicode(class.clone()));
    match hir.as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => class
            .iter()
            .map(|range| (range.start(), range.end()))
            .take_while(|(start, _)| start.is_ascii())
            .collect(),
        _ => Vec::new(),
    }
}

/// Adds to `item`, which holds `ranges`, the other case of their ASCII letters.
fn add_other_case(item: &mut ClassSetItem, ranges: &[(char, char)]) {
    let span = *item.span();
    let mut items = vec![mem::replace(item, ClassSetItem::Empty(span))];
    for &(start, end) in ranges {
        for (first, last) in [('A', 'Z'), ('a', 'z')] {
            let (start, end) = (start.max(first), end.min(last));
            if start <= end {
                let (start, end) = (other_case(start, span), other_case(end, span));
                items.push(ClassSetItem::Range(ClassSetRange { span, start, end }));
            }
        }
    }
    *item = ClassSetItem::Union(ClassSetUnion { span, items });
}

fn other_case(letter: char, span: Span) -> Literal {
    let c = char::from(letter as u8 ^ b'a' ^ b'A');
    Literal {
        span,
        kind: LiteralKind::Verbatim,
        c,
    }
}
