//! The built-in library: functions written as cards, and the parts that they share.

macro_rules! decks {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../library/", $name, ".ae")))),*]
    };
}

const FUNCTIONS: &[(&str, &str)] =
    decks!["sqrt", "exp", "ln", "sine", "cosine", "arctan", "prand_init", "prand_next"];

const PARTS: &[(&str, &str)] = decks![
    "parts/odd-series",
    "parts/prand-step",
    "parts/reduce",
    "parts/round",
    "parts/unit",
    "parts/wave"
];

/// A function's own spelling of its name, and its cards.
pub fn cards(name: &str) -> Option<(&'static str, &'static str)> {
    FUNCTIONS.iter().chain(PARTS).copied().find(|(listed, _)| listed.eq_ignore_ascii_case(name))
}

pub fn names() -> Vec<&'static str> {
    FUNCTIONS.iter().map(|&(name, _)| name).collect()
}
