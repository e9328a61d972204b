//! The routes of a web service, and requests for them.

use crate::text::word;
use crate::validators::{date, semver, url_path, uuid};
use crate::{HEX, Rng, pick, string};

/// Calls `$then! { pattern, ... }` with 50 routes. Some paths match more than one.
#[macro_export]
macro_rules! with_routes {
    ($then:ident) => {
        $then! {
            r"^/$",
            r"^/about$",
            r"^/login$",
            r"^/logout$",
            r"^/signup$",
            r"^/healthz$",
            r"^/metrics$",
            r"^/robots\.txt$",
            r"^/sitemap(?:-[0-9]+)?\.xml$",
            r"^/search(?:\?.*)?$",
            r"^/settings/(?:profile|security|billing)$",
            r"^/admin(?:/.*)?$",
            r"^/static/.+$",
            r"^/static/.+\.(?:css|js)$",
            r"^/static/.+\.(?:png|jpe?g|svg)$",
            r"^/blog$",
            r"^/blog/page/[0-9]+$",
            r"^/blog/tags/[a-z-]+$",
            r"^/blog/[0-9]{4}-[0-9]{2}-[0-9]{2}/[a-z0-9-]+$",
            r"^/docs/(?:latest|[0-9]+\.[0-9]+\.[^/]+)/.*$",
            r"^/api/v[12]/.*$",
            r"^/api/v[12]/users$",
            r"^/api/v[12]/users/me$",
            r"^/api/v[12]/users/[0-9]+$",
            r"^/api/v[12]/users/[0-9]+/followers$",
            r"^/api/v[12]/users/[0-9]+/keys/[0-9]+$",
            r"^/api/v[12]/orders$",
            r"^/api/v[12]/orders/[0-9a-f-]{36}$",
            r"^/api/v[12]/orders/[0-9a-f-]{36}/items$",
            r"^/api/v[12]/orders/[0-9a-f-]{36}/refund$",
            r"^/api/v[12]/products$",
            r"^/api/v[12]/products/[^/]+$",
            r"^/api/v[12]/products/[^/]+/reviews$",
            r"^/api/v[12]/products/[^/]+/reviews/[0-9]+$",
            r"^/api/v[12]/carts/[0-9]+$",
            r"^/api/v[12]/webhooks/[a-z_]+$",
            r"^/orgs/[^/]+$",
            r"^/orgs/[^/]+/members$",
            r"^/orgs/[^/]+/teams/[^/]+$",
            r"^/repos/[^/]+/[^/]+$",
            r"^/repos/[^/]+/[^/]+/branches$",
            r"^/repos/[^/]+/[^/]+/commits/[0-9a-f]{7,40}$",
            r"^/repos/[^/]+/[^/]+/issues$",
            r"^/repos/[^/]+/[^/]+/issues/[0-9]+$",
            r"^/repos/[^/]+/[^/]+/issues/[0-9]+/comments$",
            r"^/repos/[^/]+/[^/]+/pulls/[0-9]+$",
            r"^/repos/[^/]+/[^/]+/pulls/[0-9]+/files$",
            r"^/repos/[^/]+/[^/]+/releases/v[0-9][^/]*$",
            r"^/repos/[^/]+/[^/]+/tree/.+$",
            r"^/\.well-known/[a-z-]+$",
        }
    };
}

/// The path of one request.
pub fn request(rng: &mut Rng) -> String {
    let api = format!("/api/v{}", rng.u8(1..=2));
    let repo = format!("/repos/{}/{}", word(rng), word(rng));
    let (id, name, path) = (rng.u32(..100_000), word(rng), url_path(rng));
    match rng.u8(..16) {
        0 => pick(rng, &["/", "/about", "/login", "/healthz", "/blog"]).into(),
        1 => format!("/search?q={name}"),
        2 => format!("/static/{name}.{}", pick(rng, &["css", "js", "svg"])),
        3 => format!("/blog/{}/{name}-{}", date(rng), word(rng)),
        4 => format!("/docs/{}{path}", semver(rng)),
        5 => format!("{api}/users/{id}{}", pick(rng, &["", "/followers"])),
        6 => format!("{api}/orders/{}{}", uuid(rng), pick(rng, &["", "/items"])),
        7 => format!("{api}/products/{name}{}", pick(rng, &["", "/reviews"])),
        8 => format!("{api}/{}", pick(rng, &["users", "users/me", "orders"])),
        9 => format!("/orgs/{name}{}", pick(rng, &["", "/members", "/teams/qa"])),
        10 => format!("{repo}{}", pick(rng, &["", "/branches", "/issues"])),
        11 => format!("{repo}/commits/{}", string(rng, HEX, 7..=40)),
        12 => format!("{repo}/issues/{id}{}", pick(rng, &["", "/comments"])),
        13 => format!("{repo}/pulls/{id}{}", pick(rng, &["", "/files"])),
        14 => format!("{repo}/tree{path}"),
        _ => path,
    }
}
