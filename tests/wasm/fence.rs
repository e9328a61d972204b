//! In place of memory between two unreadable pages. WebAssembly has none, so a stray read shows
//! only if it changes an answer.

pub struct Fenced(Vec<u8>);

impl Fenced {
    pub fn new(len: usize) -> Self {
        Fenced(vec![0; len])
    }

    pub fn at_start(&mut self, gap: usize, bytes: &[u8]) -> &[u8] {
        let copy = &mut self.0[gap..gap + bytes.len()];
        copy.copy_from_slice(bytes);
        copy
    }

    pub fn at_end(&mut self, bytes: &[u8]) -> &[u8] {
        self.at_start(self.0.len() - bytes.len(), bytes)
    }
}
