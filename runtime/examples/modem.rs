//! Reads a modem's replies into an enum as a UART delivers them, through a small buffer.
//!
//! ```text
//! cargo run --example modem
//! ```

use const_dfa::{FromMatch, LexError};

const RECEIVED: &[u8] =
    b"\r\n+CSQ: 23,0\r\n\r\nOK\r\n\xFF\r\nRING\r\n+CLIP: \"+4712345678\"\r\n+CME ERROR: 30\r\n";

/// The bytes that arrive at a time.
const PIECE: usize = 5;

#[derive(Debug, FromMatch)]
#[pattern(skip = br"\r\n")]
enum Reply<'a> {
    #[pattern(br"OK\r\n")]
    Ok,
    #[pattern(br"(?:ERROR|\+CM[ES] ERROR: ([0-9]+))\r\n")]
    Error(Option<u16>),
    #[pattern(br"\+CSQ: (?<strength>[0-9]+),(?<errors>[0-9]+)\r\n")]
    Signal { strength: u8, errors: u8 },
    #[pattern(br"RING\r\n")]
    Ring,
    #[pattern(br#"\+CLIP: "(\+?[0-9]+)"\r\n"#)]
    Caller(&'a str),
}

fn report(reply: Result<Reply, LexError>) {
    match reply {
        Ok(Reply::Ok) => println!("ok"),
        Ok(Reply::Error(Some(code))) => println!("error {code}"),
        Ok(Reply::Error(None)) => println!("error"),
        Ok(Reply::Signal { strength, errors }) => println!("signal {strength}, {errors} errors"),
        Ok(Reply::Ring) => println!("ringing"),
        Ok(Reply::Caller(number)) => println!("a call from {number}"),
        Err(LexError::NoMatch { .. }) => println!("a byte of noise"),
        Err(error) => println!("dropped: {error}"),
    }
}

fn main() {
    let (mut buffer, mut len) = ([0; 32], 0);
    for piece in RECEIVED.chunks(PIECE) {
        if len + piece.len() > buffer.len() {
            println!("dropped: the reply is too long");
            len = 0;
        }
        buffer[len..][..piece.len()].copy_from_slice(piece);
        len += piece.len();

        let mut lexer = Reply::lexer(&buffer[..len]).partial();
        lexer.by_ref().for_each(report);
        // What is left may be the start of a reply.
        let kept = lexer.remainder().len();
        buffer.copy_within(len - kept..len, 0);
        len = kept;
    }
    Reply::lexer(&buffer[..len]).for_each(report);
}
