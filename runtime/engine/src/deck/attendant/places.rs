//! The second pass: the decimal places in force, and the constants that they scale.

use super::error::Complaint;
use super::text::{split_count, split_digits, split_sign};
use crate::deck::card::DIGITS;

/// The setting at one place in the deck's text.
#[derive(Default)]
pub struct Places(Option<u8>);

impl Places {
    pub fn get(&self) -> Result<u8, Complaint> {
        self.0.ok_or_else(|| {
            Complaint::new(
                "the decimal places are not set",
                "put a card such as `A set decimal places to 20` before this one",
            )
        })
    }

    /// Takes `20`, `+5` or `-5`.
    pub fn set(&mut self, setting: &str) -> Result<(), Complaint> {
        const HELP: &str = "give a number from 0 to 50, or a change such as `+5` or `-5`";
        let (lower, count) = split_sign(setting);
        let relative = count.len() < setting.len();
        let (count, _) = split_count(count)
            .ok_or_else(|| Complaint::new("the number of decimal places is missing", HELP))?;
        let from = if relative { self.get()?.into() } else { 0_u32 };
        let places = if lower { from.checked_sub(count) } else { from.checked_add(count) };
        let places = places.filter(|&places| places as usize <= DIGITS);
        let places =
            places.ok_or_else(|| Complaint::new("the decimal places are out of range", HELP))?;
        self.0 = Some(places as u8);
        Ok(())
    }

    /// The whole number that the constant at the start of a text stands for, if there is one, and
    /// whether it had a point.
    pub fn constant(&self, text: &str) -> Result<Option<(String, bool)>, Complaint> {
        let (negative, text) = split_sign(text);
        let (whole, rest) = split_digits(text);
        let fraction = rest.strip_prefix('.').map(|rest| split_digits(rest).0);
        if whole.is_empty() && fraction.is_none_or(str::is_empty) {
            return Ok(None);
        }
        let digits = match fraction {
            Some(fraction) => scaled(whole, fraction, self.get()?.into()),
            None => whole.into(),
        };
        let constant = match digits.trim_start_matches('0') {
            "" => "0".into(),
            digits if digits.len() > DIGITS => {
                return Err(Complaint::new(
                    format!("the constant is too long, at {} digits", digits.len()),
                    format!("a column holds {DIGITS} digits, decimal places included"),
                ));
            }
            digits => format!("{}{digits}", if negative { "-" } else { "" }),
        };
        Ok(Some((constant, fraction.is_some())))
    }
}

/// Moves the point, and rounds halves away from zero.
fn scaled(whole: &str, fraction: &str, places: usize) -> String {
    let digits = format!("0{whole}{fraction:0<places$.places$}");
    if fraction.as_bytes().get(places).is_none_or(|&next| next < b'5') {
        return digits;
    }
    let unchanged = digits.trim_end_matches('9');
    let (head, last) = unchanged.split_at(unchanged.len() - 1);
    let raised = char::from(last.as_bytes()[0] + 1);
    format!("{head}{raised}{}", "0".repeat(digits.len() - unchanged.len()))
}
