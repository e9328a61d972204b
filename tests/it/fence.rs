//! Memory between two unreadable pages, so that a read out of bounds is a crash.

use std::{ptr, slice};

pub struct Fenced {
    start: *mut u8,
    len: usize,
    page: usize,
}

impl Fenced {
    /// At least `len` bytes, in whole pages.
    pub fn new(len: usize) -> Self {
        // SAFETY: the mapping is new and private, and `mprotect` stays inside it.
        unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let len = len.max(1).next_multiple_of(page);
            let flags = libc::MAP_PRIVATE | libc::MAP_ANON;
            let all = libc::mmap(
                ptr::null_mut(),
                len + 2 * page,
                libc::PROT_NONE,
                flags,
                -1,
                0,
            );
            assert_ne!(all, libc::MAP_FAILED);
            let start = all.byte_add(page);
            assert_eq!(
                libc::mprotect(start, len, libc::PROT_READ | libc::PROT_WRITE),
                0
            );
            Fenced {
                start: start.cast(),
                len,
                page,
            }
        }
    }

    pub fn bytes(&mut self) -> &mut [u8] {
        // SAFETY: these pages are readable, writable and zeroed, and `self` owns them.
        unsafe { slice::from_raw_parts_mut(self.start, self.len) }
    }

    /// A copy of `bytes` that starts `gap` bytes after the first unreadable page.
    pub fn at_start(&mut self, gap: usize, bytes: &[u8]) -> &[u8] {
        let copy = &mut self.bytes()[gap..gap + bytes.len()];
        copy.copy_from_slice(bytes);
        copy
    }

    /// A copy of `bytes` that ends where the second unreadable page starts.
    pub fn at_end(&mut self, bytes: &[u8]) -> &[u8] {
        self.at_start(self.len - bytes.len(), bytes)
    }
}

impl Drop for Fenced {
    fn drop(&mut self) {
        // SAFETY: this is the mapping that `new` made, and nothing borrows it any more.
        unsafe { libc::munmap(self.start.sub(self.page).cast(), self.len + 2 * self.page) };
    }
}
