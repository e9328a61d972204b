//! `Stream`, with the promises that need no oracle checked on the way.

use std::fmt::Write;

use const_dfa::{Status, Stream};

use super::Subject;
use crate::operation::{Answer, Operation};

impl Subject for Stream {
    fn call(&self, operation: Operation, haystack: &[u8]) -> Answer {
        let mut stream = *self;
        let input = match operation {
            Operation::Feed { end, first, chunk } => {
                feed(&mut stream, &haystack[..first]);
                haystack[first..end]
                    .chunks(chunk)
                    .for_each(|chunk| feed(&mut stream, chunk));
                &haystack[..end]
            }
            Operation::Write => {
                for chunk in haystack.utf8_chunks() {
                    write!(stream, "{}", chunk.valid()).expect("a stream takes any text");
                    feed(&mut stream, chunk.invalid());
                }
                haystack
            }
            _ => panic!("a stream has no {operation:?}"),
        };
        let cut = (stream.status(), stream.match_end());
        stream.reset();
        feed(&mut stream, input);
        assert_eq!(
            cut,
            (stream.status(), stream.match_end()),
            "stream promise: cuts and reset change nothing"
        );
        Answer::Stream(cut.0 == Status::Match, cut.1)
    }
}

fn feed(stream: &mut Stream, chunk: &[u8]) {
    let before = stream.status();
    let after = stream.feed(chunk);
    assert_eq!(
        after,
        stream.status(),
        "stream promise: feed gives the status"
    );
    assert!(
        before != Status::NoMatch || after == before,
        "stream promise: NoMatch is final"
    );
}
