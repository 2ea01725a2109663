//! The alphametic macros. Each passes `$crate` on, so that it works under any name for this crate.

/// Compiles a puzzle to nested loops, and gives a lazy iterator of its solutions.
///
/// ```
/// use puzzlemill::alphametic;
///
/// for s in alphametic!("TOM * 13 = DALEY") {
///     assert_eq!(s.to_string(), "(796 * 13 = 10348) / A=0 D=1 E=4 L=3 M=6 O=9 T=7 Y=8");
///     assert_eq!((s.TOM, s.DALEY, s.T), (796, 10348, 7));
/// }
/// ```
///
/// # Arguments
///
/// Constraints, closures and options may come in any order.
///
/// - A constraint is a string literal in the puzzle language.
/// - A closure's parameters name the words that it needs, which may be new to the puzzle. It returns
///   `bool`, may capture, and is called as soon as its words are known.
/// - The options are those of [`Options`](crate::Options), written with literals: `base = 11`,
///   `symbols = "0135ab"`, `digits = [0..=4, 7]`, `assign = [('O', 0)]`, `invalid = [(0, "EMT")]`,
///   `distinct = ["ABC", "DE"]`, `leading_zeros = true`, `ignore_case = true` and `reorder = false`.
///
/// ```
/// # use puzzlemill::alphametic;
/// let divisor = 7;
/// let lucky = alphametic!("GOLD + DALEY = THOMAS", |GOLD| GOLD % divisor == 0, base = 11);
/// assert_eq!(lucky.count(), 0);
/// ```
///
/// # Solutions
///
/// The iterator also has `unique()`, which gives the only solution or a [`NotUnique`](crate::NotUnique).
/// A solution is `Debug`, `Clone`, `Eq`, `Hash` and `Display`, and has:
///
/// - a field for each word and symbol that is an ASCII identifier: an `i64`, or an `i128` or a
///   [`BigInt`](crate::BigInt) where the word needs it;
/// - `word(&str)`, the value of any word spelt with the symbols, as an `Option` of the type of the
///   puzzle's longest word;
/// - `digit(char) -> Option<u8>`.
///
/// ```
/// # use puzzlemill::alphametic;
/// let s = alphametic!("ΑΒ * Γ = ΒΒΒ", "Γ > 5").unique()?;
/// assert_eq!((s.word("ΑΒ"), s.digit('Γ')), (Some(74), Some(6)));
/// # Ok::<(), puzzlemill::NotUnique>(())
/// ```
#[macro_export]
macro_rules! alphametic {
    ($($arguments:tt)*) => {
        $crate::__private::macros::alphametic!($crate; $($arguments)*)
    };
}

/// Solves a puzzle in the compiler, and gives its only solution.
///
/// It takes the constraints and options of [`alphametic!`], but no closures, and gives the same kind
/// of solution. The build fails, showing what was found, if there is none, if there are several, or
/// after 100 million operations. It can be used in a `const` unless a word needs a `BigInt`.
///
/// ```
/// const MONEY: i64 = puzzlemill::solve!("SEND + MORE = MONEY").MONEY;
/// assert_eq!(MONEY, 10652);
/// ```
#[macro_export]
macro_rules! solve {
    ($($arguments:tt)*) => {
        $crate::__private::macros::solve!($crate; $($arguments)*)
    };
}

/// Fails the build unless a puzzle has this many solutions. It stands as an item or a statement.
///
/// After the count it takes the arguments of [`solve!`], and it has the same bound on work.
///
/// ```
/// puzzlemill::assert_solutions!(2, "FAREWELL + FREDALO = FLINTOFF", base = 11);
/// ```
///
/// ```compile_fail
/// puzzlemill::assert_solutions!(1, "TWO + TWO = FOUR");
/// ```
#[macro_export]
macro_rules! assert_solutions {
    ($($arguments:tt)*) => {
        $crate::__private::macros::assert_solutions! { $crate; $($arguments)* }
    };
}
