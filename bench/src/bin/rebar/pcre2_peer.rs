//! PCRE2 with its JIT.

use anyhow::{Result, bail};
use pcre2::bytes::RegexBuilder;
use workloads::rebar::{Definition, Model, count_groups, sum};

use crate::peer::Count;

/// A search that hits one of PCRE2's limits must not pass for one that found nothing.
const WITHIN_LIMITS: &str = "PCRE2 gave up";

pub fn compile(definition: &Definition) -> Result<Count> {
    let [pattern] = &definition.patterns[..] else {
        bail!("it takes one pattern at a time");
    };
    let regex = RegexBuilder::new()
        .jit(true)
        .max_jit_stack_size(Some(10 << 20))
        .caseless(definition.case_insensitive)
        .ucp(definition.unicode)
        .build(pattern)?;
    let mut groups = regex.capture_locations();
    Ok(match definition.model {
        model @ (Model::Count | Model::CountSpans) => Box::new(move |pieces| {
            sum(pieces, |piece| {
                let matches = regex.find_iter(piece).map(|m| m.expect(WITHIN_LIMITS));
                match model {
                    Model::Count => matches.count(),
                    _ => matches.map(|m| m.end() - m.start()).sum(),
                }
            })
        }),
        Model::Grep => {
            Box::new(move |pieces| sum(pieces, |p| regex.is_match(p).expect(WITHIN_LIMITS).into()))
        }
        Model::CountCaptures | Model::GrepCaptures => Box::new(move |pieces| {
            sum(pieces, |piece| {
                count_groups(|at| {
                    let found = regex.captures_read_at(&mut groups, piece, at);
                    let end = found.expect(WITHIN_LIMITS)?.end();
                    Some((end, (0..groups.len()).filter_map(|i| groups.get(i)).count()))
                })
            })
        }),
    })
}
