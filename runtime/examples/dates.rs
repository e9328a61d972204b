//! Rewrites the dates in a text, with a template and with a closure.
//!
//! ```text
//! cargo run --example dates            # a built-in sample
//! cargo run --example dates -- TEXT
//! ```

use std::fmt;

use const_dfa::{Captures, Regex, regex_dfa};

const SAMPLE: &str = "Ordered 03/14/2026, shipped 04/01/2026 as part 13/40/2026.";

const MONTHS: [&str; 12] = [
    "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec",
];

static US_DATE: Regex = regex_dfa!(
    r"\b(?<month>0[1-9]|1[0-2])/(?<day>0[1-9]|[12]\d|3[01])/(?<year>\d{4})\b",
    ascii
);

/// Anything that can be displayed will do as a replacement, so no `String` is needed.
fn spelled(date: &Captures) -> impl fmt::Display + use<> {
    let (_, parts) = date.extract();
    let [month, day, year] =
        parts.map(|digits| digits.parse::<usize>().expect("at most four digits"));
    Spelled(day, MONTHS[month - 1], year)
}

struct Spelled(usize, &'static str, usize);

impl fmt::Display for Spelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {} {}", self.0, self.1, self.2)
    }
}

fn main() {
    let argument = std::env::args_os().nth(1);
    let text = argument
        .as_ref()
        .map_or(SAMPLE.into(), |text| text.to_string_lossy());

    println!("{}", US_DATE.replace_all(&text, "$year-$month-$day"));
    println!("{}", US_DATE.replace_all(&text, spelled));
}
