//! The loops, each compiled once for each shape of table. An expansion names those
//! that it needs, and a program links no others.

use super::carry::Carry;
use super::conclude::Span;
use super::decide::WalkLoop;
use super::search::{self, SearchLoop};
use super::set::{self, MatchesLoop};
use super::stream::{self, ChunkLoop};
use crate::loops::plain::{self, Scan};
use crate::loops::tagged::{self, Run, TrackLoop};
use crate::loops::walk::{self, Stride};
use crate::tables::{Dfa, Groups, Machine, ReverseLoop, Shape};

/// One shape's loops, for `load`.
pub(crate) struct Menu {
    pub shape: Shape,
    pub walk: WalkLoop,
    pub by_shift: WalkLoop,
    pub by_pairs: WalkLoop,
    pub scan: SearchLoop,
    pub reverse: ReverseLoop,
    pub track: TrackLoop,
    pub matches: MatchesLoop,
    pub search_chunk: ChunkLoop,
}

macro_rules! walks {
    ($($name:ident: $stride:ident),*) => {$(
        #[inline(always)]
        pub unsafe fn $name(machine: &Machine, hay: &[u8], at: usize, state: usize) -> usize {
            unsafe { walk::walk(Stride::$stride, table, machine, hay, at, state) }
        }
    )*};
}

macro_rules! shapes {
    ($($module:ident: $width:literal, $decodes:literal $(, $inline:meta)?;)*) => {
        /// A module for each width of cell, over bytes and over characters. `any` also fits packed tables.
        pub mod shapes {$(
            pub mod $module {
                use super::super::*;

                pub(crate) const SHAPE: Shape = Shape { width: $width, decodes: $decodes };

                // SAFETY, for each of these: the caller promises a table that fits `SHAPE`.
                $(#[cfg_attr(target_os = "none", $inline)])?
                pub unsafe fn table(dfa: &Dfa, hay: &[u8], at: usize, limit: usize, state: usize) -> (usize, usize) {
                    unsafe { plain::walk(SHAPE, dfa, hay, at, limit, state) }
                }

                walks!(walk: Table, by_shift: Shift, by_pairs: Pairs);

                $(#[cfg_attr(target_os = "none", $inline)])?
                pub unsafe fn scan(machine: &Machine, hay: &[u8], scan: &mut Scan, carry: Option<&mut Carry>) -> Span {
                    #[inline(never)]
                    unsafe fn resume(machine: &Machine, hay: &[u8], scan: &mut Scan, carry: Option<&mut Carry>) -> Span {
                        unsafe { search::resume(SHAPE, machine, hay, scan, carry) }
                    }
                    unsafe { search::begin(SHAPE, resume, machine, hay, *scan, carry) }
                }

                #[cfg_attr(target_os = "none", inline(always))]
                pub unsafe fn reverse(dfa: &Dfa, hay: &[u8], floor: usize, end: usize) -> usize {
                    unsafe { plain::reverse(SHAPE, dfa, hay, floor, end) }
                }

                $(#[cfg_attr(target_os = "none", $inline)])?
                pub unsafe fn track(groups: &Groups, hay: &[u8], run: &mut Run, registers: &mut [usize]) {
                    unsafe { tagged::advance(SHAPE, groups, hay, run, registers) }
                }

                $(#[cfg_attr(target_os = "none", $inline)])?
                pub unsafe fn matches(machine: &Machine, hay: &[u8], at: usize, matched: &mut [bool]) {
                    unsafe { set::matches(SHAPE, machine, hay, at, matched) }
                }

                $(#[cfg_attr(target_os = "none", $inline)])?
                pub unsafe fn search_chunk(machine: &Machine, hay: &[u8], at: usize, state: usize) -> (usize, usize) {
                    unsafe { stream::search_chunk(SHAPE, machine, hay, at, state) }
                }
            }
        )*}

        impl Menu {
            #[inline]
            pub fn of(module: &str) -> Option<Menu> {
                $(if module == stringify!($module) {
                    use shapes::$module::*;
                    let shape = SHAPE;
                    return Some(Menu { shape, walk, by_shift, by_pairs, scan, reverse, track, matches, search_chunk });
                })*
                None
            }
        }
    };
}

// On a microcontroller, a loop that knows its table is a fraction of the size of one that does not.
shapes! {
    u8_bytes: 1, false, inline(always);
    u8_chars: 1, true, inline(always);
    u16_bytes: 2, false, inline(always);
    u16_chars: 2, true, inline(always);
    any_bytes: 0, false;
    any_chars: 0, true;
}
