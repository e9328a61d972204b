//! Working memory on the stack, sized by the compiler.

use core::mem::MaybeUninit;

pub type Memory<'a> = &'a mut [MaybeUninit<usize>];

/// Calls `work` with at least `words` words of stack, up to the compiler's limit.
#[inline(always)]
pub fn with_scratch(words: usize, work: &mut dyn FnMut(Memory<'_>)) {
    #[inline(never)]
    fn reserve<const WORDS: usize>(work: &mut dyn FnMut(Memory<'_>)) {
        work(&mut [MaybeUninit::uninit(); WORDS]);
    }
    match words {
        0..=32 => reserve::<32>(work),
        33..=64 => reserve::<64>(work),
        65..=128 => reserve::<128>(work),
        129..=256 => reserve::<256>(work),
        257..=512 => reserve::<512>(work),
        513..=1024 => reserve::<1024>(work),
        1025..=2048 => reserve::<2048>(work),
        2049..=4096 => reserve::<4096>(work),
        4097..=8192 => reserve::<8192>(work),
        #[cfg(not(target_pointer_width = "16"))]
        8193..=16384 => reserve::<16384>(work),
        #[cfg(not(target_pointer_width = "16"))]
        16385..=32768 => reserve::<32768>(work),
        #[cfg(not(target_pointer_width = "16"))]
        _ => reserve::<61440>(work),
        #[cfg(target_pointer_width = "16")]
        _ => panic!("this pattern needs more stack than a 16-bit target has"),
    }
}

/// A growing list in borrowed memory, which need not be cleared first.
pub struct List<'a> {
    memory: Memory<'a>,
    /// `memory[..len]` is initialised.
    len: usize,
}

impl<'a> List<'a> {
    /// Takes room for `capacity` words from the front of `memory`.
    #[inline]
    pub fn carve(memory: &mut Memory<'a>, capacity: usize) -> Self {
        let all = core::mem::take(memory);
        let (front, rest) = all.split_at_mut(capacity.min(all.len()));
        *memory = rest;
        List {
            memory: front,
            len: 0,
        }
    }

    /// Fills all the room with `value`.
    #[inline]
    pub fn filled(self, value: usize) -> &'a mut [usize] {
        self.memory.fill(MaybeUninit::new(value));
        // SAFETY: every word was just written.
        unsafe { self.memory.assume_init_mut() }
    }

    /// The compiler sizes each list so that it is never full.
    #[inline(always)]
    pub fn push(&mut self, value: usize) {
        if let Some(slot) = self.memory.get_mut(self.len) {
            slot.write(value);
            self.len += 1;
        }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<usize> {
        let last = *self.as_slice().last()?;
        self.len -= 1;
        Some(last)
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub fn as_slice(&self) -> &[usize] {
        // SAFETY: `len` grows only in `push`, past a word that exists and that
        // it has written.
        unsafe { self.memory.get_unchecked(..self.len).assume_init_ref() }
    }
}
