//! Draws the working as on paper.

use puzzlemill_runtime::alphametic::Legend;
use unicode_width::UnicodeWidthStr;

use super::cells::Cell;
use crate::model::Place;

/// What stands in one column of a line.
#[derive(Clone, Copy, Debug)]
pub enum Mark {
    Blank,
    Rule,
    Sign(char),
    Digit(Cell),
}

impl Mark {
    pub fn digits(cells: &[Cell]) -> impl Iterator<Item = Self> {
        cells.iter().copied().map(Self::Digit)
    }
}

#[derive(Clone, Debug)]
pub struct Line(Vec<Mark>);

impl Line {
    /// A number that ends `width` columns in.
    pub fn number(cells: &[Cell], width: usize) -> Self {
        let indent = std::iter::repeat_n(Mark::Blank, width.saturating_sub(cells.len()));
        Self(indent.chain(Mark::digits(cells)).collect())
    }

    pub fn rule(length: usize, width: usize) -> Self {
        Self([vec![Mark::Blank; width - length], vec![Mark::Rule; length]].concat())
    }

    /// Puts these marks in the first columns.
    pub fn headed(mut self, marks: impl IntoIterator<Item = Mark>) -> Self {
        self.0.iter_mut().zip(marks).for_each(|(column, mark)| *column = mark);
        self
    }
}

#[derive(Clone, Debug)]
pub struct Paper {
    pub(super) lines: Vec<Line>,
    /// By cell: how the puzzle shows it, and where a solution has its digit.
    pub(super) cells: Vec<(char, Place)>,
}

impl Paper {
    /// Each line of the puzzle, beside that line of the solution.
    pub fn draw(&self, legend: &Legend<'_>, digits: &[u8]) -> Vec<[String; 2]> {
        let numeral = |&(_, place): &(char, Place)| match place {
            Place::Var(var) => legend.numeral(&[digits[var]]),
            Place::Fixed(digit) => legend.numeral(&[digit]),
        };
        let hidden = self.side(self.cells.iter().map(|(shown, _)| shown.to_string()).collect());
        let solved = self.side(self.cells.iter().map(numeral).collect());
        hidden.into_iter().zip(solved).map(Into::into).collect()
    }

    fn side(&self, cells: Vec<String>) -> Vec<String> {
        // Above base 36 a digit is a decimal number, and needs a gap before it.
        let gap = usize::from(cells.iter().any(|cell| cell.chars().count() > 1));
        let width = cells.iter().map(|cell| cell.width()).max().unwrap_or(1) + gap;
        let padded = |text: &str| " ".repeat(width.saturating_sub(text.width())) + text;
        let column = |mark: &Mark| match *mark {
            Mark::Blank => padded(""),
            Mark::Rule => "-".repeat(width),
            Mark::Sign(sign) => padded(&sign.to_string()),
            Mark::Digit(cell) => padded(&cells[cell]),
        };
        self.lines.iter().map(|line| line.0.iter().map(column).collect()).collect()
    }
}
