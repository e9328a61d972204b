//! Hyperscan, in block mode. It reports every end of a match, and no groups.

use anyhow::{Result, bail, ensure};
use hyperscan::{
    BlockDatabase, Builder, Error, HsError, Matching, Pattern, PatternFlags, Patterns,
};
use workloads::rebar::{Definition, Model, sum};

use crate::peer::Count;

pub fn compile(definition: &Definition) -> Result<Count> {
    let model = definition.model;
    let captures = matches!(model, Model::CountCaptures | Model::GrepCaptures);
    ensure!(!captures, "it has no capture groups");
    let mut flags = PatternFlags::empty();
    flags.set(PatternFlags::CASELESS, definition.case_insensitive);
    flags.set(PatternFlags::UTF8 | PatternFlags::UCP, definition.unicode);
    // Starts cost extra, so only the model that needs them asks for them.
    flags.set(PatternFlags::SOM_LEFTMOST, model == Model::CountSpans);
    flags.set(PatternFlags::SINGLEMATCH, model == Model::Grep);
    let patterns = definition.patterns.iter();
    let patterns = patterns.map(|pattern| Pattern::with_flags(pattern, flags));
    let database: BlockDatabase = match patterns.collect::<Result<Patterns, _>>()?.build() {
        Err(Error::Hyperscan(HsError::CompileError(error))) => bail!("{error}"),
        database => database?,
    };
    let scratch = database.alloc_scratch()?;
    Ok(Box::new(move |pieces| {
        sum(pieces, |piece| {
            let mut count = 0;
            let scanned = database.scan(piece, &scratch, |_, start, end: u64, _| {
                count += if model == Model::CountSpans {
                    end - start
                } else {
                    1
                };
                Matching::Continue
            });
            scanned.expect("Hyperscan gave up");
            count as usize
        })
    }))
}
