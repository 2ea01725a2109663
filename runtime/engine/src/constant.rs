//! The spelling of a number, whatever type it will become.

use super::Fault;
use super::limits::MAX_DIGITS;

/// A checked number: `digits × 10^exponent / denominator`.
pub struct Constant {
    pub negative: bool,
    pub digits: String,
    pub exponent: i32,
    pub denominator: String,
}

impl Constant {
    /// Reads `40`, `-2/3`, `0.125`, `1e-9`, `1_000`, or a column as it prints: `<+007.50>`.
    pub fn parse(text: &str) -> Result<Self, Fault> {
        let text = text.strip_prefix('<').and_then(|text| text.strip_suffix('>')).unwrap_or(text);
        let (negative, text) = signed(text);
        if let Some((numerator, denominator)) = text.split_once('/') {
            let (digits, denominator) = (digits(numerator)?, digits(denominator)?);
            if denominator.bytes().all(|digit| digit == b'0') {
                return Err(Fault::DivisionByZero);
            }
            return Ok(Self { negative, digits, exponent: 0, denominator });
        }
        let (decimal, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = decimal.split_once('.').unwrap_or((decimal, ""));
        let digits = digits(&[whole, fraction].concat())?;
        let places = fraction.bytes().filter(u8::is_ascii_digit).count();
        let exponent = power(exponent)? - places as i64;
        let longest = (digits.len() as i64 + exponent).max(-exponent);
        if longest > MAX_DIGITS as i64 {
            return Err(Fault::TooManyDigits);
        }
        Ok(Self { negative, digits, exponent: exponent as i32, denominator: "1".into() })
    }
}

/// Reads a value for the index register.
pub fn index(text: &str) -> Result<i64, Fault> {
    // It is read each time its card is, so any run of leading zeros is refused as well.
    (text.len() <= 40).then(|| text.parse().ok()).flatten().ok_or(Fault::NotAnIndex)
}

/// The name in `{name}`.
pub fn parameter(text: &str) -> Option<&str> {
    Some(text.strip_prefix('{')?.strip_suffix('}')?.trim())
}

fn signed(text: &str) -> (bool, &str) {
    (text.starts_with('-'), text.strip_prefix(['-', '+']).unwrap_or(text))
}

fn digits(text: &str) -> Result<String, Fault> {
    let digits = text.replace('_', "");
    if digits.is_empty() || text.starts_with('_') || !digits.bytes().all(|b| b.is_ascii_digit()) {
        return Err(Fault::NotANumber);
    }
    if digits.len() > MAX_DIGITS { Err(Fault::TooManyDigits) } else { Ok(digits) }
}

fn power(text: &str) -> Result<i64, Fault> {
    let (negative, text) = signed(text);
    let size = i64::from(digits(text)?.parse::<u32>().map_err(|_| Fault::TooManyDigits)?);
    Ok(if negative { -size } else { size })
}
