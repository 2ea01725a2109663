//! Each type of number against plain big-integer arithmetic.

use num_integer::Integer;
use proptest::prelude::*;
use proptest::sample::select;
use puzzlemill::engine::{BigInt, BigRational, Column, Engine, Fault, Number};

use crate::{assemble, prints, seeded};

const OPERATIONS: [&str; 4] = ["ADD", "SUB", "MUL", "DIV"];

fn operate<N: Number>(operation: &str, operands: [String; 2]) -> Result<N, Fault> {
    let mut engine = Engine::<N>::new();
    engine.set_data(operands)?;
    let program = assemble(&format!("{operation} DATA DATA -> 0\nHALT"));
    engine.run(&program).map(|()| engine.store()[0].clone()).map_err(|error| error.fault())
}

/// Signed numbers below `10^digits`: of any length, or beside zero or a power of ten or two.
fn units(digits: u32) -> impl Strategy<Value = BigInt> {
    let power = |base: u8, exponent| BigInt::from(base).pow(exponent);
    let anywhere = (any::<[u8; 96]>(), 0..=digits)
        .prop_map(move |(bytes, length)| BigInt::from_signed_bytes_le(&bytes) % power(10, length));
    let landmark = prop_oneof![
        Just(BigInt::ZERO),
        Just(power(10, digits)),
        (0..=digits).prop_map(move |exponent| power(10, exponent)),
        (0..=digits / 9).prop_map(move |words| power(2, 32 * words)),
    ];
    let beside = (landmark, -2..=2, select(&[-1, 1])).prop_map(|(at, by, sign)| (at + by) * sign);
    let most: BigInt = power(10, digits) - 1;
    prop_oneof![anywhere, beside].prop_map(move |units: BigInt| units.clamp(-&most, most.clone()))
}

fn check_column<const DIGITS: usize, const PLACES: usize>() {
    let (figures, ten) = ((DIGITS + PLACES) as u32, BigInt::from(10));
    let (limit, scale) = (ten.pow(figures), ten.pow(PLACES as u32));
    proptest!(seeded(1500), |(a in units(figures), b in units(figures))| {
        let quotient = (b != BigInt::ZERO).then(|| (&a * &scale).div_floor(&b));
        let wanted = [Some(&a + &b), Some(&a - &b), Some((&a * &b).div_floor(&scale)), quotient];
        for (operation, wanted) in OPERATIONS.into_iter().zip(wanted) {
            let wanted = match wanted {
                None => Err(Fault::DivisionByZero),
                Some(units) if units.magnitude() >= limit.magnitude() => Err(Fault::Overflow),
                Some(units) => Ok(BigRational::new(units, scale.clone())),
            };
            let operands = [&a, &b].map(|units| format!("{units}e-{PLACES}"));
            let got = operate::<Column<DIGITS, PLACES>>(operation, operands);
            prop_assert_eq!(got.map(|column| column.to_rational()), wanted, "{}", operation);
        }
    });
}

#[test]
fn columns_of_fifty_figures_match_big_integers() {
    check_column::<50, 0>();
    check_column::<10, 40>();
    check_column::<25, 25>();
}

#[test]
fn columns_of_other_widths_match_big_integers() {
    check_column::<2, 3>();
    check_column::<0, 57>();
    check_column::<57, 0>();
    check_column::<56, 1>();
    check_column::<30, 28>();
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn fractions_match_num_rational(parts in [units(70), units(70), units(70), units(70)], common in units(70)) {
        let nonzero = |n: &BigInt| if *n == BigInt::ZERO { BigInt::from(1) } else { n.clone() };
        let [a, b, c, d] = parts;
        let x = BigRational::new(a, nonzero(&(b * &common)));
        for y in [BigRational::new(&c * &common, nonzero(&d)), BigRational::new(c, nonzero(&(d * &common))), x.clone()] {
            let quotient = (*y.numer() != BigInt::ZERO).then(|| &x / &y).ok_or(Fault::DivisionByZero);
            for (operation, wanted) in OPERATIONS.into_iter().zip([Ok(&x + &y), Ok(&x - &y), Ok(&x * &y), quotient]) {
                let got = operate::<BigRational>(operation, [x.to_string(), y.to_string()]);
                prop_assert_eq!(got.map(BigRational::into_raw), wanted.map(BigRational::into_raw));
            }
        }
    }
}

#[test]
fn constants_are_cut_toward_zero_and_quotients_round_down() {
    let listing = "SET 0 -7/2\nSET 1 -7\nSET 2 6\nADD 0 9\nPRINT\nDIV 1 2\nPRINT\nHALT";
    assert_eq!(prints::<BigInt>(listing).unwrap(), ["-3", "-2"]);
    assert_eq!(prints::<Column<2>>(listing).unwrap(), ["<-03>", "<-02>"]);
    assert_eq!(prints::<Column<1, 2>>(listing).unwrap(), ["<-3.50>", "<-1.17>"]);
    assert_eq!(prints::<BigRational>(listing).unwrap(), ["-7/2", "-7/6"]);
    assert_eq!(prints::<f64>(listing).unwrap(), ["-3.5", "-1.1666666666666667"]);
}

#[test]
fn every_spelling_of_a_constant_has_its_value() {
    let spellings = ["12.5", "+12.50", "25/2", "1_25e-1", ".125E+2", "<+012.500>", "0012.509"];
    for spelling in spellings {
        assert_eq!(spelling.parse::<Column<3, 2>>().unwrap().to_string(), "<+012.50>");
    }
    assert_eq!("-0.001".parse::<Column<3, 2>>().unwrap().to_string(), "<+000.00>");
    for text in ["", ".", "-", "--1", "1/-2", "1.5/2", "1e", "_1", "0x10", "inf", "NaN", "١"] {
        assert_eq!(text.parse::<Column<3, 2>>(), Err(Fault::NotANumber), "{text}");
    }
}

#[test]
fn floats_stay_finite() {
    let operate = |operation, a: &str, b: &str| operate::<f64>(operation, [a.into(), b.into()]);
    assert_eq!(operate("ADD", "0.1", "0.2"), Ok(0.1 + 0.2));
    assert_eq!(operate("MUL", "1e200", "1e200"), Err(Fault::Overflow));
    assert_eq!(operate("ADD", "1e400", "0"), Err(Fault::Overflow));
    assert_eq!(operate("DIV", "0", "0"), Err(Fault::DivisionByZero));
}
