//! Reads a solution's digits as symbols, words and text.

use std::fmt::{self, Write};

use num_bigint::BigInt;

use super::number::Number;

/// What a solution's digits stand for: the symbols in order, then each `?` of the template in turn.
#[derive(Clone, Copy, Debug)]
pub struct Legend<'a> {
    /// The puzzle's base.
    pub base: u8,
    /// In code-point order.
    pub symbols: &'a [char],
    /// The puzzle's text with each word as `{WORD}`; a brace of the text itself is doubled.
    pub template: &'a str,
}

/// A part of a template.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// Shown as it is.
    Text(&'a str),
    /// Shown as its digits.
    Word(&'a str),
}

/// Splits a template into its words and the text between them.
pub fn pieces(mut rest: &str) -> impl Iterator<Item = Piece<'_>> {
    std::iter::from_fn(move || {
        let (piece, length) = match rest.as_bytes() {
            [] => return None,
            [b'{', b'{', ..] | [b'}', b'}', ..] => (Piece::Text(&rest[..1]), 2),
            [b'{', ..] => rest.find('}').map(|end| (Piece::Word(&rest[1..end]), end + 1))?,
            _ => {
                let end = rest.find(['{', '}']).unwrap_or(rest.len()).max(1);
                (Piece::Text(&rest[..end]), end)
            }
        };
        rest = &rest[length..];
        Some(piece)
    })
}

impl Legend<'_> {
    /// The digit of a symbol.
    pub fn digit(&self, digits: &[u8], symbol: char) -> Option<u8> {
        self.symbols.binary_search(&symbol).ok().map(|index| digits[index])
    }

    /// The value of a word. One with a `?` has to stand in the template, and its first place counts.
    pub fn word<N: Number>(&self, digits: &[u8], word: &str) -> Option<N> {
        let mut wildcards = digits[self.symbols.len()..].iter();
        if word.contains('?') {
            let at = pieces(self.template).position(|piece| piece == Piece::Word(word))?;
            for piece in pieces(self.template).take(at) {
                if let Piece::Word(earlier) = piece {
                    self.places(digits, earlier, &mut wildcards)?;
                }
            }
        }
        let places = self.places(digits, word, &mut wildcards).filter(|all| !all.is_empty())?;
        N::try_from(word_big(self.base, &places)).ok()
    }

    /// Each piece of the template, with the text that it has in this solution.
    pub fn filled_pieces(&self, digits: &[u8]) -> impl Iterator<Item = (Piece<'_>, String)> {
        let mut wildcards = digits[self.symbols.len()..].iter();
        pieces(self.template).map(move |piece| match piece {
            Piece::Text(text) => (piece, text.into()),
            Piece::Word(word) => {
                let places = self.places(digits, word, &mut wildcards);
                (piece, places.map_or_else(|| word.into(), |places| self.numeral(&places)))
            }
        })
    }

    /// The template with its words filled in.
    pub fn text(&self, digits: &[u8]) -> String {
        self.filled_pieces(digits).map(|(_, text)| text).collect()
    }

    /// Writes the filled-in text, then each symbol with its digit.
    pub fn write(&self, digits: &[u8], f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut line = self.text(digits);
        if !self.symbols.is_empty() {
            line += " /";
        }
        for (symbol, digit) in self.symbols.iter().zip(digits) {
            write!(line, " {symbol}={digit}")?;
        }
        f.pad(&line)
    }

    fn places<'d>(
        &self,
        digits: &[u8],
        word: &str,
        wildcards: &mut impl Iterator<Item = &'d u8>,
    ) -> Option<Vec<u8>> {
        let fixed =
            |place: char| place.to_digit(10).map(|digit| digit as u8).filter(|&d| d < self.base);
        let digit = |place: char| match place {
            '?' => wildcards.next().copied(),
            _ => self.digit(digits, place).or_else(|| fixed(place)),
        };
        word.chars().map(digit).collect()
    }

    fn numeral(&self, places: &[u8]) -> String {
        const NUMERALS: &[u8] = b"0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
        if usize::from(self.base) > NUMERALS.len() {
            return word_big(self.base, places).to_string();
        }
        places.iter().map(|&digit| char::from(NUMERALS[usize::from(digit)])).collect()
    }
}

macro_rules! word_as {
    ($($name:ident: $number:ty),*) => {$(
        /// The value of these digits, highest place first.
        #[inline]
        pub const fn $name(base: u8, mut places: &[u8]) -> $number {
            let mut value = 0;
            while let [digit, rest @ ..] = places {
                (value, places) = (value * base as $number + *digit as $number, rest);
            }
            value
        }
    )*};
}

word_as!(word_i64: i64, word_i128: i128);

/// The value of these digits, highest place first.
pub fn word_big(base: u8, places: &[u8]) -> BigInt {
    places.iter().fold(BigInt::ZERO, |value, &digit| value * base + digit)
}
