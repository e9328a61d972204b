//! Draws a pattern with carets under a fault.
//!
//! A macro cannot point inside a literal on stable Rust, so the message does.

use std::ops::Range;

use unicode_width::UnicodeWidthChar;

/// Characters shown of one line.
const WIDTH: usize = 72;
/// Of those, how many come before the fault when the line is clipped.
const LEAD: usize = 40;
/// Lines shown on each side of the fault's.
const CONTEXT: usize = 3;
const ELLIPSIS: &str = "...";

/// Every line of the result is indented and ends with a newline.
pub(super) fn draw(pattern: &str, fault: Range<usize>) -> String {
    let lines: Vec<&str> = pattern.split('\n').collect();
    let before = &pattern[..fault.start];
    let row = before.matches('\n').count();
    let column = before
        .rfind('\n')
        .map_or(before.len(), |end| before.len() - end - 1);
    let shown = row.saturating_sub(CONTEXT)..lines.len().min(row + CONTEXT + 1);
    let digits = shown.end.to_string().len();
    let gutter = |label: &str| match lines.len() {
        1 => String::from("    "),
        _ => format!("    {label:>digits$} | "),
    };

    let mut drawing = String::new();
    for index in shown {
        let fault = if index == row {
            column..column + fault.len()
        } else {
            0..0
        };
        let (text, carets) = draw_line(lines[index], fault);
        drawing += (gutter(&(index + 1).to_string()) + &text).trim_end();
        drawing += "\n";
        if index == row {
            drawing += &format!("{}{carets}\n", gutter(""));
        }
    }
    drawing
}

/// The line, clipped around the fault, and the carets to put under it.
fn draw_line(line: &str, fault: Range<usize>) -> (String, String) {
    let fits = line.chars().nth(WIDTH).is_none();
    let start = match line[..fault.start].char_indices().nth_back(LEAD - 1) {
        Some((start, _)) if !fits => start,
        _ => 0,
    };
    let mut text = String::from(if start > 0 { ELLIPSIS } else { "" });
    let (mut indent, mut carets) = (text.len(), 0);
    let mut characters = line[start..].char_indices();
    for (offset, character) in characters.by_ref().take(WIDTH) {
        let width = push_visible(&mut text, character);
        if start + offset < fault.start {
            indent += width;
        } else if start + offset < fault.end {
            carets += width;
        }
    }
    if characters.next().is_some() {
        text += ELLIPSIS;
    }
    (text, " ".repeat(indent) + &"^".repeat(carets.max(1)))
}

/// Appends a character in a form whose width is certain, and returns that width.
fn push_visible(text: &mut String, character: char) -> usize {
    // These join or reorder their neighbours.
    let disturbs =
        matches!(character, '\u{200d}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    if let Some(width) = character.width().filter(|_| !disturbs) {
        text.push(character);
        return width;
    }
    let spelled = match character {
        '\t' => String::from("    "),
        _ => character.escape_default().to_string(),
    };
    *text += &spelled;
    spelled.len()
}
