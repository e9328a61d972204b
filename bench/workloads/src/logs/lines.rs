//! A seeded line of each format. `extra` is how many bytes to add to its free fields.

use crate::text::{word, words};
use crate::{HEX, Rng, joined, pick, string};

pub fn access(rng: &mut Rng, extra: usize) -> String {
    access_fields(rng, extra).join(" ")
}

pub fn access_with_dashes(rng: &mut Rng, extra: usize) -> String {
    let fields = access_fields(rng, extra).map(|field| {
        // A field that holds the extra bytes stays, to keep the line long.
        let dash = field.len() < 200 && rng.u8(..6) == 0;
        if dash { "-".to_owned() } else { field }
    });
    fields.join(" ")
}

fn access_fields(rng: &mut Rng, extra: usize) -> [String; 9] {
    let in_request = rng.usize(..=extra);
    [
        address(rng),
        "-".to_owned(),
        or_dash(rng, word),
        format!("[{:02}/Mar/2026:{} +0100]", rng.u8(1..29), time(rng)),
        format!("\"{}\"", request(rng, in_request)),
        status(rng).to_owned(),
        rng.u32(..90_000).to_string(),
        format!("\"{}\"", url(rng, extra - in_request)),
        format!("\"{}\"", agent(rng)),
    ]
}

pub fn error(rng: &mut Rng, extra: usize) -> String {
    [
        format!("2026/03/{:02} {} ", rng.u8(1..29), time(rng)),
        format!("[{}] {}", level(rng), message(rng, extra)),
        maybe(rng, |rng| format!(", peer: {}", address(rng))),
        maybe(rng, |rng| format!(", route: {}", word(rng))),
        maybe(rng, |rng| format!(", query: \"{}\"", request(rng, 0))),
        maybe(rng, |rng| format!(", host: \"{}\"", host(rng))),
        maybe(rng, |rng| format!(", agent: \"{}\"", agent(rng))),
    ]
    .concat()
}

pub fn module_error(rng: &mut Rng, extra: usize) -> String {
    [
        format!("[Tue Mar {:02} {} 2026] [", rng.u8(1..29), time(rng)),
        maybe(rng, |rng| word(rng) + ":"),
        format!("{}] ", level(rng)),
        maybe(rng, |rng| format!("[worker {}] ", rng.u16(..))),
        maybe(rng, |rng| format!("[from {}] ", socket(rng))),
        message(rng, extra),
        maybe(rng, |rng| format!(", via {}", url(rng, 0))),
    ]
    .concat()
}

pub fn syslog(rng: &mut Rng, extra: usize) -> String {
    [
        maybe(rng, |rng| format!("<{}>", rng.u8(..192))),
        format!("Mar {:2} {} ", rng.u8(1..29), time(rng)),
        format!("{} {}d", host(rng), word(rng)),
        maybe(rng, |rng| format!("[{}]", rng.u16(..))),
        format!(": {}", message(rng, extra)),
    ]
    .concat()
}

pub fn structured_syslog(rng: &mut Rng, extra: usize) -> String {
    let element = |rng: &mut Rng| format!("[{} {}=\"{}\"]", word(rng), word(rng), words(rng, 8));
    [
        format!("<{}>1 {}", rng.u8(..192), timestamp(rng)),
        or_dash(rng, host),
        or_dash(rng, word),
        or_dash(rng, |rng| rng.u16(..).to_string()),
        or_dash(rng, word),
        or_dash(rng, |rng| joined(rng, 1..=3, "", element)),
        message(rng, extra),
    ]
    .join(" ")
}

pub fn balancer(rng: &mut Rng, extra: usize) -> String {
    let delay = |rng: &mut Rng| match rng.u8(..10) {
        0 => "-1".to_owned(),
        _ => format!("{:.3}", rng.f32()),
    };
    [
        format!("{} {} ", timestamp(rng), socket(rng)),
        format!("{} {} {} ", or_dash(rng, socket), delay(rng), delay(rng)),
        format!("{} {} ", status(rng), rng.u32(..90_000)),
        format!("\"{}\"", request(rng, extra)),
        maybe(rng, |rng| format!(" \"{}\"", agent(rng))),
        maybe(rng, |rng| format!(" trace={}", string(rng, HEX, 16..=16))),
    ]
    .concat()
}

pub fn application(rng: &mut Rng, extra: usize) -> String {
    [
        format!("{} {:5} ", timestamp(rng), level(rng).to_uppercase()),
        maybe(rng, |rng| format!("[{}-{}] ", word(rng), rng.u8(..32))),
        format!(
            "{} - {}",
            joined(rng, 2..=4, ".", word),
            message(rng, extra)
        ),
        maybe(rng, |rng| format!(" (took {} ms)", rng.u16(..5000))),
        maybe(rng, |rng| format!(" id={}", string(rng, HEX, 8..=8))),
    ]
    .concat()
}

pub fn pairs(rng: &mut Rng, extra: usize) -> String {
    [
        format!("at={} level={}", timestamp(rng), level(rng)),
        joined(rng, 0..=3, "", |rng| format!(" {}", pair(rng))),
        format!(" msg=\"{}\"", message(rng, extra)),
        maybe(rng, |rng| format!(" user={}", word(rng))),
        joined(rng, 0..=3, "", |rng| format!(" {}", pair(rng))),
        maybe(rng, |rng| format!(" err=\"{}\"", message(rng, 0))),
    ]
    .concat()
}

pub fn diagnostic(rng: &mut Rng, extra: usize) -> String {
    [
        format!("src{}.c:{}", path(rng, 0), rng.u16(1..3000)),
        maybe(rng, |rng| format!(":{}", rng.u8(1..100))),
        pick(rng, &[": error: ", ": warning: ", ": note: ", ": "]).to_owned(),
        message(rng, extra),
        maybe(rng, |rng| format!(" [-W{}]", joined(rng, 1..=3, "-", word))),
    ]
    .concat()
}

pub fn html(rng: &mut Rng, extra: usize) -> String {
    let attribute = |rng: &mut Rng| match rng.u8(..6) {
        0 => format!(" {}", word(rng)),
        1 => format!(" {}", pair(rng)),
        2 => format!(" data-{}='{}'", word(rng), words(rng, 10)),
        _ => format!(" {}=\"{}\"", word(rng), words(rng, 10)),
    };
    let in_tag = rng.usize(..=extra);
    [
        message(rng, extra - in_tag),
        format!(" <a{}", joined(rng, 0..=2, "", attribute)),
        format!(" href=\"{}\"", url(rng, in_tag)),
        joined(rng, 0..=2, "", attribute),
        format!(">{}</a> {}", words(rng, 12), words(rng, 20)),
    ]
    .concat()
}

pub fn markdown(rng: &mut Rng, extra: usize) -> String {
    let in_link = rng.usize(..=extra);
    [
        message(rng, extra - in_link),
        pick(rng, &[" ", " ", " ", " !"]).to_owned(),
        format!("[{}]({}", words(rng, 12), url(rng, in_link)),
        maybe(rng, |rng| format!(" \"{}\"", words(rng, 12))),
        format!(") {}.", words(rng, 20)),
    ]
    .concat()
}

fn maybe(rng: &mut Rng, field: impl Fn(&mut Rng) -> String) -> String {
    match rng.u8(..3) {
        0 => String::new(),
        _ => field(rng),
    }
}

fn or_dash(rng: &mut Rng, field: impl Fn(&mut Rng) -> String) -> String {
    match rng.u8(..3) {
        0 => "-".to_owned(),
        _ => field(rng),
    }
}

fn message(rng: &mut Rng, extra: usize) -> String {
    let bytes = rng.usize(15..70) + extra;
    words(rng, bytes) + pick(rng, &["", "", "", ", giving up", " (code 13)", " in café"])
}

fn level(rng: &mut Rng) -> &'static str {
    pick(rng, &["debug", "info", "info", "warn", "error"])
}

fn status(rng: &mut Rng) -> &'static str {
    pick(rng, &["200", "200", "200", "301", "304", "404", "502"])
}

fn time(rng: &mut Rng) -> String {
    format!(
        "{:02}:{:02}:{:02}",
        rng.u8(..24),
        rng.u8(..60),
        rng.u8(..60)
    )
}

fn timestamp(rng: &mut Rng) -> String {
    format!("2026-03-{:02}T{}Z", rng.u8(1..29), time(rng))
}

fn address(rng: &mut Rng) -> String {
    let network = pick(rng, &["192.0.2", "198.51.100", "203.0.113"]);
    format!("{network}.{}", rng.u8(1..))
}

fn socket(rng: &mut Rng) -> String {
    format!("{}:{}", address(rng), rng.u16(80..))
}

fn host(rng: &mut Rng) -> String {
    word(rng) + ".example.org"
}

fn pair(rng: &mut Rng) -> String {
    format!("{}={}", word(rng), rng.u16(..))
}

fn path(rng: &mut Rng, extra: usize) -> String {
    let mut path = format!("/{}", joined(rng, 1..=4, "/", word));
    let (length, mut separator) = (path.len() + extra, '?');
    while path.len() < length {
        path += &format!("{separator}{}", pair(rng));
        separator = '&';
    }
    path
}

fn url(rng: &mut Rng, extra: usize) -> String {
    format!("https://{}{}", host(rng), path(rng, extra))
}

fn request(rng: &mut Rng, extra: usize) -> String {
    let method = pick(rng, &["GET", "GET", "GET", "POST", "HEAD", "DELETE"]);
    let query = rng.usize(..2);
    format!("{method} {} HTTP/1.1", path(rng, extra + query))
}

fn agent(rng: &mut Rng) -> String {
    let version = rng.u8(90..150);
    match rng.u8(..4) {
        0 => format!("{}/{version}.{}", word(rng), rng.u8(..10)),
        1 => format!("{}bot/1.{version} (+{})", word(rng), url(rng, 0)),
        _ => format!("Mozilla/5.0 (X11; Linux x86_64) Gecko/20100101 Firefox/{version}.0"),
    }
}
