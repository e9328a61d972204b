//! Each job as a user of `regex` would do it.

use anyhow::Result;
use regex::Regex;
use workloads::{mix, mix_span};

use crate::search::Job;

type Digest = Box<dyn Fn(&str) -> u64>;

pub fn compile(job: Job) -> Result<Digest> {
    let regex = match job {
        Job::Find(pattern) => Regex::new(pattern)?,
        Job::Set(words) => Regex::new(&words.join("|"))?,
        Job::Tokens(rules) => {
            let anchored = rules.iter().map(|rule| Regex::new(&format!("^(?:{rule})")));
            let rules = anchored.collect::<Result<Vec<_>, _>>()?;
            return Ok(Box::new(move |text| tokens(&rules, text)));
        }
    };
    Ok(Box::new(move |text| {
        regex.find_iter(text).map(|m| m.range()).fold(0, mix_span)
    }))
}

/// Tries every rule at each position. The longest match wins, and then the earliest rule.
fn tokens(rules: &[Regex], text: &str) -> u64 {
    let (mut digest, mut at) = (0, 0);
    while at < text.len() {
        let (mut winner, mut longest) = (0, 0);
        for (number, rule) in rules.iter().enumerate() {
            let length = rule.find(&text[at..]).map_or(0, |m| m.len());
            if length > longest {
                (winner, longest) = (number, length);
            }
        }
        if longest > 0 {
            digest = mix_span(mix(digest, winner), at..at + longest);
        }
        at = text.ceil_char_boundary(at + longest.max(1));
    }
    digest
}
