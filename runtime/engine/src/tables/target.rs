//! What a table holds on one target and not on another. A macro cannot see the target.

/// Whether the target is a *host*: one with the memory and the stack to gain from the fast
/// paths. Those are WebAssembly and the general-purpose operating systems. Every other target
/// counts as a *microcontroller*, be it bare metal, an RTOS, or a 64-bit kernel or boot loader.
pub const HOST: bool = cfg!(any(
    all(target_family = "wasm", not(target_os = "none")),
    target_vendor = "apple",
    windows,
    target_os = "linux",
    target_os = "android",
    target_os = "freebsd",
    target_os = "netbsd",
    target_os = "openbsd",
    target_os = "dragonfly",
    target_os = "solaris",
    target_os = "illumos",
    target_os = "aix",
    target_os = "cygwin",
    target_os = "fuchsia",
    target_os = "haiku",
    target_os = "hurd",
    target_os = "nto",
    target_os = "redox",
));

/// What a table can do without.
pub trait Optional: Copy {
    const NOTHING: Self;
}

impl<T: Copy> Optional for Option<T> {
    const NOTHING: Self = None;
}

impl Optional for &'static [u8] {
    const NOTHING: Self = &[];
}

/// The value, or on a microcontroller nothing.
pub const fn host_only<T: Optional>(value: T) -> T {
    on_host(value, T::NOTHING)
}

/// The value, or on a microcontroller the other.
pub const fn on_host<T: Copy>(value: T, other: T) -> T {
    if HOST { value } else { other }
}

/// A number that a narrow `usize` may not hold.
pub const fn saturated(number: u64) -> usize {
    if number > usize::MAX as u64 {
        usize::MAX
    } else {
        number as usize
    }
}

/// Tells the optimiser that this path is rare.
#[cold]
#[inline(always)]
pub(crate) const fn cold_path() {}
