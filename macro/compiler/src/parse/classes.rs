//! A bound on the memory that translation takes.
//!
//! Each `\w` or `\p{..}` becomes its own list of ranges, of up to several
//! kilobytes, so a pattern within the length limit could take gigabytes.

use regex_syntax::ast::{self, Ast, ClassPerlKind, ClassSetItem, Span, Visitor};

use crate::limits::UNICODE_CLASSES;

/// Fails with the place of the first class past the limit.
pub(super) fn check(ast: &Ast, length: usize) -> Result<(), Span> {
    // Each takes at least two bytes, so most patterns need no visit.
    if length <= 2 * UNICODE_CLASSES {
        return Ok(());
    }
    ast::visit(ast, Count(0))
}

struct Count(usize);

impl Count {
    fn add(&mut self, span: Span) -> Result<(), Span> {
        self.0 += 1;
        if self.0 > UNICODE_CLASSES {
            Err(span)
        } else {
            Ok(())
        }
    }
}

impl Visitor for Count {
    type Output = ();
    type Err = Span;

    fn visit_pre(&mut self, ast: &Ast) -> Result<(), Self::Err> {
        match ast {
            Ast::ClassUnicode(class) => self.add(class.span),
            Ast::ClassPerl(class) if class.kind == ClassPerlKind::Word => self.add(class.span),
            _ => Ok(()),
        }
    }

    fn visit_class_set_item_pre(&mut self, item: &ClassSetItem) -> Result<(), Self::Err> {
        match item {
            ClassSetItem::Unicode(class) => self.add(class.span),
            ClassSetItem::Perl(class) if class.kind == ClassPerlKind::Word => self.add(class.span),
            _ => Ok(()),
        }
    }

    fn finish(self) -> Result<(), Self::Err> {
        Ok(())
    }
}
