//! Streams.

use std::fmt::Write;

use const_dfa::{Status, Stream, regex_stream};

#[test]
fn a_whole_input_stream_reports_each_stage() {
    let mut line: Stream = regex_stream!(r"\+CSQ: [0-9]+,[0-9]+\r\n");
    assert_eq!(line.feed(b"+CSQ: 2"), Status::Incomplete);
    let mut copy = line;
    assert_eq!(line.feed(b"3,0\r\n"), Status::Match);
    assert_eq!(line.feed(b"x"), Status::NoMatch);
    assert_eq!(copy.feed(b",1\r\n"), Status::Match);
    line.reset();
    assert_eq!(line.status(), Status::Incomplete);
}

#[test]
fn a_search_keeps_its_earliest_match() {
    const WORD: Stream = regex_stream!("é+", search);
    let input = b"a\xFF\xC3\xA9\xC3\xA9z";
    for cut in 0..=input.len() {
        let mut stream = WORD;
        stream.feed(&input[..cut]);
        assert_eq!(stream.feed(&input[cut..]), Status::Match);
        assert_eq!(stream.match_end(), Some(4));
    }
}

#[test]
fn options_and_byte_strings_apply() {
    assert_eq!(regex_stream!(br"\xFF.").feed(b"\xFF\xFE"), Status::Match);
    assert_eq!(
        regex_stream!(r"\w", ascii, dfa_only).feed("é".as_bytes()),
        Status::NoMatch
    );
    assert_eq!(
        regex_stream!(r"\w", optimize = "size").feed("é".as_bytes()),
        Status::Match
    );
}

#[test]
fn formatted_output_can_be_checked() {
    let mut stream = regex_stream!("[0-9]{2}:[0-9]{2}");
    let (hour, minute) = (9, 5);
    write!(stream, "{hour:02}:{minute:02}").unwrap();
    assert_eq!(stream.status(), Status::Match);
}
