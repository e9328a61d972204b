//! The `regex` crate, through the engine behind it, which also takes several patterns at once.
//!
//! rebar runs it this way too.

use anyhow::Result;
use regex_automata::util::syntax;
use regex_automata::{Input, meta};
use workloads::rebar::{Definition, Model, count_groups, sum};

use crate::peer::Count;

pub fn compile(definition: &Definition) -> Result<Count> {
    let config = meta::Config::new().utf8_empty(false);
    let regex = meta::Builder::new()
        .configure(config.nfa_size_limit(Some(100 << 20)))
        .syntax(syntax::Config::new().utf8(false))
        .build_many(&definition.flagged_patterns())?;
    let mut captures = regex.create_captures();
    Ok(match definition.model {
        Model::Count => Box::new(move |pieces| sum(pieces, |p| regex.find_iter(p).count())),
        Model::CountSpans => {
            Box::new(move |pieces| sum(pieces, |p| regex.find_iter(p).map(|m| m.len()).sum()))
        }
        Model::Grep => Box::new(move |pieces| sum(pieces, |p| regex.is_match(p).into())),
        Model::CountCaptures | Model::GrepCaptures => Box::new(move |pieces| {
            sum(pieces, |piece| {
                count_groups(|at| {
                    regex.search_captures(&Input::new(piece).range(at..), &mut captures);
                    let end = captures.get_match()?.end();
                    Some((end, captures.iter().flatten().count()))
                })
            })
        }),
    })
}
