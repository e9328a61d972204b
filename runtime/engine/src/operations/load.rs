//! Makes the calls that an expansion makes, on tables that were compiled in process.
//!
//! It is safe with any description: it gives `None` unless every table is valid
//! and every loop fits its table.

use super::captures::{Slots, groups_at_offsets, groups_by_nfa, groups_of_span, tracked_groups};
use super::carry::Carry;
use super::constant::Constants;
use super::decide::{WalkLoop, decide, decide_backwards, decide_by_search, decide_by_shapes};
use super::entry::LexerOperations;
use super::entry::{Capture, Capturer, Decide, Decider, Feed, Find, Finder, Matches};
use super::entry::{GroupOperations, GroupsOf, IsOpen, ReadBatch, ReadWindow, Windower};
use super::entry::{RegexOperations, SetOperations, StreamOperations};
use super::find::{prefix, search_by_guess, search_by_shapes, suffix, whole};
use super::lexer::token_is_open;
use super::menu::Menu;
use super::search::search;
use super::stream::{Cursor, feed_search, feed_whole};
use super::token::token;
use super::verifier::Verifier;
use crate::loops::batch::{Batch, read_batch};
use crate::loops::locate::locate;
use crate::loops::window::{Window, read_window};
use crate::tables::{
    Description, Dfa, Fallback, Glushkov, Groups, Locator, Machine, Nfa, Part, Reverse, Scanner,
    Shapes, Verify,
};

pub fn regex(program: impl Description) -> Option<RegexOperations> {
    let constants = program.field("constants")?;
    Some(RegexOperations {
        is_match: Decider(decider(program.field("is_match")?)?),
        is_full_match: Decider(decider(program.field("is_full_match")?)?),
        find: Finder(finder(program.field("find")?)?),
        window: Windower::new(program.field("window").and_then(windower)),
        find_prefix: Finder(finder(program.field("find_prefix")?)?),
        captures: Capturer(capturer(program.field("captures")?)?),
        constants: Constants {
            is_match: table(constants, "is_match")?,
            is_full_match: table(constants, "is_full_match")?,
            find: table(constants, "find")?,
        },
    })
}

pub fn set(program: impl Description) -> Option<SetOperations> {
    let call = program.field("matches")?;
    let machine: &Machine = table(call, "machine")?;
    let matches = menu(call, &machine.dfa)?.matches;
    // SAFETY, here and below: the tables were checked as they were loaded, and `menu`
    // gives only loops that fit.
    let matches =
        move |hay: &[u8], at, flags: &mut [bool]| unsafe { matches(machine, hay, at, flags) };
    Some(SetOperations {
        is_match: decider(program.field("is_match")?)?,
        matches: Matches::loaded(call, call.keep(matches)),
        find_iter: Finder(finder(program.field("find_iter")?)?),
        tokens: lexer(program)?,
    })
}

pub fn lexer(program: impl Description) -> Option<LexerOperations> {
    let scanner: &Scanner = table(program.field("batch")?, "scanner")?;
    let batch = move |hay: &[u8], at, skipped, batch: &mut Batch| unsafe {
        read_batch(scanner, hay, at, skipped, batch)
    };
    let machine = program
        .field("is_open")
        .and_then(|call| table::<Machine>(call, "machine"));
    let is_open =
        machine.map(|machine| move |hay: &[u8], at| unsafe { token_is_open(machine, hay, at) });
    Some(LexerOperations {
        tokens: Finder(finder(program.field("tokens")?)?),
        batch: ReadBatch::loaded(program, program.keep(batch)),
        is_open: is_open.map(|is_open| IsOpen::loaded(program, program.keep(is_open))),
    })
}

pub fn groups(program: impl Description) -> Option<GroupOperations> {
    let call = program.field("groups")?;
    let groups: &Groups = table(call, "groups")?;
    let track = menu(call.field("loop")?, &groups.dfa)?.track;
    let groups = move |hay: &[u8], start, end, slots: &mut Slots| unsafe {
        groups_of_span(groups, track, hay, start, end, slots)
    };
    Some(GroupOperations(GroupsOf::loaded(call, call.keep(groups))))
}

pub fn stream(program: impl Description) -> Option<StreamOperations> {
    let call = program.field("feed")?;
    let machine: &Machine =
        table(call, "machine").filter(|machine: &&Machine| machine.dfa.exists())?;
    let feed = if call.path().1 == "feed_whole" {
        let walk = walk(call, machine)?;
        Feed::loaded(
            call,
            call.keep(move |cursor: &mut Cursor, chunk: &[u8]| unsafe {
                feed_whole(machine, walk, cursor, chunk)
            }),
        )
    } else {
        let search = menu(call.field("loop")?, &machine.dfa)?.search_chunk;
        Feed::loaded(
            call,
            call.keep(move |cursor: &mut Cursor, chunk: &[u8]| unsafe {
                feed_search(machine, search, cursor, chunk)
            }),
        )
    };
    Some(StreamOperations(feed))
}

fn decider(call: impl Description) -> Option<Decide> {
    let machine: &Machine = table(call, "machine")?;
    Some(Decide::loaded(
        call,
        match call.path().1 {
            "decide" => {
                let walk = walk(call, machine)?;
                call.keep(move |hay: &[u8]| unsafe { decide(machine, walk, hay) })
            }
            "decide_by_shapes" => {
                let (shapes, walk): (&Shapes, _) = (table(call, "shapes")?, walk(call, machine)?);
                call.keep(move |hay: &[u8]| unsafe { decide_by_shapes(shapes, machine, walk, hay) })
            }
            "decide_backwards" => {
                call.keep(move |hay: &[u8]| unsafe { decide_backwards(machine, hay) })
            }
            _ => {
                let scan = menu(call.field("loop")?, &machine.dfa)?.scan;
                call.keep(move |hay: &[u8]| unsafe { decide_by_search(machine, scan, hay) })
            }
        },
    ))
}

fn finder(call: impl Description) -> Option<Find> {
    macro_rules! keep {
        ($operation:ident $(, $argument:expr)*) => {
            Some(Find::loaded(call, call.keep(move |hay: &[u8], at, carry: Option<&mut Carry>| unsafe {
                $operation($($argument,)* hay, at, carry)
            })))
        };
    }
    if call.path().1 == "whole" {
        let full = decider(call.field("is_full_match")?)?;
        return keep!(whole, |hay| full.call(hay));
    }
    let machine: &Machine = table(call, "machine")?;
    if call.path().1 == "suffix" {
        return keep!(suffix, machine);
    }
    let scan = menu(call.field("loop")?, &machine.dfa)?.scan;
    match (call.path().1, table::<Shapes>(call, "shapes")) {
        ("search_by_guess", _) => {
            let anchored: &Machine = table(call, "anchored")?;
            let run = menu(call.field("anchored_loop")?, &anchored.dfa)?.scan;
            keep!(search_by_guess, anchored, run, machine, scan)
        }
        ("prefix", _) => keep!(prefix, machine, scan),
        ("token", _) => keep!(token, machine, scan),
        ("search_by_shapes", Some(shapes)) => keep!(search_by_shapes, shapes, machine, scan),
        _ => keep!(search, machine, scan),
    }
}

fn windower(call: impl Description) -> Option<ReadWindow> {
    let scanner: &Scanner = table(call, "scanner")?;
    let read =
        move |hay: &[u8], at, window: &mut Window| unsafe { read_window(scanner, hay, at, window) };
    Some(ReadWindow::loaded(call, call.keep(read)))
}

fn capturer(call: impl Description) -> Option<Capture> {
    let (groups, find): (&Groups, _) = (table(call, "groups")?, finder(call.field("find")?)?);
    let find = move |hay: &[u8], at, carry: Option<&mut Carry>| find.call(hay, at, carry);
    macro_rules! keep {
        ($operation:ident $(, $track:ident)?) => {
            call.keep(move |hay: &[u8], at, carry: Option<&mut Carry>, slots: &mut Slots| unsafe {
                $operation(groups, $($track,)? find, hay, at, carry, slots)
            })
        };
    }
    Some(Capture::loaded(
        call,
        match call.path().1 {
            "groups_at_offsets" => keep!(groups_at_offsets),
            "groups_by_nfa" => keep!(groups_by_nfa),
            _ => {
                let track = menu(call.field("loop")?, &groups.dfa)
                    .filter(|_| groups.dfa.exists())?
                    .track;
                keep!(tracked_groups, track)
            }
        },
    ))
}

fn table<T: Part>(parent: impl Description, name: &str) -> Option<&'static T> {
    Part::load(parent.field(name)?)?
}

/// The loops of the module that `named` is from, if they fit the DFA.
fn menu(named: impl Description, dfa: &Dfa) -> Option<Menu> {
    let shape = dfa.shape();
    let fits = |menu: &Menu| {
        menu.shape.decodes == shape.decodes && [0, shape.width].contains(&menu.shape.width)
    };
    Menu::of(named.path().0).filter(|menu| !dfa.exists() || fits(menu))
}

fn walk(call: impl Description, machine: &Machine) -> Option<WalkLoop> {
    let named = call.field("loop")?;
    let menu = menu(named, &machine.dfa)?;
    match (named.path().1, machine.fast) {
        ("by_shift", Some(fast)) => (!fast.shifts.is_empty()).then_some(menu.by_shift),
        ("by_pairs", Some(fast)) => (!fast.pairs.is_empty()).then_some(menu.by_pairs),
        _ => Some(menu.walk),
    }
}

impl Part for Locator {
    const EMPTY: Self = Locator {
        groups: Groups::EMPTY,
        run: locate,
    };

    fn load(from: impl Description) -> Option<Self> {
        Some(Locator {
            groups: Groups::load(from.field("groups")?)?,
            run: locate,
        })
    }
}

impl Part for Reverse {
    const EMPTY: Self = Reverse {
        dfa: Dfa::EMPTY,
        run: super::menu::shapes::any_bytes::reverse,
    };

    fn load(from: impl Description) -> Option<Self> {
        let dfa = from.field("dfa").map_or(Some(Dfa::EMPTY), Dfa::load)?;
        let run = menu(from.field("run")?, &dfa)?.reverse;
        Some(Reverse { dfa, run })
    }
}

impl Part for Option<&'static dyn Verify> {
    const EMPTY: Self = None;

    fn load(from: impl Description) -> Option<Self> {
        let machine: &Machine = table(from, "machine")?;
        let run = menu(from.field("run")?, &machine.dfa)?.search_chunk;
        Some(Some(from.keep(Verifier { machine, run })))
    }
}

impl Part for Option<&'static dyn Fallback> {
    const EMPTY: Self = None;

    fn load(from: impl Description) -> Option<Self> {
        Some(Some(match from.path().1 {
            "Glushkov" => from.keep(Glushkov::load(from)?),
            _ => from.keep(Nfa::load(from)?),
        }))
    }
}
