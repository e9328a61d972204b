//! Recognises a modem's replies one byte at a time, as a UART delivers them, with no buffer.
//!
//! ```text
//! cargo run --example modem
//! ```

use const_dfa::{Status, Stream, regex_stream};

const RECEIVED: &[u8] = b"\r\n+CSQ: 23,0\r\n\r\nOK\r\n\xFF\xFE\x00\r\nRING\r\n+CME ERROR: 30\r\n";

/// Each must match a whole line.
const REPLIES: [(&str, Stream); 4] = [
    ("ok", regex_stream!(br"OK\r\n")),
    (
        "error",
        regex_stream!(br"(ERROR|\+CM[ES] ERROR: [0-9]+)\r\n"),
    ),
    (
        "signal quality",
        regex_stream!(br"\+CSQ: [0-9]+,[0-9]+\r\n"),
    ),
    ("blank line", regex_stream!(br"\r\n")),
];

/// This one may turn up anywhere.
const CALL: Stream = regex_stream!(br"RING\r\n", search);

fn main() {
    let (mut replies, mut call) = (REPLIES, CALL);
    for (offset, &byte) in RECEIVED.iter().enumerate() {
        call.feed(&[byte]);
        let mut recognised = None;
        for (name, reply) in &mut replies {
            if reply.feed(&[byte]) == Status::Match {
                recognised = Some(*name);
            }
        }
        if byte == b'\n' {
            println!(
                "byte {offset:2}: {}",
                recognised.unwrap_or("something else")
            );
            for (_, reply) in &mut replies {
                reply.reset();
            }
        }
    }
    if let Some(end) = call.match_end() {
        println!("a call came in within the first {end} bytes");
    }
}
