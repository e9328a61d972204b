//! The subcommands and their flags.

mod size;
mod stray;

use std::collections::HashSet;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, Parser, ValueEnum};
use const_dfa_compiler::{Options, limits};

/// Shows the automata that const-dfa builds for a pattern, and what they cost.
#[derive(Parser)]
#[command(name = "const-dfa", version)]
#[command(
    after_help = "Exit status: 0, 1 when `test` finds no match or `compare` a difference, 2 on an error."
)]
pub enum Command {
    /// Show what a pattern or a set becomes, what it costs, and why
    Explain(Explain),
    /// Print a pattern's NFA
    Nfa(Nfa),
    /// Print the DFA that matches a whole text against a pattern
    Dfa(Dfa),
    /// Show a pattern's matches and groups in some texts
    Test(Test),
    /// Say whether two patterns match the same whole texts
    Compare(Compare),
    /// Turn an NFA table into a DFA, step by step
    Determinize(Determinize),
}

impl Command {
    /// Reads the program's arguments, or exits with help or an error.
    pub fn read() -> Command {
        let args: Vec<OsString> = std::env::args_os().collect();
        let command = Command::try_parse_from(&args)
            .unwrap_or_else(|error| stray::reword::<Command>(error, &args).exit());
        if let Some(name) = command.flags().and_then(Flags::repeated_name) {
            let message = format!("`{name}` is defined twice: remove one\n");
            clap::Error::raw(ErrorKind::ArgumentConflict, message).exit();
        }
        command
    }

    fn flags(&self) -> Option<&Flags> {
        match self {
            Command::Explain(Explain { flags, .. }) | Command::Compare(Compare { flags, .. }) => {
                Some(flags)
            }
            Command::Nfa(Nfa { source, .. })
            | Command::Dfa(Dfa { source, .. })
            | Command::Test(Test { source, .. }) => Some(&source.flags),
            Command::Determinize(_) => None,
        }
    }
}

#[derive(Args)]
pub struct Explain {
    /// Print JSON, for scripts
    #[arg(long)]
    pub json: bool,
    /// The pattern, or those of a set; put `--` before one that starts with `-`
    #[arg(required = true, value_name = "PATTERN")]
    pub patterns: Vec<String>,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Args)]
pub struct Compare {
    /// The first pattern; put `--` before one that starts with `-`
    pub a: String,
    /// The second pattern
    pub b: String,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Args)]
pub struct Nfa {
    /// How to print the automaton
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Give the equivalent NFA without epsilon moves
    #[arg(long)]
    pub remove_epsilon: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct Dfa {
    /// How to print the automaton
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Keep a state for each subset
    #[arg(long)]
    pub no_minimize: bool,
    /// Print each step of the construction first
    #[arg(long)]
    pub trace: bool,
    #[command(flatten)]
    pub source: Source,
}

#[derive(Args)]
pub struct Test {
    /// Show the state after each character
    #[arg(long)]
    pub trace: bool,
    #[command(flatten)]
    pub source: Source,
    /// The texts to search; with none, each line of standard input
    #[arg(value_name = "TEXT", help_heading = None)]
    pub texts: Vec<OsString>,
}

#[derive(Args)]
pub struct Determinize {
    /// The table, or `-` for standard input
    pub file: PathBuf,
    /// How to print the DFA
    #[arg(long, value_enum, default_value_t)]
    pub format: Format,
    /// Merge equivalent states
    #[arg(long)]
    pub minimize: bool,
    /// Run the NFA and the DFA on a text, and print both verdicts; may be repeated
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub run: Vec<OsString>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Dot,
    Mermaid,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum Optimize {
    #[default]
    Speed,
    Size,
}

/// What the macro would be given.
#[derive(Args)]
pub struct Source {
    /// The pattern; put `--` before one that starts with `-`
    pub pattern: String,
    #[command(flatten)]
    pub flags: Flags,
}

#[derive(Args)]
#[command(next_help_heading = "Options of the macro")]
pub struct Flags {
    /// Match any bytes, with Unicode mode on
    #[arg(long)]
    bytes: bool,
    /// Match any bytes, with Unicode mode off, as for a b"..." pattern
    #[arg(long)]
    byte_string: bool,
    /// \w, \d, \s, \b and (?i) know ASCII only
    #[arg(long)]
    ascii: bool,
    /// x*+, x++, x?+ and x{m,n}+ never give back what they took
    #[arg(long)]
    possessive: bool,
    /// Only named groups capture
    #[arg(long)]
    explicit_captures: bool,
    /// The dialect of the pattern
    #[arg(long, value_name = "DIALECT", value_parser = ["regex", "fancy"], default_value = "regex")]
    syntax: String,
    /// (?&NAME) stands for PATTERN, also in later definitions; may be repeated
    #[arg(long, value_name = "NAME=PATTERN", value_parser = definition)]
    define: Vec<(String, String)>,
    /// Tune for speed, or for the least flash
    #[arg(long, value_enum, default_value_t, value_name = "GOAL")]
    optimize: Optimize,
    /// Bytes of table that one automaton may take, such as 65536 or '64 * 1024'
    #[arg(long, value_name = "BYTES", value_parser = size::parse, default_value_t = limits::DEFAULT_SIZE)]
    size_limit: usize,
    /// Going past the size limit is an error
    #[arg(long)]
    dfa_only: bool,
}

fn definition(text: &str) -> Result<(String, String), &'static str> {
    let is_name = |name: &str| {
        name.starts_with(|c: char| !c.is_numeric())
            && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    match text.split_once('=') {
        Some((name, pattern)) if is_name(name) => Ok((name.into(), pattern.into())),
        _ => Err("write a name, `=` and a pattern, as in 'digit=[0-9]'"),
    }
}

impl Flags {
    /// The macro refuses this too.
    fn repeated_name(&self) -> Option<&str> {
        let mut seen = HashSet::new();
        let mut names = self.define.iter().map(|(name, _)| name.as_str());
        names.find(|&name| !seen.insert(name))
    }

    pub fn options(&self) -> Options {
        Options {
            bytes: self.bytes || self.byte_string,
            unicode: !self.byte_string,
            ascii: self.ascii,
            possessive: self.possessive,
            explicit_captures: self.explicit_captures,
            syntax: match self.syntax.as_str() {
                "fancy" => const_dfa_compiler::Syntax::Fancy,
                _ => const_dfa_compiler::Syntax::Regex,
            },
            definitions: self.define.clone(),
            optimize: match self.optimize {
                Optimize::Speed => const_dfa_compiler::Optimize::Speed,
                Optimize::Size => const_dfa_compiler::Optimize::Size,
            },
            size_limit: self.size_limit,
            dfa_only: self.dfa_only,
            ..Options::default()
        }
    }
}
