//! Working memory on the stack, sized by the compiler.

use core::mem::MaybeUninit;
use core::slice;

use crate::tables::scratch_sizes;

pub type Memory<'a, T = usize> = &'a mut [MaybeUninit<T>];

/// Calls `work` with at least `words` words of stack, up to the compiler's limit. It
/// refuses a pattern that would need more.
#[inline(always)]
pub fn with_scratch<T: Copy>(words: usize, work: &mut dyn FnMut(Memory<'_, T>)) {
    #[inline(never)]
    fn reserve<T: Copy, const WORDS: usize>(work: &mut dyn FnMut(Memory<'_, T>)) {
        work(&mut [MaybeUninit::uninit(); WORDS]);
    }
    macro_rules! first_that_fits {
        ($($size:literal)*) => { $(if words <= $size { return reserve::<T, $size>(work); })* };
    }
    scratch_sizes!(first_that_fits);
    #[cfg(target_pointer_width = "16")]
    panic!("this pattern needs more stack than a 16-bit target has");
}

/// A growing list in borrowed memory, which need not be cleared first.
pub struct List<'a, T = usize> {
    memory: Memory<'a, T>,
    /// `memory[..len]` is initialised.
    len: usize,
}

impl<'a, T: Copy> List<'a, T> {
    /// Takes room for `capacity` words from the front of `memory`.
    #[inline]
    pub fn carve(memory: &mut Memory<'a, T>, capacity: usize) -> Self {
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
    pub fn filled(self, value: T) -> &'a mut [T] {
        self.memory.fill(MaybeUninit::new(value));
        // SAFETY: every word was just written.
        unsafe { slice::from_raw_parts_mut(self.memory.as_mut_ptr().cast(), self.memory.len()) }
    }

    #[inline(always)]
    pub fn is_full(&self) -> bool {
        self.len >= self.memory.len()
    }

    /// A full list stays as it is.
    #[inline(always)]
    pub fn push(&mut self, value: T) {
        if let Some(slot) = self.memory.get_mut(self.len) {
            slot.write(value);
            self.len += 1;
        }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<T> {
        let last = *self.as_slice().last()?;
        self.len -= 1;
        Some(last)
    }

    /// Replaces or removes each entry from index `first` on.
    #[inline(always)]
    pub fn filter_map_from(&mut self, first: usize, map: impl Fn(T) -> Option<T>) {
        let mut kept = first.min(self.len);
        for index in first..self.len {
            if let Some(entry) = map(self.as_slice()[index]) {
                self.memory[kept].write(entry);
                kept += 1;
            }
        }
        self.len = kept;
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(always)]
    pub fn as_slice(&self) -> &[T] {
        // SAFETY: `len` grows only in `push`, past a word that exists and that
        // it has written.
        unsafe { slice::from_raw_parts(self.memory.as_ptr().cast(), self.len) }
    }
}
