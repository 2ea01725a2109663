//! The operations, and the runtime function that each one stands for.

use puzzlemill_runtime::alphametic::{self as runtime, Number};

/// Does something with an operation's function, such as calling it once or along a column.
pub trait Visitor<N> {
    type Output;

    fn visit(self, function: impl Fn(N, N, N) -> N) -> Self::Output;
}

macro_rules! operations {
    ($($op:ident = $function:ident($($argument:ident),+), cost $cost:literal;)*) => {
        /// See the function of the same name in the runtime for what each one means.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Op {
            $($op,)*
            /// The least and the greatest value in a table of reach, by the set of free digits.
            Least(u16),
            Most(u16),
            /// An entry in a table of digit sets.
            Lookup(u16),
        }

        impl Op {
            pub fn arity(self) -> usize {
                match self {
                    $(Self::$op => [$(stringify!($argument)),+].len(),)*
                    Self::Least(_) | Self::Most(_) | Self::Lookup(_) => 1,
                }
            }

            /// Roughly the time that it takes on machine integers, where a sum takes 1.
            pub fn cost(self) -> u32 {
                match self {
                    $(Self::$op => $cost,)*
                    Self::Least(_) | Self::Most(_) | Self::Lookup(_) => 3,
                }
            }

            /// The name of the runtime's function; a table has none.
            pub fn function(self) -> Option<&'static str> {
                match self {
                    $(Self::$op => Some(stringify!($function)),)*
                    Self::Least(_) | Self::Most(_) | Self::Lookup(_) => None,
                }
            }

            /// Hands the runtime's function to `visitor`; a table has none.
            #[inline(always)]
            pub fn accept<N: Number, V: Visitor<N>>(self, visitor: V) -> Option<V::Output> {
                match self {
                    $(Self::$op => Some(visitor.visit(|a, b, c| {
                        let [$($argument),+, ..] = [a, b, c];
                        runtime::$function($($argument),+)
                    })),)*
                    Self::Least(_) | Self::Most(_) | Self::Lookup(_) => None,
                }
            }
        }
    };
}

operations! {
    Product = product(a, b), cost 1;
    FloorDiv = floor_div(a, b), cost 4;
    Modulo = modulo(a, b), cost 4;
    Power = power(base, exponent), cost 30;
    CappedPower = capped_power(base, exponent, cap), cost 60;
    PowerModulo = power_modulo(base, exponent, modulus), cost 300;
    Factorial = factorial(n), cost 40;
    FactorialModulo = factorial_modulo(n, modulus), cost 2000;
    Root = root(n, degree), cost 30;
    IsPower = is_power(n, degree), cost 40;
    IsPrime = is_prime(n), cost 150;
    Gcd = gcd(a, b), cost 150;
    DigitSum = digit_sum(n, base), cost 60;
    Reverse = reverse(n, base), cost 60;
    Min = min(a, b), cost 1;
    Max = max(a, b), cost 1;
    Abs = abs(n), cost 1;
    IsZero = is_zero(n), cost 1;
    NonNegative = non_negative(n), cost 1;
    Without = without(digits, digit), cost 1;
    Both = both(a, b), cost 1;
    Only = only(digit), cost 1;
    Satisfying = satisfying(digits, slope, offset), cost 5;
}

/// Calls the function once.
impl<N> Visitor<N> for [N; 3] {
    type Output = N;

    fn visit(self, function: impl Fn(N, N, N) -> N) -> N {
        let [a, b, c] = self;
        function(a, b, c)
    }
}
