//! What a table holds on one target and not on another. A macro cannot see the target.

use super::part::Part;

/// Whether the target has the memory to gain from the fast paths. A 32-bit one
/// must be known to: most of the others are microcontrollers, with or without an RTOS.
pub(crate) const HOST: bool = cfg!(any(
    target_pointer_width = "64",
    all(target_family = "wasm", not(target_os = "none")),
    target_vendor = "apple",
    windows,
    target_os = "linux",
    target_os = "android",
    target_os = "freebsd",
    target_os = "netbsd",
    target_os = "openbsd",
    target_os = "haiku",
    target_os = "hurd",
    target_os = "nto",
    target_os = "redox",
));

/// The table, or on a microcontroller nothing.
pub const fn host_only<T: Part>(table: T) -> T {
    if HOST { table } else { T::EMPTY }
}

/// A number that a narrow `usize` may not hold.
pub const fn saturated(number: u64) -> usize {
    if number > usize::MAX as u64 {
        usize::MAX
    } else {
        number as usize
    }
}
