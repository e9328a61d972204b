//! Everyday validators, and a valid input for each.

use crate::text::word;
use crate::{DIGITS, HEX, LOWER, Rng, joined, pick, string};

/// Calls `$then! { name pattern, ... }`. Each name is also a function of this module.
///
/// The patterns keep to the syntax that all the engines share, so they have no `(?:`.
#[macro_export]
macro_rules! with_validators {
    ($then:ident) => {
        $then! {
            date r"^[0-9]{4}-[0-9]{2}-[0-9]{2}$",
            time r"^([01][0-9]|2[0-3]):[0-5][0-9]:[0-5][0-9]$",
            uuid r"^[0-9a-f]{8}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{4}-[0-9a-f]{12}$",
            hex_digest r"^[0-9a-f]{64}$",
            ipv4 r"^((25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])\.){3}(25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])$",
            email r"^[a-zA-Z0-9._+-]+@[a-zA-Z0-9-]+(\.[a-zA-Z0-9-]+)+$",
            semver r"^(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)\.(0|[1-9][0-9]*)(-[0-9A-Za-z.-]+)?(\+[0-9A-Za-z.-]+)?$",
            identifier r"^[A-Za-z_][A-Za-z0-9_]*$",
            number r"^-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?$",
            url_path r"^(/[A-Za-z0-9._~%-]+)+/?$",
            phone r"^(\+1 )?[0-9]{3}-[0-9]{3}-[0-9]{4}$",
            ends_in_abb r"^(a|b)*abb$",
        }
    };
}

/// Like `2026-12-31`.
pub fn date(rng: &mut Rng) -> String {
    let (year, month, day) = (rng.u32(1900..2100), rng.u32(1..=12), rng.u32(1..=28));
    format!("{year}-{month:02}-{day:02}")
}

/// Like `23:59:07`.
pub fn time(rng: &mut Rng) -> String {
    format!(
        "{:02}:{:02}:{:02}",
        rng.u8(..24),
        rng.u8(..60),
        rng.u8(..60)
    )
}

/// 32 hex digits in five groups.
pub fn uuid(rng: &mut Rng) -> String {
    [8, 4, 4, 4, 12].map(|n| string(rng, HEX, n..=n)).join("-")
}

/// As long as a SHA-256 digest.
pub fn hex_digest(rng: &mut Rng) -> String {
    string(rng, HEX, 64..=64)
}

/// Like `192.0.2.17`.
pub fn ipv4(rng: &mut Rng) -> String {
    joined(rng, 4..=4, ".", |rng| rng.u8(..).to_string())
}

/// Like `some.one42@mail.example.org`.
pub fn email(rng: &mut Rng) -> String {
    let user = joined(rng, 1..=2, ".", word) + &string(rng, DIGITS, 0..=2);
    let host = joined(rng, 1..=2, ".", word);
    format!(
        "{user}@{host}.{}",
        pick(rng, &["com", "org", "de", "co.uk"])
    )
}

/// Like `1.20.3-rc.1+9f2c1ab`.
pub fn semver(rng: &mut Rng) -> String {
    let mut version = format!("{}.{}.{}", rng.u8(..12), rng.u8(..40), rng.u8(..20));
    if rng.u8(..4) == 0 {
        version += &format!("-{}.{}", pick(rng, &["alpha", "beta", "rc"]), rng.u8(1..9));
    }
    if rng.u8(..8) == 0 {
        version += &format!("+{}", string(rng, HEX, 7..=7));
    }
    version
}

/// In snake case or upper case, at times with a digit.
pub fn identifier(rng: &mut Rng) -> String {
    let name = joined(rng, 1..=3, "_", word);
    match rng.u8(..8) {
        0 => name.to_uppercase(),
        1 => name + &string(rng, DIGITS, 1..=2),
        _ => name,
    }
}

/// A JSON number.
pub fn number(rng: &mut Rng) -> String {
    let limit = 10u32.pow(rng.u32(1..8));
    let mut number = format!("{}{}", pick(rng, &["", "", "", "-"]), rng.u32(..limit));
    if rng.bool() {
        number += &format!(".{}", string(rng, DIGITS, 1..=6));
    }
    if rng.u8(..8) == 0 {
        number += &format!("{}{}", pick(rng, &["e", "e-", "E+"]), rng.u8(..40));
    }
    number
}

/// Like `/users/1047/photo.png`.
pub fn url_path(rng: &mut Rng) -> String {
    let path = joined(rng, 1..=6, "/", |rng| match rng.u8(..4) {
        0 => string(rng, DIGITS, 1..=6),
        _ => string(rng, LOWER, 2..=10),
    });
    format!("/{path}{}", pick(rng, &["", "", "/", ".html", ".png"]))
}

/// Like `+1 555-010-0199`.
pub fn phone(rng: &mut Rng) -> String {
    let number = [3, 3, 4].map(|n| string(rng, DIGITS, n..=n)).join("-");
    format!("{}{number}", pick(rng, &["", "+1 "]))
}

/// A megabyte of random `a` and `b` that ends in `abb`.
pub fn ends_in_abb(rng: &mut Rng) -> String {
    string(rng, "ab", 999_997..=999_997) + "abb"
}
