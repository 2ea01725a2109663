// A crate that knows Puzzlemill as `mill`, and does its worst to confuse `ae_program!`.

macro_rules! countdown {
    ($label:ident, $from:expr, $step:literal, $($rest:tt)*) => {
        mill::ae_program! {
            SET 0 <- {$from}
            SET 1 <- $step
            :$label
            ADD 0 1 -> 0
            PRINT
            BRP $label
            $($rest)*
        }
    };
}

#[no_implicit_prelude]
#[expect(dead_code, unused_macros, non_camel_case_types, reason = "only here to be in the way")]
mod shadowed {
    use super::mill;

    mod core {}
    mod std {}
    mod puzzlemill {}
    struct Cow;
    struct Card;
    struct Deck;
    struct Program;
    struct String;
    struct Vec;
    struct Option;
    struct Result;
    struct Some;
    struct Ok;
    struct ToString;
    struct u32;
    macro_rules! line {
        () => {};
    }
    macro_rules! vec {
        () => {};
    }

    pub fn program(text: i8, filled: i8) -> mill::engine::Program {
        mill::ae_program! { :Deck SET 0 {text} SET 1 {filled} :Self MUL 0 1 PRINT BRZ Self HALT }
    }
}

const KEYWORDS: mill::engine::Program = mill::ae_program! {
    SET 0 <- 4 BRA fn :gen BRA петля :fn BRA gen :петля BRA 終 :終 ADD 0 0 PRINT HALT
};

static LISTING: mill::engine::Program = mill::ae_program!("SET 0 <- 3\nMUL 0 0\nPRINT\nHALT");

fn generic<T: std::fmt::Display + ?Sized>(число: &T) -> [mill::engine::Program; 2] {
    [
        mill::ae_program! { SET 0 {число} ADD 0 1 PRINT HALT },
        mill::ae_program!("SET 0 {число}\nSUB 1 0\nPRINT\nHALT"),
    ]
}

/// What each program prints.
///
/// # Panics
/// If one fails.
#[must_use]
pub fn prints() -> Vec<f64> {
    let [sum, difference] = generic("5");
    let countdown = countdown!(again, 1 + 2, -1, HALT);
    let programs = [&countdown, &shadowed::program(6, 7), &KEYWORDS, &LISTING, &sum, &difference];
    let mut engine;
    let mut printed = Vec::new();
    for program in programs {
        engine = mill::engine::Engine::<f64>::new();
        engine.run(program).unwrap();
        printed.extend(engine.printed());
    }
    printed
}
