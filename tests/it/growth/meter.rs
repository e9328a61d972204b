//! Counts the bytes that code reads from a haystack, with no help from that code.
//!
//! The haystack's pages are unreadable. A fault opens its page and closes the oldest open one,
//! so every return to earlier text faults again. Only a return within `OPEN` pages goes unseen.
//! It also overcounts: a backtracker that glances at more places than that in turn is charged a
//! whole page for each glance. So time a case that fails on a new seed before you believe it.

use std::cell::Cell;
use std::ffi::{c_int, c_void};
use std::io::{Read, pipe};
use std::os::fd::{AsRawFd, RawFd};
use std::sync::OnceLock;
use std::{mem, panic, thread};

use crate::fence::Fenced;

/// One load can straddle two pages.
const OPEN: usize = 2;

/// Systems differ in which of them an unreadable page raises.
const SIGNALS: [c_int; 2] = [libc::SIGSEGV, libc::SIGBUS];

#[derive(Clone, Copy)]
struct Watch {
    start: *mut u8,
    len: usize,
    page: usize,
    /// A ring, whose oldest entry is at `faults % OPEN`.
    open: [Option<usize>; OPEN],
    faults: usize,
    most_faults: usize,
    /// Written to when there are more.
    alarm: RawFd,
}

thread_local! {
    // Constant and without a destructor, so a signal handler may use it.
    static WATCH: Cell<Option<Watch>> = const { Cell::new(None) };
}

static PREVIOUS: OnceLock<[libc::sigaction; 2]> = OnceLock::new();

pub fn page_size() -> usize {
    // SAFETY: it only reads a setting.
    unsafe { libc::sysconf(libc::_SC_PAGESIZE) as usize }
}

/// The bytes, in whole pages, that `work` reads from a copy of `haystack`. Gives `None` as soon
/// as they pass `bound`, and then leaves the thread of `work` asleep for good.
pub fn bytes_read(
    haystack: &[u8],
    bound: usize,
    work: impl FnOnce(&[u8]) + Send + 'static,
) -> Option<usize> {
    PREVIOUS.get_or_init(|| SIGNALS.map(install));
    let (mut alarms, alarm) = pipe().expect("a pipe");
    let haystack = haystack.to_vec();
    let worker = thread::spawn(move || {
        let (mut memory, page) = (Fenced::new(haystack.len()), page_size());
        memory.at_start(0, &haystack);
        let (start, len) = (memory.bytes().as_mut_ptr(), memory.bytes().len());
        WATCH.set(Some(Watch {
            start,
            len,
            page,
            open: [None; OPEN],
            faults: 0,
            most_faults: bound / page,
            alarm: alarm.as_raw_fd(),
        }));
        // SAFETY: `memory` owns these pages, and the handler lets every read of them succeed.
        work(unsafe {
            assert_eq!(libc::mprotect(start.cast(), len, libc::PROT_NONE), 0);
            std::slice::from_raw_parts(start, haystack.len())
        });
        WATCH.take().map(|watch| watch.faults * page)
    });
    // The pipe closes when the worker ends.
    match alarms.read_exact(&mut [0]) {
        Ok(()) => None,
        Err(_) => worker.join().unwrap_or_else(|e| panic::resume_unwind(e)),
    }
}

/// Gives the handler that it replaces.
fn install(signal: c_int) -> libc::sigaction {
    // SAFETY: zeroes are a valid `sigaction`, and `on_fault` has the type that the flags promise.
    unsafe {
        let [mut ours, mut previous]: [libc::sigaction; 2] = mem::zeroed();
        ours.sa_sigaction = on_fault as *const () as usize;
        ours.sa_flags = libc::SA_SIGINFO | libc::SA_ONSTACK;
        assert_eq!(libc::sigaction(signal, &ours, &mut previous), 0);
        previous
    }
}

unsafe extern "C" fn on_fault(signal: c_int, info: *mut libc::siginfo_t, context: *mut c_void) {
    // SAFETY: the system gives a valid `info`, and only pages of the watched mapping are changed.
    unsafe {
        let offset = |watch: &Watch| (*info).si_addr().addr().wrapping_sub(watch.start.addr());
        let Some(mut watch) = WATCH.get().filter(|watch| offset(watch) < watch.len) else {
            return pass_on(signal, info, context);
        };
        if watch.faults == watch.most_faults {
            // A search cannot be cancelled, and a quadratic one would run for minutes.
            libc::write(watch.alarm, c"!".as_ptr().cast(), 1);
            loop {
                libc::pause();
            }
        }
        let Watch { start, page, .. } = watch;
        let protect = |index, how| libc::mprotect(start.add(index * page).cast(), page, how);
        let index = offset(&watch) / page;
        if let Some(oldest) = watch.open[watch.faults % OPEN].replace(index) {
            protect(oldest, libc::PROT_NONE);
        }
        protect(index, libc::PROT_READ);
        watch.faults += 1;
        WATCH.set(Some(watch));
    }
}

/// Any other fault, such as a stack overflow, must end the tests as it would without us.
unsafe fn pass_on(signal: c_int, info: *mut libc::siginfo_t, context: *mut c_void) {
    type Handler = unsafe extern "C" fn(c_int, *mut libc::siginfo_t, *mut c_void);
    let previous = PREVIOUS
        .get()
        .map(|all| all[usize::from(signal != SIGNALS[0])]);
    // SAFETY: with that flag, the field holds such a function.
    unsafe {
        match previous.filter(|previous| previous.sa_flags & libc::SA_SIGINFO != 0) {
            Some(previous) => {
                mem::transmute::<usize, Handler>(previous.sa_sigaction)(signal, info, context)
            }
            None => _ = libc::signal(signal, libc::SIG_DFL),
        }
    }
}

#[test]
fn each_pass_is_counted_and_a_run_past_its_bound_is_stopped() {
    let haystack = vec![1; 8 * page_size()];
    let len = haystack.len();
    let passes = |count: usize| {
        move |bytes: &[u8]| {
            (0..count).for_each(|_| assert!(!std::hint::black_box(bytes).contains(&0)))
        }
    };
    assert_eq!(bytes_read(&haystack, 3 * len, passes(0)), Some(0));
    assert_eq!(bytes_read(&haystack, 3 * len, passes(3)), Some(3 * len));
    assert_eq!(bytes_read(&haystack, 3 * len, passes(usize::MAX)), None);
}
