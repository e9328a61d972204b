//! Each kind of matching, with its answers checked. Nothing here depends on the processor.
//!
//! `black_box` stands for input that arrives at run time.

#![no_std]
#![forbid(unsafe_code)]

use core::hint::black_box;

use const_dfa::{FromMatch, Regex, RegexSet, Status, Stream, bytes};
use const_dfa::{regex_dfa, regex_set, regex_stream};

/// Each check panics on a wrong answer.
pub static CHECKS: [(&str, fn()); 12] = [
    ("validate", validate),
    ("validate Unicode", validate_unicode),
    ("validate with look-ahead", validate_password),
    ("find", find),
    ("find in bytes", find_in_bytes),
    ("capture", capture),
    ("parse", parse),
    ("parse replies", parse_replies),
    ("tokenize", tokenize),
    ("stream", stream),
    ("simulate the NFA", simulate),
    ("capture in wide windows", capture_in_windows),
];

const _: () = assert!(size_of::<Stream>() <= 32 || size_of::<usize>() > 4);

fn validate() {
    static IPV4: Regex = regex_dfa!(
        r"((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])",
        optimize = "size",
        dfa_only
    );
    const _: () = assert!(IPV4.const_is_full_match("192.168.4.1"));

    assert!(IPV4.is_full_match(black_box("10.0.255.7")));
    assert!(!IPV4.is_full_match(black_box("10.0.256.7")));
    assert!(!IPV4.is_full_match(black_box("10.0.255")));
}

fn validate_unicode() {
    static NAME: Regex = regex_dfa!(r"\w{3,16}");

    assert!(NAME.is_full_match(black_box("датчик_温度")));
    assert!(!NAME.is_full_match(black_box("温度")));
    assert!(!NAME.is_full_match(black_box("20°C")));
}

fn validate_password() {
    static STRONG: Regex = regex_dfa!(r"^(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?!.*\s).{8,64}$", ascii);

    assert!(STRONG.is_match(black_box("Tr0ubador")));
    for weak in [
        "tr0ubador",
        "TR0UBADOR",
        "Troubador",
        "Tr0u bador",
        "Tr0ubad",
    ] {
        assert!(!STRONG.is_match(black_box(weak)));
    }
}

fn find() {
    static READING: Regex = regex_dfa!(r"-?[0-9]+\.[0-9]\b", ascii);

    let line = black_box("in 21.5, out -3.0, v1.25");
    assert_eq!(READING.find(line).unwrap().range(), 3..7);
    let readings = READING.find_iter(line).map(|found| found.as_str());
    assert!(readings.eq(["21.5", "-3.0"]));
    assert!(!READING.is_match(black_box("v1.25")));
}

fn find_in_bytes() {
    static FRAME: bytes::Regex = regex_dfa!(br"\xAA\x55[^\xC0]{1,8}\xC0");

    let received = black_box(b"\xFF\xAA\xAA\x55\x01\x80\xC0\x00".as_slice());
    assert_eq!(FRAME.find(received).unwrap().range(), 2..7);
}

fn capture() {
    static SETTING: Regex = regex_dfa!(r"(?<key>[a-z]+)=(?<value>[0-9]+)(k)?");

    let groups = SETTING.captures(black_box("set baud=9600;")).unwrap();
    assert_eq!((&groups["key"], &groups["value"]), ("baud", "9600"));
    assert!(groups.get(3).is_none());
}

fn parse() {
    #[derive(FromMatch)]
    #[pattern(r"\+CSQ: (?<strength>[0-9]+),(?<errors>[0-9]+)(?: (?<note>.+))?")]
    struct Signal<'a> {
        strength: u8,
        errors: u8,
        note: Option<&'a str>,
    }

    let signal = Signal::parse(black_box("+CSQ: 23,0 roaming")).unwrap();
    assert_eq!((signal.strength, signal.errors), (23, 0));
    assert_eq!(signal.note, Some("roaming"));
    assert!(Signal::parse(black_box("+CSQ: 256,0")).is_err());
}

fn parse_replies() {
    #[derive(PartialEq, FromMatch)]
    #[pattern(skip = br"\r\n")]
    enum Reply {
        #[pattern(b"OK")]
        Ok,
        #[pattern(br"\+CSQ: (?<strength>[0-9]+),(?<errors>[0-9]+)")]
        Signal { strength: u8, errors: u8 },
    }

    let (strength, errors) = (23, 0);
    assert!(Reply::parse(black_box(b"+CSQ: 23,0")) == Ok(Reply::Signal { strength, errors }));
    assert!(Reply::parse(black_box(b"+CSQ: 256,0")).is_err());

    let mut replies = Reply::lexer(black_box(b"\r\nOK\r\n+CSQ: 23,1")).partial();
    assert!(replies.by_ref().eq([Ok(Reply::Ok)]));
    assert_eq!(replies.remainder(), b"+CSQ: 23,1");
}

fn tokenize() {
    static TOKENS: RegexSet<4> = regex_set!["on", "[a-z]+", "[0-9]+", " +"];

    let tokens = TOKENS.tokens(black_box("on once 12?"));
    let tokens = tokens.map(|token| token.ok().map(|token| (token.pattern(), token.as_str())));
    let expected = [(0, "on"), (3, " "), (1, "once"), (3, " "), (2, "12")];
    assert!(tokens.eq(expected.map(Some).into_iter().chain([None])));
    assert!(TOKENS.matches(black_box("upon")).iter().eq([0, 1]));
}

fn stream() {
    let mut line: Stream = regex_stream!(r"\+CSQ: [0-9]+,[0-9]+\r\n");
    assert_eq!(line.feed(black_box(b"+CSQ: 2")), Status::Incomplete);
    assert_eq!(line.feed(black_box(b"3,0\r\n")), Status::Match);
    assert_eq!(line.feed(black_box(b"x")), Status::NoMatch);

    // A byte at a time, as from a UART, so that each Cyrillic letter is cut in two.
    let mut reply: Stream = regex_stream!(r"\w+ OK\r\n", search);
    for byte in black_box("> связь OK\r\n> ").bytes() {
        reply.feed(&[byte]);
    }
    assert_eq!(reply.match_end(), Some(17));
}

fn simulate() {
    // Its DFAs would have thousands of states, which is past the limit.
    static PREAMBLE: Regex = regex_dfa!("[01]*1([01]{12})", size_limit = 1024);

    let bits = black_box("x001000000000011x");
    assert_eq!(PREAMBLE.find(bits).unwrap().range(), 1..16);
    assert_eq!(&PREAMBLE.captures(bits).unwrap()[1], "000000000011");
    assert!(!PREAMBLE.is_full_match(black_box("0000000000001")));
}

fn capture_in_windows() {
    // Only a host gets its partial DFAs, but on a 16-bit target even their literals are too long.
    #[cfg(target_pointer_width = "16")]
    static CONTEXT: Regex = regex_dfa!("(.{0,200})error(.{0,200})", size_limit = 1024);
    #[cfg(not(target_pointer_width = "16"))]
    static CONTEXT: Regex = regex_dfa!("(.{0,200})error(.{0,200})");

    let line = black_box("boot\nдатчик 3: error 17\nok");
    let groups = CONTEXT.captures(line).unwrap();
    assert_eq!((&groups[1], &groups[2]), ("датчик 3: ", " 17"));

    let mut long = [b'.'; 600];
    long[300..305].copy_from_slice(b"error");
    let long = black_box(str::from_utf8(&long).unwrap());
    let groups = CONTEXT.captures(long).unwrap();
    assert_eq!(groups.get(1).unwrap().range(), 100..300);
    assert_eq!(groups.get(2).unwrap().range(), 305..505);
}
