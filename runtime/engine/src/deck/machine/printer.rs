//! How the attendant writes down what the engine prints.

use crate::number::Int192;

#[derive(Default)]
pub struct Printer {
    pub in_columns: bool,
    pub picture: String,
}

impl Printer {
    /// A number or an annotation, with whatever follows it.
    pub fn item(&self, text: String) -> String {
        if self.in_columns { text } else { text + "\n" }
    }

    /// Fills the picture from right to left. What it has no room for goes in front.
    pub fn number(&self, value: Int192) -> String {
        let (negative, picture) = (value.is_negative(), &self.picture);
        let mut digits = value.abs().to_string();
        let keeps_commas = picture.contains('9');
        let fill = |mark| match mark {
            '9' => Some(digits.pop().unwrap_or('0')),
            '#' => digits.pop(),
            ',' => (keeps_commas || !digits.is_empty()).then_some(','),
            '-' | '+' | '±' if negative => Some('-'),
            '-' => None,
            '+' => Some(' '),
            '±' => Some('+'),
            other => Some(other),
        };
        let filled: Vec<char> = picture.chars().rev().filter_map(fill).collect();
        if negative && !picture.contains(['-', '+', '±']) {
            digits.insert(0, '-');
        }
        digits.extend(filled.iter().rev());
        self.item(digits)
    }
}
