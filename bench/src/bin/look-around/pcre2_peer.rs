//! Each job by PCRE2 with its JIT.

use pcre2::bytes::{Regex, RegexBuilder};
use workloads::mix_span;

use crate::job::{Job, WITHIN_LIMITS, checksum, lines, spans};

pub fn compile(pattern: &str) -> Result<Regex, pcre2::Error> {
    RegexBuilder::new().jit(true).ucp(true).build(pattern)
}

pub fn digest(regex: &Regex, job: Job, text: &str) -> u64 {
    let matches = regex
        .find_iter(text.as_bytes())
        .map(|found| found.expect(WITHIN_LIMITS));
    match job {
        Job::Find => spans(matches.map(|found| found.start()..found.end())),
        Job::Lines => lines(text, |line| {
            regex.is_match(line.as_bytes()).expect(WITHIN_LIMITS)
        }),
        Job::Group => {
            let (mut groups, mut at, mut digest) = (regex.capture_locations(), 0, 0);
            while let Some(found) = regex
                .captures_read_at(&mut groups, text.as_bytes(), at)
                .expect(WITHIN_LIMITS)
            {
                let both = (0..2).filter_map(|index| groups.get(index));
                digest = both.map(|(start, end)| start..end).fold(digest, mix_span);
                at = found.end();
            }
            digest
        }
        // The crate has no replacement of its own.
        Job::Replace => {
            let (mut replaced, mut at) = (String::with_capacity(text.len()), 0);
            for found in matches {
                replaced.extend([&text[at..found.start()], ","]);
                at = found.end();
            }
            checksum(&(replaced + &text[at..]))
        }
    }
}
