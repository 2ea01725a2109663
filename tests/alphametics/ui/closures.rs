use puzzlemill::alphametic;

fn is_short(text: &str) -> bool {
    text.len() < 3
}

fn main() {
    let _ = alphametic!("A + B = C", |(A, B)| A < B);
    let _ = alphametic!("A + B = C", |the_word| the_word > 0);
    let _ = alphametic!("A + B = C", |AZ| AZ > 0, symbols = "ABC");
    let _ = alphametic!("A + B = C", |AB| AB % 7);
    let _ = alphametic!("A + B = C", |AB| is_short(AB));
    let _ = alphametic!("A + B = C", |AB| AB < C);
}
