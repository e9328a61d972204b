//! The programs to measure.

/// A program: the body of its `fn probe(text: &str) -> usize`, which gives 0 for no match.
pub struct Case {
    pub name: String,
    pub body: String,
}

impl Case {
    pub fn new(name: &str, body: &str) -> Self {
        Case {
            name: name.into(),
            body: body.into(),
        }
    }
}

/// Every program runs on all of these. They hold characters of each length.
pub const INPUTS: [&str; 7] = [
    "192.168.4.1",
    "baud=9600",
    "? set rate=12, gain=3",
    "жар温𐐀=९7",
    "→ связь=温度 €",
    "почта.温𐐀@пример.рф",
    "abbabababbbc",
];

const IPV4: &str = r"^((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])$";
const EMAIL: &str = r"^[\w.+-]{1,64}@[\w-]{1,63}\.\w{2,8}$";
const SIZE: &str = r#"optimize = "size""#;

/// A pattern and options under which every operation is measured.
pub struct Column {
    pub name: &'static str,
    pub title: &'static str,
    pattern: &'static str,
    options: &'static str,
}

pub const COLUMNS: [Column; 4] = [
    Column {
        name: "ascii",
        title: "ASCII",
        pattern: "([a-z]+)=([0-9]+)",
        options: "",
    },
    Column {
        name: "ascii_size",
        title: "ASCII, `\"size\"`",
        pattern: "([a-z]+)=([0-9]+)",
        options: SIZE,
    },
    Column {
        name: "unicode",
        title: "Unicode",
        pattern: r"\b(\w+)=(\w+)",
        options: "",
    },
    Column {
        name: "unicode_size",
        title: "Unicode, `\"size\"`",
        pattern: r"\b(\w+)=(\w+)",
        options: SIZE,
    },
];

pub struct Operation {
    pub name: &'static str,
    pub title: &'static str,
    /// Whether it is one plain DFA match, and so held to the stack budget and kept free of panics.
    pub lean: bool,
    /// `PATTERN` and `OPTIONS` stand for the macro's arguments.
    body: &'static str,
}

macro_rules! regex {
    ($call:literal) => {
        concat!(
            "static R: const_dfa::Regex = const_dfa::regex_dfa!(PATTERN, OPTIONS);\n",
            $call
        )
    };
}

macro_rules! set {
    ($call:literal) => {
        concat!(r#"static S: const_dfa::RegexSet<3> = const_dfa::regex_set![PATTERN, "set", " +"; OPTIONS];"#, "\n", $call)
    };
}

macro_rules! stream {
    ($arguments:literal) => {
        concat!(
            "let mut stream = const_dfa::regex_stream!(", $arguments, ");\n",
            "text.as_bytes().chunks(7).map(|chunk| stream.feed(chunk) as usize).fold(0, |_, status| status)",
            ".eq(&(const_dfa::Status::Match as usize)).into()"
        )
    };
}

const FULL_MATCH: &str = regex!("R.is_full_match(text).into()");
const IS_MATCH: &str = regex!("R.is_match(text).into()");
const FIND: &str = regex!("R.find(text).map_or(0, |m| m.start() + m.end())");

const fn operation(
    name: &'static str,
    title: &'static str,
    lean: bool,
    body: &'static str,
) -> Operation {
    Operation {
        name,
        title,
        lean,
        body,
    }
}

#[rustfmt::skip]
pub const OPERATIONS: [Operation; 10] = [
    operation("full", "`is_full_match`", true, FULL_MATCH),
    operation("is_match", "`is_match`", true, IS_MATCH),
    operation("prefix", "`find_prefix`", true, regex!("R.find_prefix(text).map_or(0, |m| m.end())")),
    operation("find", "`find`", true, FIND),
    operation("find_iter", "`find_iter`", false, regex!("R.find_iter(text).map(|m| m.start() + m.end()).sum()")),
    operation("captures", "`captures`", false, regex!("R.captures(text).and_then(|c| c.get(2)).map_or(0, |m| m.len())")),
    operation("stream", "`Stream::feed`", true, stream!("PATTERN, OPTIONS")),
    operation("search_stream", "`Stream::feed`, `search`", true, stream!("PATTERN, search, OPTIONS")),
    operation("set", "`RegexSet::is_match`", true, set!("S.is_match(text).into()")),
    operation("tokens", "`RegexSet::tokens`", false, set!("S.tokens(text).flatten().map(|t| t.pattern() + t.range().end).sum()")),
];

impl Operation {
    pub fn case_name(&self, column: &Column) -> String {
        format!("{}_{}", self.name, column.name)
    }
}

/// Patterns with nothing in common outside ASCII but `\w`.
const WORDS: [&str; 10] = [
    r"\w+=\w+",
    r"\w{3,16}",
    r"#\w+",
    r"\w+@\w+",
    r"\w+(-\w+)*",
    r"<\w+>",
    r"\w+: \w+",
    r"/\w+/\w+",
    r"\$\{\w+\}",
    r"\w+\.\w{2,4}",
];

fn fill(body: &str, pattern: &str, options: &str) -> String {
    body.replace("PATTERN", &format!("{pattern:?}"))
        .replace("OPTIONS", options)
}

pub fn all() -> Vec<Case> {
    let case = |name: &str, body, pattern, options| Case::new(name, &fill(body, pattern, options));
    let words = |name, count, options| {
        let each = WORDS[..count]
            .iter()
            .map(|pattern| fill(FULL_MATCH, pattern, options));
        let each = each
            .map(|body| format!("let answer: usize = {{ {body} }};\nall = 2 * all + answer;\n"));
        Case::new(
            name,
            &format!("let mut all = 0;\n{}all", each.collect::<String>()),
        )
    };
    let peer = "proc_macro_regex::regex!(accepts PATTERN OPTIONS);\naccepts(text).into()";
    let mut cases = vec![
        case("ipv4", FULL_MATCH, IPV4, ""),
        case("ipv4_size", FULL_MATCH, IPV4, SIZE),
        // The option is the most table that it may use.
        case("peer_table", peer, IPV4, ""),
        case("peer_code", peer, IPV4, "0"),
        case("email", FULL_MATCH, EMAIL, ""),
        case("email_size", FULL_MATCH, EMAIL, SIZE),
        words("one_word", 1, ""),
        words("one_word_ascii", 1, "ascii"),
        words("ten_words", 10, ""),
        words("ten_words_ascii", 10, "ascii"),
        words("ten_words_size", 10, SIZE),
        words("ten_words_ascii_size", 10, r#"ascii, optimize = "size""#),
        // This pattern's DFA has 13 states for a full match, and thousands for a search.
        case("search_uncalled", FULL_MATCH, "a([ab]{10})c", ""),
        case("search_absent", FULL_MATCH, "^a[ab]{10}c$", ""),
        case("search_called", IS_MATCH, "a([ab]{10})c", ""),
        case(
            "search_simulated",
            IS_MATCH,
            "a([ab]{10})c",
            "size_limit = 1024",
        ),
        case("groups_absent", FIND, "[a-z]+=[0-9]+", ""),
        // Shows that the checks can see static RAM, stack and panics.
        Case::new(
            "control",
            "static SEEN: core::sync::atomic::AtomicU32 = core::sync::atomic::AtomicU32::new(0);\n\
             black_box(&SEEN);\nblack_box([1; 200])[text.len()]",
        ),
    ];
    for column in &COLUMNS {
        let fill = |op: &Operation| {
            case(
                &op.case_name(column),
                op.body,
                column.pattern,
                column.options,
            )
        };
        cases.extend(OPERATIONS.iter().map(fill));
    }
    cases
}
