//! How much stack an operation takes on the target.

use super::target::HOST;

/// Calls a macro with the sizes, in words, that a scratch array can have.
macro_rules! scratch_sizes {
    ($use:ident) => {
        #[cfg(target_pointer_width = "16")]
        $use!(32 64 128 256 512 1024 2048);
        #[cfg(not(target_pointer_width = "16"))]
        $use!(32 64 128 256 512 1024 2048 4096 5120 6144 8192 16384 32768 61440);
    };
}
pub(crate) use scratch_sizes;

/// The size of the array that is reserved for `words` words.
pub const fn reserved(words: usize) -> usize {
    macro_rules! first_that_fits {
        ($($size:literal)*) => { $(if words <= $size { return $size; })* };
    }
    scratch_sizes!(first_that_fits);
    words
}

/// What one operation puts on the stack.
#[derive(Clone, Copy, Debug, Default)]
pub struct Stack {
    /// Words in the frames of an optimised build on a host. Without the fast paths, they are under half that.
    pub frames: usize,
    /// Words in its largest array of `usize`s.
    pub words: usize,
    /// The same for `u64`s, on a microcontroller and on a host.
    pub room: [usize; 2],
    /// Bytes in the backtracker's stack, which only a host has.
    pub backtracking: usize,
}

impl Stack {
    /// Enough for either.
    #[must_use]
    pub fn max(self, other: Stack) -> Stack {
        Stack {
            frames: self.frames.max(other.frames),
            words: self.words.max(other.words),
            room: [0, 1].map(|host| self.room[host].max(other.room[host])),
            backtracking: self.backtracking.max(other.backtracking),
        }
    }

    /// The bytes in its largest array, where a word has `word` of them.
    pub const fn scratch_bytes(&self, host: bool, word: usize) -> u64 {
        const fn bytes(count: usize, size: usize) -> u64 {
            if count == 0 {
                0
            } else {
                reserved(count) as u64 * size as u64
            }
        }
        let (words, sets) = (bytes(self.words, word), bytes(self.room[host as usize], 8));
        let backtracking = self.backtracking as u64 * host as u64;
        let most = if words > sets { words } else { sets };
        if most > backtracking {
            most
        } else {
            backtracking
        }
    }

    /// Fails the build, with the figure, if the operation can need over `limit` bytes.
    #[track_caller]
    pub const fn must_fit(&self, operation: &str, limit: u64) {
        let word = size_of::<usize>();
        let bytes =
            self.scratch_bytes(HOST, word) + (self.frames * word / if HOST { 1 } else { 2 }) as u64;
        if bytes <= limit {
            return;
        }
        let (mut text, mut len) = ([0; 256], 0);
        let (mut digits, mut first, mut left) = ([0; 20], 20, bytes);
        while left > 0 {
            first -= 1;
            (digits[first], left) = (b'0' + (left % 10) as u8, left / 10);
        }
        let mut parts: &[&[u8]] = &[
            b"`",
            operation.as_bytes(),
            b"` can need ",
            digits.split_at(first).1,
            b" bytes of stack on this target, which is over `stack_limit`: raise it, \
              or if the operation is on the NFA, raise `size_limit` or lower the repetition counts",
        ];
        while let [part, rest @ ..] = parts {
            text.split_at_mut(len)
                .1
                .split_at_mut(part.len())
                .0
                .copy_from_slice(part);
            (len, parts) = (len + part.len(), rest);
        }
        if let Ok(text) = str::from_utf8(text.split_at(len).0) {
            panic!("{}", text);
        }
    }
}
