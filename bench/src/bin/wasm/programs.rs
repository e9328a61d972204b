//! The source of each module. Each exports `run(job, text, len)`, which gives a checksum.

pub struct Engine {
    pub name: &'static str,
    /// The crate that it needs.
    pub package: &'static str,
    /// An expression for the compiled pattern `$pattern`.
    compiled: &'static str,
}

pub const OURS: Engine = Engine {
    name: "const-dfa",
    package: "const-dfa",
    compiled: "const_dfa::regex_dfa!($pattern)",
};

pub const FOR_SIZE: Engine = Engine {
    name: "const-dfa, `optimize = \"size\"`",
    package: "const-dfa",
    compiled: "const_dfa::regex_dfa!($pattern, optimize = \"size\")",
};

pub const REGEX: Engine = Engine {
    name: "regex",
    package: "regex",
    compiled: "regex::regex!($pattern)",
};

pub const REGEX_LITE: Engine = Engine {
    name: "regex-lite",
    package: "regex-lite",
    compiled: "{
        static REGEX: std::sync::OnceLock<regex_lite::Regex> = std::sync::OnceLock::new();
        REGEX.get_or_init(|| regex_lite::Regex::new($pattern).unwrap())
    }",
};

/// Job `n` finds all matches of pattern `n`.
pub fn searches(engine: &Engine, patterns: &[&str]) -> String {
    let job = |pattern| {
        format!("|text| compiled!({pattern:?}).find_iter(text).map(|it| it.range()).fold(0, mix),")
    };
    let jobs = String::from_iter(patterns.iter().map(job));
    program(
        engine,
        &format!("const JOBS: &[fn(&str) -> u32] = &[{jobs}];"),
    )
}

/// The one job tries every pattern on every line. Each has calls of its own, as in a real program.
pub fn lines(engine: &Engine, patterns: &[&str]) -> String {
    let function = |pattern| {
        format!(
            "|line| {{
                let regex = compiled!({pattern:?});
                let groups = regex.is_match(line).then(|| regex.captures(line)).flatten();
                groups.map_or(0, |groups| groups.iter().flatten().map(|it| it.range()).fold(1, mix))
            }},"
        )
    };
    let functions = String::from_iter(patterns.iter().map(function));
    let jobs = "const JOBS: &[fn(&str) -> u32] = &[|text| {
        let each = |line| PATTERNS.iter().map(move |pattern| pattern(line));
        // `regex-lite` means ASCII by its classes, and so would differ on other lines.
        text.lines().filter(|line| line.is_ascii()).flat_map(each).fold(0, u32::wrapping_add)
    }];";
    program(
        engine,
        &format!("static PATTERNS: &[fn(&str) -> u32] = &[{functions}];\n{jobs}"),
    )
}

fn program(engine: &Engine, jobs: &str) -> String {
    format!(
        r#"macro_rules! compiled {{ ($pattern:literal) => {{ {compiled} }}; }}
{jobs}

fn mix(digest: u32, span: std::ops::Range<usize>) -> u32 {{
    (digest.rotate_left(5) ^ span.start as u32).wrapping_add(span.end as u32)
}}

#[unsafe(no_mangle)]
extern "C" fn allocate(len: usize) -> *mut u8 {{
    vec![0; len].leak().as_mut_ptr()
}}

#[unsafe(no_mangle)]
unsafe extern "C" fn run(job: usize, text: *const u8, len: usize) -> u32 {{
    // SAFETY: the caller has filled what `allocate` gave with UTF-8.
    JOBS[job](unsafe {{ str::from_utf8_unchecked(std::slice::from_raw_parts(text, len)) }})
}}
"#,
        compiled = engine.compiled
    )
}
