// Safe code can describe any table, but cannot make the runtime trust it.

#![forbid(unsafe_code)]

use const_dfa::__private::prelude::*;

const FORGED: &Machine = &Machine { dfa: Dfa { height: 9, start: 99, ..Part::EMPTY }, ..Part::EMPTY };

fn main() {
    let _ = decide(FORGED, u8_bytes::walk, b"text");
    let _ = search(FORGED, u8_bytes::scan, b"text", 0, None);
}
