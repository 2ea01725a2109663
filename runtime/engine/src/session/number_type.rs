//! A type of number that is chosen at run time.

use std::fmt;
use std::str::FromStr;

use crate::limits::MAX_DIGITS;
use crate::number::{AnyColumn, Arithmetic, Width};

/// The type of number in which a [`Session`](super::Session) runs a listing. It is parsed from
/// `column:DIGITS`, `column:DIGITS.PLACES`, `rational`, `integer` or `float`, and the default is
/// `column:10.40`.
#[derive(Clone, Debug)]
pub struct NumberType(pub(super) Kind);

#[derive(Clone, Debug)]
pub(super) enum Kind {
    Column(Box<Width>),
    Rational,
    Integer,
    Float,
}

/// Why a text is not a [`NumberType`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum NumberTypeError {
    /// It names none of the types.
    Unknown,
    /// It is a column of no figures, or of more than [`MAX_DIGITS`].
    Width,
}

impl Default for NumberType {
    fn default() -> Self {
        Self(Kind::Column(Box::new(AnyColumn::rules())))
    }
}

impl FromStr for NumberType {
    type Err = NumberTypeError;

    fn from_str(text: &str) -> Result<Self, NumberTypeError> {
        Ok(Self(match text {
            "rational" => Kind::Rational,
            "integer" => Kind::Integer,
            "float" => Kind::Float,
            _ => Kind::Column(Box::new(width(text)?)),
        }))
    }
}

fn width(text: &str) -> Result<Width, NumberTypeError> {
    let shape = text.strip_prefix("column:").ok_or(NumberTypeError::Unknown)?;
    let (digits, places) = shape.split_once('.').unwrap_or((shape, "0"));
    let count = |text: &str| {
        let is_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| text.parse().unwrap_or(usize::MAX)).ok_or(NumberTypeError::Unknown)
    };
    Width::new(count(digits)?, count(places)?).ok_or(NumberTypeError::Width)
}

impl fmt::Display for NumberTypeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Unknown => {
                f.write_str("write column:DIGITS, column:DIGITS.PLACES, rational, integer or float")
            }
            Self::Width => {
                write!(f, "a column has at least 1 digit, and a limit of {MAX_DIGITS} in all")
            }
        }
    }
}

impl std::error::Error for NumberTypeError {}
