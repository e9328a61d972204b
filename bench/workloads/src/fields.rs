//! Short records to take apart.

use crate::text::word;
use crate::validators::{date, identifier, number, time, url_path};
use crate::{Rng, joined, pick};

/// Like `2026-12-31T23:59:07Z`.
pub fn timestamp(rng: &mut Rng) -> String {
    format!("{}T{}Z", date(rng), time(rng))
}

/// Like `max_size = 1024`.
pub fn setting(rng: &mut Rng) -> String {
    let value = if rng.bool() { number(rng) } else { word(rng) };
    format!("{}{}{value}", identifier(rng), pick(rng, &["=", " = "]))
}

/// Like `https://docs.example.org:8080/a/b?q=1`.
pub fn url(rng: &mut Rng) -> String {
    let scheme = pick(rng, &["https", "https", "http", "ws"]);
    let host = joined(rng, 2..=3, ".", word);
    let port = pick(rng, &["", "", "", ":8080", ":443"]);
    let mut url = format!("{scheme}://{host}{port}{}", url_path(rng));
    if rng.u8(..3) == 0 {
        url += &format!("?{}={}", word(rng), rng.u16(..));
    }
    url
}
