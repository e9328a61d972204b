//! The texts that are searched.

use std::path::Path;

use anyhow::Result;
use workloads::rebar;

pub const SHERLOCK: Text = Text::File("sherlock.txt");
pub const ENGLISH: Text = Text::File(ENGLISH_FILE);
pub const RUSSIAN: Text = Text::File("opensubtitles/ru-sampled.txt");
pub const CHINESE: Text = Text::File("opensubtitles/zh-sampled.txt");

const ENGLISH_FILE: &str = "opensubtitles/en-sampled.txt";
const PIECE_BYTES: usize = 300;

#[derive(Clone, Copy)]
pub enum Text {
    /// A file among rebar's haystacks.
    File(&'static str),
    /// The English subtitles, searched a few hundred bytes at a time.
    EnglishPieces,
    /// Something so many times, and then an ending.
    Repeat(&'static str, usize, &'static str),
}

impl Text {
    /// The whole text, or `None` if it needs rebar and there is no checkout.
    pub fn load(self) -> Result<Option<String>> {
        let file = match self {
            Text::File(file) => file,
            Text::EnglishPieces => ENGLISH_FILE,
            Text::Repeat(unit, times, ending) => return Ok(Some(unit.repeat(times) + ending)),
        };
        rebar::haystack(file)
    }

    /// The haystack of each search through the loaded text.
    pub fn pieces(self, mut text: &str) -> Vec<&str> {
        let mut pieces = Vec::new();
        while matches!(self, Text::EnglishPieces) && text.len() > PIECE_BYTES {
            let (piece, rest) = text.split_at(text.floor_char_boundary(PIECE_BYTES));
            pieces.push(piece);
            text = rest;
        }
        pieces.push(text);
        pieces
    }

    pub fn label(self) -> String {
        match self {
            Text::File(file) => {
                let stem = Path::new(file).file_stem().unwrap_or_default();
                stem.to_string_lossy().into()
            }
            Text::EnglishPieces => format!("{}, by {PIECE_BYTES} bytes", ENGLISH.label()),
            Text::Repeat(unit, times, _) => format!("`{unit:?}` × {times}"),
        }
    }
}
