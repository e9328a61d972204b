//! How a table's lines are cut into columns, which its headings and first row tell.

use super::row::{Head, only_marks, states};
use super::split::{plain, separated, spaced, uncommented};
use crate::Error;

/// What may stand between cells, beside white space.
pub(super) const SEPARATORS: [char; 3] = ['|', ';', ','];

/// A row whose targets are still names.
#[derive(PartialEq)]
pub(super) struct Cells<'a> {
    pub head: Head<'a>,
    pub targets: Vec<Vec<&'a str>>,
}

pub(super) struct Layout {
    grid: Grid,
    /// If tabs separate the headings, a row can also be cut at its tabs alone.
    tabs: Option<Grid>,
}

/// One way to cut the lines.
struct Grid {
    /// `None` is white space.
    separator: Option<char>,
    /// With the blank ones, such as a spreadsheet's margin and what is outside Markdown's bars.
    headings: Vec<String>,
    /// The column `State`.
    state: usize,
    /// The number of the line of headings.
    line: usize,
}

pub(super) fn is_state_heading(cell: &str) -> bool {
    cell.eq_ignore_ascii_case("state") || cell.eq_ignore_ascii_case("states")
}

impl Layout {
    /// A separator or a `#` among the headings may be a symbol, and is if the first row fits that.
    pub fn new(line: usize, headings: &str, first_row: &str) -> Option<Layout> {
        let comments = headings.rmatch_indices('#').take(8);
        let texts = [headings]
            .into_iter()
            .chain(comments.map(|(at, _)| &headings[..at]));
        let mut layouts = Vec::new();
        for text in texts {
            for separator in [None].into_iter().chain(SEPARATORS.map(Some)) {
                let Some(grid) = Grid::new(line, text, separator) else {
                    continue;
                };
                let tabs = Grid::new(line, text, Some('\t'))
                    .filter(|tabs| separator.is_none() && tabs.symbols().eq(grid.symbols()));
                let layout = Layout { grid, tabs };
                let whole = layout
                    .symbols()
                    .iter()
                    .all(|s| !s.contains(char::is_whitespace));
                if whole && layout.row(first_row).is_ok() {
                    return Some(layout);
                }
                layouts.push(layout);
            }
        }
        // Something is wrong, and the likeliest layout will say what.
        let is_used = |layout: &Layout| layout.separator().is_some_and(|s| first_row.contains(s));
        let likeliest = layouts.iter().position(is_used).unwrap_or(0);
        layouts.into_iter().nth(likeliest)
    }

    pub fn separator(&self) -> Option<char> {
        self.grid.separator
    }

    /// The headings, but for `State`.
    pub fn symbols(&self) -> Vec<&str> {
        self.grid.symbols().collect()
    }

    /// Also gives a note, if the row could be cut in another way.
    pub fn row<'a>(&self, line: &'a str) -> Result<(Cells<'a>, Option<&'static str>), Error> {
        let line = uncommented(line);
        let by_spaces = self.grid.row(line);
        let Some(tabs) = self.tabs.as_ref().filter(|_| line.contains('\t')) else {
            return by_spaces.map(|cells| (cells, None));
        };
        match (tabs.row(line), by_spaces) {
            (Ok(cells), Ok(other)) if cells != other => {
                let note = "tabs end the cells, so states with spaces between them are taken \
                            as one cell; write `{1, 2}` for that, and `{}` for no move";
                Ok((cells, Some(note)))
            }
            (Ok(cells), _) => Ok((cells, None)),
            (Err(_), cells) => {
                // An editor may have trimmed the tabs of the last, blank cells.
                let is_list = |cell: &str| {
                    spaced(cell).is_ok_and(|cells| cells.len() > 1) && states(bare(cell)).is_ok()
                };
                let note = "states with spaces between them are taken as a cell each; \
                            write a tab between cells, or `{1, 2}` for one";
                Ok((cells?, line.split('\t').any(is_list).then_some(note)))
            }
        }
    }
}

impl Grid {
    fn new(line: usize, text: &str, separator: Option<char>) -> Option<Grid> {
        let cells = match separator {
            Some(separator) => separated(text, separator, false),
            None => text.split_whitespace().collect(),
        };
        let headings: Vec<_> = cells.iter().map(|cell| plain(cell, separator)).collect();
        let state = headings.iter().position(|cell| is_state_heading(cell))?;
        Some(Grid {
            separator,
            headings,
            state,
            line,
        })
    }

    fn symbols(&self) -> impl Iterator<Item = &str> {
        let headings = self.headings.iter().enumerate();
        let symbols = headings.filter(|&(column, text)| column != self.state && !text.is_empty());
        symbols.map(|(_, text)| text.as_str())
    }

    fn row<'a>(&self, line: &'a str) -> Result<Cells<'a>, Error> {
        let cells = match self.separator {
            Some(separator) => separated(line, separator, true),
            None => spaced(line)?,
        };
        let (mut own, mut marks, mut targets, mut extra) = ("", Vec::new(), Vec::new(), 0);
        for (column, cell) in cells.into_iter().map(bare).enumerate() {
            match self.headings.get(column).map_or("", String::as_str) {
                _ if column == self.state => own = cell,
                "" if only_marks(cell) && (cell.is_empty() || column < self.state) => {
                    marks.push(cell)
                }
                "" => extra += 1,
                _ => targets.push(states(cell)?),
            }
        }
        let head = Head::read(&marks, own)?;
        let (found, width) = (targets.len() + extra, self.symbols().count());
        if found == width && extra == 0 {
            return Ok(Cells { head, targets });
        }
        let length = if extra == 0 { "short" } else { "long" };
        Err(Error::new(format!(
            "the row of state {} is too {length}: it fills {found} of the {width} columns on \
             line {}\nhelp: write `{{}}` for no move, and `{{1, 2}}` for several",
            head.name, self.line
        )))
    }
}

fn bare(cell: &str) -> &str {
    cell.trim_matches(['"', '`'])
}
