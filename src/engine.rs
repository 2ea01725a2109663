//! Babbage's Analytical Engine: write a [`Program`] of cards, and run it on an [`Engine`].
//!
//! [`ae_program!`](crate::ae_program) assembles a program as your crate builds, and describes the
//! cards; [`Program::assemble`] reads the same listings at run time. One program runs on any
//! [`Number`].
//!
//! ```
//! use puzzlemill::ae_program;
//! use puzzlemill::engine::{BigRational, Column, Engine, Program};
//!
//! static TWO_THIRDS: Program = ae_program! {
//!     SET v0 <- 2
//!     SET v1 <- 3
//!     DIV v0 v1 -> v2
//!     HALT
//! };
//!
//! let mut wheels = Engine::<Column<2, 6>>::new();
//! wheels.run(&TWO_THIRDS)?;
//! assert_eq!(wheels.store()[2].to_string(), "<+00.666666>");
//!
//! let mut exact = Engine::<BigRational>::new();
//! exact.run(&TWO_THIRDS)?;
//! assert_eq!(exact.store()[2].to_string(), "2/3");
//! # Ok::<(), puzzlemill::engine::RunError>(())
//! ```
//!
//! A [`Deck`] is a program in the other [`Dialect`], John Walker's Fourmilab cards. It comes from
//! [`ae_deck!`](crate::ae_deck), [`include_deck!`](crate::include_deck) or an [`Attendant`]. A
//! [`Session`] runs either kind a few cards at a time, and shows the machine in between.

pub use puzzlemill_engine::{
    AssembleError, Attendant, BigInt, BigRational, Column, Deck, DeckError, Diagram, Dialect,
    Engine, Event, Fault, Mistake, Number, NumberType, NumberTypeError, Paper, ParameterError,
    Position, Program, RunError, RunOptions, Session, Step, Stroke, Tally, Views, limits,
};

#[doc(hidden)]
pub mod __private {
    pub use puzzlemill_engine::__private::*;
    pub use puzzlemill_engine_asm_macro::{ae_deck, ae_program, include_deck};
}

/// Assembles a [`Program`](crate::engine::Program) for the Analytical Engine at compile time.
///
/// ```
/// use puzzlemill::ae_program;
/// use puzzlemill::engine::{Column, Engine};
///
/// let n = 40;
/// let factorial = ae_program! {
///     SET 0 <- {n}          // any Rust expression
///     SET 1 <- 1
///     SET 2 <- 1
///     :loop
///     MUL 0 2 -> 2
///     SUB 0 1 -> 0
///     BRN loop
///     HALT
/// };
/// let mut engine = Engine::<Column<50>>::new();
/// engine.run(&factorial)?;
/// assert_eq!(engine.store()[2].to_string(), "<+00815915283247897734345611269596115894272000000000>");
/// # Ok::<(), puzzlemill::engine::RunError>(())
/// ```
///
/// | Statement | Effect |
/// |---|---|
/// | `SET v4 <- -2/3` | puts a constant in the store |
/// | `MUL v2 v3 -> v4 v5` | an operation (`ADD`, `SUB`, `MUL`, `DIV`), two loads, and any stores |
/// | `MUL`, `LOAD v2`, `LOADZ v2`, `LOAD_DATA`, `STORE v4` | the same, a card at a time |
/// | `PRINT`, `HALT` | prints the last result; stops |
/// | `:name` | a label |
/// | `BRZ`, `BRN`, `BRP`, `BRM`, `BRA` with a label or offset | branches if the result is zero, not zero, positive, negative, or always |
/// | `SET i 1`, `INC i` | sets or raises the index register |
///
/// A variable is `4`, `v4`, `v[4]` or `v[20 + i]`. As an operand, `v4.` zeroes the variable that it
/// reads, and `DATA` takes the next data card. Arrows are optional.
///
/// A parameter, in braces, is the number of a `SET` card: any expression that displays as a number.
/// It is borrowed and evaluated once. Without parameters, a program can be a `const` or a `static`.
///
/// Comments start with `//` or `#`, but after `#` the text must still be Rust tokens. A listing in
/// a string may hold anything:
///
/// ```
/// use puzzlemill::ae_program;
///
/// let half = 0.5;
/// let listing = ae_program!("
///     SET v0 <- {half}   # it's Lovelace's notation :)
///     HALT
/// ");
/// assert_eq!(listing, ae_program! { SET 0 0.5 HALT });
/// ```
///
/// A mistake fails the build, on its own token and with the fix:
///
/// ```compile_fail
/// puzzlemill::ae_program! {
///     :loop
///     BRA lop     // unknown label `lop`; did you mean `loop`?
/// };
/// ```
#[macro_export]
macro_rules! ae_program {
    ($($listing:tt)*) => {
        $crate::engine::__private::ae_program!($crate $($listing)*)
    };
}

/// Prepares a Fourmilab [`Deck`](crate::engine::Deck) at compile time, from a string.
///
/// The attendant's passes run during the build, so the deck can be a `const` or a `static`. A card
/// starts in the first column, since an indented line is a comment. The deck may include the
/// built-in library, but no files.
///
/// ```
/// use puzzlemill::ae_deck;
/// use puzzlemill::engine::Deck;
///
/// static ROOT: Deck = ae_deck!("
/// A set decimal places to 10
/// A write numbers with decimal point
/// N0 2.0
/// A include from library cards for sqrt
/// L0
/// P
/// ");
/// assert_eq!(ROOT.run()?, "1.4142135624\n");
/// # Ok::<(), puzzlemill::engine::RunError>(())
/// ```
///
/// A bad card fails the build, with its line in the string:
///
/// ```compile_fail
/// let deck = puzzlemill::ae_deck!("+\nL1000");
/// ```
#[macro_export]
macro_rules! ae_deck {
    ($($deck:tt)*) => {
        $crate::engine::__private::ae_deck!($crate $($deck)*)
    };
}

/// Prepares the Fourmilab [`Deck`](crate::engine::Deck) in a file at compile time.
///
/// The path is taken from the folder of the Rust file, as for [`include_str!`], or else from the
/// package's root. The deck may include files from below its own folder. A change to any of them
/// rebuilds the crate, and a bad card fails the build with its file and line.
///
/// ```
/// let deck = puzzlemill::include_deck!("examples/engine/decks/logarithms.ae");
/// assert!(deck.run()?.contains("2  0.693147180559945309417232121458"));
/// # Ok::<(), puzzlemill::engine::RunError>(())
/// ```
#[macro_export]
macro_rules! include_deck {
    ($($path:tt)*) => {
        $crate::engine::__private::include_deck!($crate $($path)*)
    };
}
