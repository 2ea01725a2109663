//! Splits a line of a listing into words.

/// A word, and where it starts in the listing.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub start: usize,
}

const ARROWS: [&str; 4] = ["->", "→", "<-", "←"];

impl Word<'_> {
    pub fn is_arrow(self) -> bool {
        ARROWS.contains(&self.text)
    }

    pub fn is_right_arrow(self) -> bool {
        ARROWS[..2].contains(&self.text)
    }
}

/// The words before any comment. The line starts at byte `start` of the listing.
pub fn words(line: &str, start: usize) -> impl Iterator<Item = Word<'_>> {
    let code = line.split('#').next().unwrap_or(line);
    let mut rest = code;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_space);
        let start = start + code.len() - rest.len();
        let text;
        (text, rest) = rest.split_at(word_length(rest));
        (!text.is_empty()).then_some(Word { text: text.trim_end_matches(is_space), start })
    })
}

/// A word ends at a space or an arrow, unless that is inside brackets.
fn word_length(text: &str) -> usize {
    if let Some(length) = column_length(text).or_else(|| arrow_length(text)) {
        return length;
    }
    let mut depth = 0_usize;
    for (at, c) in text.char_indices() {
        match c {
            '[' | '{' => depth += 1,
            ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && (is_space(c) || arrow_length(&text[at..]).is_some()) => return at,
            _ => {}
        }
    }
    text.len()
}

fn arrow_length(text: &str) -> Option<usize> {
    ARROWS.iter().find(|&arrow| text.starts_with(arrow)).map(|arrow| arrow.len())
}

/// A printed column such as `<-007>` begins like an arrow, but is a number.
fn column_length(text: &str) -> Option<usize> {
    let rest = text.strip_prefix("<-")?.trim_start_matches(|c| matches!(c, '0'..='9' | '.'));
    Some(text.len() - rest.strip_prefix('>')?.len())
}

fn is_space(c: char) -> bool {
    c.is_whitespace() || c == '\u{feff}'
}
