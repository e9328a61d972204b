//! The option `explicit_captures`.

use regex_syntax::ast::{Ast, Flags, GroupKind};

use super::extend::children;
use crate::syntax::Subsearch;

/// Makes plain parentheses only group, and numbers the named groups that remain.
pub(super) fn keep_named_groups(ast: &mut Ast, count: &mut u32) {
    if let Ast::Group(group) = ast {
        match &mut group.kind {
            GroupKind::CaptureIndex(index) if Subsearch::of(*index).is_none() => {
                let (span, items) = (group.span, Vec::new());
                group.kind = GroupKind::NonCapturing(Flags { span, items });
            }
            GroupKind::CaptureName { name, .. } => {
                *count += 1;
                name.index = *count;
            }
            _ => {}
        }
    }
    for child in children(ast) {
        keep_named_groups(child, count);
    }
}
