//! Each job by `fancy-regex`.

use anyhow::Result;
use fancy_regex::{Regex, RegexBuilder};

use crate::job::{Job, WITHIN_LIMITS, checksum, lines, spans};

pub fn compile(pattern: &str) -> Result<Regex> {
    let mut builder = RegexBuilder::new(pattern);
    Ok(builder.backtrack_limit(usize::MAX).build()?)
}

pub fn digest(regex: &Regex, job: Job, text: &str) -> u64 {
    match job {
        Job::Find => spans(
            regex
                .find_iter(text)
                .map(|found| found.expect(WITHIN_LIMITS).range()),
        ),
        Job::Lines => lines(text, |line| regex.is_match(line).expect(WITHIN_LIMITS)),
        Job::Group => {
            let matches = regex
                .captures_iter(text)
                .map(|all| all.expect(WITHIN_LIMITS));
            let groups = matches.flat_map(|all| [all.get(0), all.get(1)]);
            spans(groups.flatten().map(|group| group.range()))
        }
        Job::Replace => checksum(&regex.replace_all(text, ",")),
    }
}
