//! The macros for long division and long multiplication.

/// Compiles a long division to nested loops, and gives a lazy iterator of its solutions.
///
/// The first string is `dividend / divisor = quotient`. One subtraction follows for each digit of
/// the quotient, with `""` for a 0. A letter is a symbol, `?` is any digit, and a digit is itself.
///
/// ```
/// let s = puzzlemill::long_division!(
///     "???????? / ??? = ??8??",
///     "???? - ??? = ??",
///     "",
///     "???? - ??? = ??",
///     "",
///     "???? - ???? = 0",
/// )
/// .unique()?;
/// let [dividend, divisor, quotient, remainder, ..] = s.numbers();
/// assert_eq!((dividend, divisor, quotient, remainder), (10020316, 124, 80809, 0));
/// # Ok::<(), puzzlemill::NotUnique>(())
/// ```
///
/// It takes the options and closures of [`alphametic!`](crate::alphametic), and further constraints
/// as `extra = ["..."]`. Its solutions are of the same kind, and also have `numbers()`: an array of
/// every number in the order displayed, each an `i64` unless the longest needs more.
///
/// ```
/// let mut found = puzzlemill::long_division!(
///     "?6?? / 2A = 8?",
///     "?6? - ??? = 0",
///     "",
///     extra = ["A > 0"],
///     |A| A % 2 == 1,
/// );
/// assert!(found.all(|s| s.A == 1));
/// ```
#[macro_export]
macro_rules! long_division {
    ($($arguments:tt)*) => {
        $crate::__private::macros::long_division!($crate; $($arguments)*)
    };
}

/// Compiles a long multiplication to nested loops, and gives a lazy iterator of its solutions.
///
/// The first string is `multiplicand * multiplier = product`. One partial product follows for each
/// digit of the multiplier, from its units up, with `""` for a 0. All else is as in
/// [`long_division!`].
///
/// ```
/// let s = puzzlemill::long_multiplication!("??? * ?? = ?????", "????", "????", digits = [2, 3, 5, 7])
///     .unique()?;
/// assert_eq!(s.to_string(), "775 * 33 = 25575 [2325, 2325]");
/// assert_eq!(s.numbers(), [775, 33, 25575, 2325, 2325]);
/// # Ok::<(), puzzlemill::NotUnique>(())
/// ```
#[macro_export]
macro_rules! long_multiplication {
    ($($arguments:tt)*) => {
        $crate::__private::macros::long_multiplication!($crate; $($arguments)*)
    };
}
