//! Squares and their names.

use std::fmt;
use std::str::FromStr;

use super::Error;

/// A square, named as in chess. After column `z` come `aa`, `ab` and so on.
///
/// ```
/// # mod puzzlemill { pub extern crate puzzlemill_queens as queens; }
/// use puzzlemill::queens::Square;
///
/// assert_eq!("c5".parse::<Square>()?, Square { column: 2, row: 4 });
/// assert_eq!(Square { column: 26, row: 99 }.to_string(), "aa100");
/// # Ok::<(), puzzlemill::queens::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Square {
    /// From 0 at the left.
    pub column: usize,
    /// From 0 at the bottom.
    pub row: usize,
}

impl Square {
    pub(super) fn attacks(self, other: Self) -> bool {
        let (across, up) = (self.column.abs_diff(other.column), self.row.abs_diff(other.row));
        self != other && (across == 0 || up == 0 || across == up)
    }
}

pub(super) fn column_name(column: usize) -> String {
    let mut name = if column < 26 { String::new() } else { column_name(column / 26 - 1) };
    name.push(char::from(b'a' + (column % 26) as u8));
    name
}

impl fmt::Display for Square {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", column_name(self.column), self.row as u128 + 1)
    }
}

impl FromStr for Square {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parse = |name: &str| {
            let (letters, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
            let column = letters.bytes().try_fold(0_usize, |column, letter| {
                let place = letter.is_ascii_lowercase().then(|| usize::from(letter - b'a') + 1)?;
                column.checked_mul(26)?.checked_add(place)
            })?;
            let row = digits.parse::<usize>().ok()?;
            Some(Self { column: column.checked_sub(1)?, row: row.checked_sub(1)? })
        };
        parse(&text.trim().to_ascii_lowercase()).ok_or_else(|| Error::NotASquare(text.into()))
    }
}
