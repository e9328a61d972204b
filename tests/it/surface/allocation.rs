//! Nothing in the public interface allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::fmt::{self, Debug, Write};
use std::hint::black_box;

use const_dfa::{Captures, FromMatch, NoExpand, bytes, regex_dfa, regex_set, regex_stream};

thread_local! {
    /// Per thread, since other tests run beside this one.
    static ALLOCATIONS: Cell<u64> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every request goes unchanged to the system's allocator. The counter
// has no destructor and a constant initial value, so using it does not allocate.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the pointer came from `System` with this layout.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocations(work: impl FnOnce()) -> u64 {
    let before = ALLOCATIONS.get();
    work();
    ALLOCATIONS.get() - before
}

struct Discard;

impl Write for Discard {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        black_box(text);
        Ok(())
    }
}

/// Formats the value, which also runs its `Debug`.
fn show(value: impl Debug) {
    write!(Discard, "{value:?}").unwrap();
}

macro_rules! use_regex {
    ($regex:expr, $haystack:expr) => {{
        let (regex, haystack) = ($regex, $haystack);
        write!(Discard, "{regex} {regex:?}").unwrap();
        show((regex.is_match(haystack), regex.is_full_match(haystack)));
        show((
            regex.find(haystack),
            regex.find_at(haystack, 3),
            regex.find_prefix(haystack),
        ));
        show((regex.captures(haystack), regex.captures_at(haystack, 3)));
        show((regex.as_str(), regex.captures_len()));
        regex.capture_names().for_each(show);
        regex.find_iter(haystack).for_each(show);
        regex
            .split(haystack)
            .chain(regex.splitn(haystack, 2))
            .for_each(show);
        for groups in regex.captures_iter(haystack) {
            show((
                &groups[1],
                &groups["key"],
                groups.name("key"),
                groups.extract::<2>(),
            ));
            groups.iter().for_each(show);
        }
    }};
}

macro_rules! use_set {
    ($set:expr, $haystack:expr) => {{
        let (set, haystack) = ($set, $haystack);
        show((set, set.is_match(haystack), set.matches(haystack)));
        set.find_iter(haystack).for_each(show);
        set.tokens(haystack).for_each(show);
    }};
}

#[derive(FromMatch)]
#[pattern(r"(?<key>\w+)=(?<value>\d+)")]
struct Setting<'a> {
    key: &'a str,
    value: u8,
}

#[derive(Debug, PartialEq, FromMatch)]
#[pattern(skip = " +")]
enum Token<'a> {
    #[pattern("([a-z]+)=([0-9]+)")]
    Setting(&'a str, u8),
}

#[test]
fn the_counter_counts() {
    assert_eq!(allocations(|| drop(black_box(Box::new(0)))), 1);
}

#[test]
fn nothing_allocates() {
    // Long enough for the vector loops.
    let text = &format!("clé=1, {} b=999", "- ".repeat(200))[..];
    let count = allocations(|| {
        let dfa = regex_dfa!(r"(?<key>\w+)=(\d+)");
        for regex in [dfa, regex_dfa!(r"(?<key>\w+)=(\d+)", size_limit = 0)] {
            use_regex!(regex, text);
            show(regex.replace(text, "$2=${key}"));
            show(regex.replacen(text, 2, NoExpand("$")));
            show(regex.replace_all(text, |groups: &Captures| groups[1].len()) == "");
        }
        show((
            dfa.const_is_match(text),
            dfa.const_is_full_match(text),
            dfa.const_find(text),
        ));

        let (regex, haystack) = (
            regex_dfa!(br"(?<key>\w+)=(\d+)", optimize = "size"),
            text.as_bytes(),
        );
        use_regex!(regex, haystack);
        regex.replace(haystack, b"$2=${key}").for_each(show);
        regex.replacen(haystack, 2, NoExpand(b"$")).for_each(show);
        regex
            .replace_all(haystack, |_: &bytes::Captures| b"-")
            .for_each(show);

        use_set!(regex_set![r"\w+", "="], text);
        use_set!(regex_set![r"\w+", "="; bytes, size_limit = 0], haystack);

        for mut stream in [regex_stream!(r"\w+=.*"), regex_stream!("=9+", search)] {
            show((stream.feed(haystack), stream.status(), stream.match_end()));
            stream.reset();
            write!(stream, "{text}").unwrap();
        }

        for setting in Setting::find_iter(text).chain([Setting::parse(text), Setting::parse("a=1")])
        {
            match setting {
                Ok(setting) => show((setting.key, setting.value)),
                Err(error) => write!(Discard, "{error}").unwrap(),
            }
        }

        let mut lexer = Token::lexer(text);
        show((lexer.next(), lexer.slice(), &lexer));
        lexer.clone().partial().spanned().for_each(show);
        lexer.morph::<Token>().for_each(show);
        Token::find_iter(text)
            .chain([Token::parse("a=1")])
            .for_each(show);
    });
    assert_eq!(count, 0);
}
