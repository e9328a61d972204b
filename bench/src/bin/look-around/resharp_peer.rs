//! Each job by `resharp`, with its default options. It gives the longest match, which on these
//! rows is the preferred one too.

use resharp::Regex;

use crate::job::{Job, WITHIN_LIMITS, checksum, lines, spans};

/// Gives why not, if it cannot do the job.
pub fn compile(pattern: &str, job: Job) -> Result<Regex, String> {
    match job {
        Job::Group => Err("its groups are experimental".into()),
        _ if pattern.contains("++") => Err("it has no possessive repetitions".into()),
        _ => Regex::new(pattern).map_err(|error| error.to_string()),
    }
}

pub fn digest(regex: &Regex, job: Job, text: &str) -> u64 {
    let matches = || {
        let all = regex.find_all(text.as_bytes()).expect(WITHIN_LIMITS);
        all.into_iter().map(|found| found.start..found.end)
    };
    match job {
        Job::Find | Job::Group => spans(matches()),
        Job::Lines => lines(text, |line| {
            regex.is_match(line.as_bytes()).expect(WITHIN_LIMITS)
        }),
        Job::Replace => {
            let (mut replaced, mut copied) = (String::with_capacity(text.len()), 0);
            for span in matches() {
                replaced.extend([&text[copied..span.start], ","]);
                copied = span.end;
            }
            checksum(&(replaced + &text[copied..]))
        }
    }
}
