//! The value of `--number`.

use std::str::FromStr;

use anyhow::{Context, Error, Result};
use puzzlemill::engine::__private::Width;
use puzzlemill::engine::limits::MAX_DIGITS;

#[derive(Clone)]
pub enum NumberType {
    Column(Box<Width>),
    Rational,
    Integer,
    Float,
}

impl FromStr for NumberType {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Ok(match text {
            "rational" => Self::Rational,
            "integer" => Self::Integer,
            "float" => Self::Float,
            _ => Self::Column(Box::new(width(text)?)),
        })
    }
}

fn width(text: &str) -> Result<Width> {
    const TYPES: &str = "write column:DIGITS, column:DIGITS.PLACES, rational, integer or float";
    let shape = text.strip_prefix("column:").context(TYPES)?;
    let (digits, places) = shape.split_once('.').unwrap_or((shape, "0"));
    let count = |text: &str| {
        let is_number = !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        is_number.then(|| text.parse().unwrap_or(usize::MAX)).context(TYPES)
    };
    Width::new(count(digits)?, count(places)?).with_context(|| {
        format!("a column has at least 1 digit, and a limit of {MAX_DIGITS} in all")
    })
}
