//! One face for all the public types, whether a macro made them or they were loaded in process.

mod regex;
mod set;
mod stream;

use std::any::Any;
use std::panic::{self, AssertUnwindSafe};

use crate::operation::{Answer, Operation};

pub trait Subject: Sync {
    /// Calls the method. A type for text needs a haystack in UTF-8.
    fn call(&self, operation: Operation, haystack: &[u8]) -> Answer;

    /// The `const_` methods that have no DFA to run on.
    fn unsupported(&self) -> Vec<Operation> {
        Vec::new()
    }

    /// Like `call`, with a panic as one more wrong answer.
    fn answer(&self, operation: Operation, haystack: &[u8]) -> Answer {
        catch(|| self.call(operation, haystack)).unwrap_or_else(Answer::Failed)
    }
}

/// Turns a panic into its message.
pub fn catch<T>(body: impl FnOnce() -> T) -> Result<T, String> {
    panic::catch_unwind(AssertUnwindSafe(body)).map_err(|payload: Box<dyn Any + Send>| {
        let owned = payload.downcast_ref::<String>().map(String::as_str);
        let message = owned.or(payload.downcast_ref::<&str>().copied());
        format!("panic: {}", message.unwrap_or("no message"))
    })
}

pub(crate) fn text(haystack: &[u8]) -> &str {
    str::from_utf8(haystack).expect("a text pattern is given UTF-8")
}

/// Where a piece of `haystack` lies in it. An empty piece may point anywhere, so it has no place.
pub(crate) fn place(haystack: &[u8], piece: &[u8]) -> crate::operation::Span {
    if piece.is_empty() {
        return 0..0;
    }
    let start = piece.as_ptr().addr() - haystack.as_ptr().addr();
    start..start + piece.len()
}

/// More items than a correct iterator gives, so that one that never ends is a wrong answer.
fn too_many(haystack: &[u8]) -> usize {
    haystack.len() + 3
}
