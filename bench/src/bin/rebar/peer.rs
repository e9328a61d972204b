//! What the suite asks of another engine.

use anyhow::Result;
use workloads::rebar::Definition;

/// Gives a row's count over its pieces.
pub type Count = Box<dyn FnMut(&[&[u8]]) -> u64>;

pub struct Peer {
    pub name: &'static str,
    pub name_in_rebar: &'static str,
    /// Fails, with the reason, on a row that the engine cannot run.
    pub compile: fn(&Definition) -> Result<Count>,
}
