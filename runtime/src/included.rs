//! The check that a macro and rustc got the same text from `concat!` or `include_str!`.
//!
//! A macro cannot expand another, so it imitates those two. It can be misled by a caller's own
//! macro of the same name. And rustc starts a relative path from the outermost macro call, while
//! a macro can learn only where the path is written, which may be in another directory.

/// Whether the texts are equal, in `const` code.
pub const fn same_text(by_rustc: &str, by_macro: &str) -> bool {
    equal(by_rustc.as_bytes(), by_macro.as_bytes())
}

const fn equal(mut left: &[u8], mut right: &[u8]) -> bool {
    // Constant evaluation is slow, and a list of words is long.
    while let (Some(a), Some(b)) = (left.split_first_chunk(), right.split_first_chunk())
        && u128::from_ne_bytes(*a.0) == u128::from_ne_bytes(*b.0)
    {
        (left, right) = (a.1, b.1);
    }
    while let ([a, left_rest @ ..], [b, right_rest @ ..]) = (left, right)
        && *a == *b
    {
        (left, right) = (left_rest, right_rest);
    }
    left.is_empty() && right.is_empty()
}

#[test]
fn a_difference_is_seen_anywhere() {
    let text = [b'a'; 40];
    assert!(equal(&text, &text));
    for at in 0..text.len() {
        let mut other = text;
        other[at] = b'b';
        assert!(!equal(&text, &other) && !equal(&text, &text[..at]));
    }
}
