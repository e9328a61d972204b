//! Width and precision for text that is written in pieces.

use core::fmt::{self, Alignment, Write};

/// Bytes that can wait for the padding before them.
const ROOM: usize = 256;

/// What `Formatter::pad` does for a `str`.
///
/// A replacer may have state, so `text` is run only once if at all possible: its start is
/// held back until it is known to fill the width, or to be over.
#[inline(never)]
pub(super) fn pad(f: &mut fmt::Formatter<'_>, text: fmt::Arguments<'_>) -> fmt::Result {
    let (width, align) = (f.width().unwrap_or(0), f.align());
    let mut out = Padder {
        f,
        chars: 0,
        holding: matches!(align, Some(Alignment::Right | Alignment::Center)),
        held: [0; ROOM],
        len: 0,
    };
    out.write_fmt(text)?;
    let mut padding = width.saturating_sub(out.chars);
    if out.holding {
        let before = if align == Some(Alignment::Center) {
            padding / 2
        } else {
            padding
        };
        padding -= before;
        out.fill(before)?;
        if out.len <= ROOM {
            out.release()?;
        } else {
            (out.holding, out.chars) = (false, 0);
            out.write_fmt(text)?;
        }
    }
    out.fill(padding)
}

struct Padder<'a, 'f> {
    f: &'a mut fmt::Formatter<'f>,
    chars: usize,
    holding: bool,
    held: [u8; ROOM],
    /// Bytes given while holding. Past `ROOM`, the text has only been measured.
    len: usize,
}

impl Padder<'_, '_> {
    fn fill(&mut self, count: usize) -> fmt::Result {
        let fill = self.f.fill();
        (0..count).try_for_each(|_| self.f.write_char(fill))
    }

    fn release(&mut self) -> fmt::Result {
        self.holding = false;
        let held = self.held.get(..self.len).unwrap_or_default();
        self.f
            .write_str(str::from_utf8(held).map_err(|_| fmt::Error)?)
    }
}

impl Write for Padder<'_, '_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        let mut rest = piece.chars();
        while self.f.precision() != Some(self.chars) && rest.next().is_some() {
            self.chars = self.chars.saturating_add(1);
        }
        let piece = piece
            .get(..piece.len() - rest.as_str().len())
            .unwrap_or_default();
        if self.holding && self.len <= ROOM && self.chars >= self.f.width().unwrap_or(0) {
            self.release()?;
        }
        if !self.holding {
            return self.f.write_str(piece);
        }
        let room = self.held.iter_mut().skip(self.len);
        room.zip(piece.bytes()).for_each(|(to, from)| *to = from);
        self.len = self.len.saturating_add(piece.len());
        Ok(())
    }
}
