//! The plan for one linear equation in different digits: the largest coefficient first, and each
//! digit kept only if the digits still free can close the gap.

use num_integer::Integer;

use super::problem::linear;
use crate::graph::Var;
use crate::model::{DigitSet, Model};

/// The terms and the constant add up to 0.
#[derive(Clone, Debug, Default)]
pub struct Sum {
    /// In the order of the search.
    pub terms: Vec<SumTerm>,
    pub constant: i64,
    /// Every digit that some term may take.
    pub digits: u32,
}

#[derive(Clone, Copy, Debug)]
pub struct SumTerm {
    pub var: Var,
    pub coefficient: i64,
    pub domain: u32,
}

impl Sum {
    /// The search reads a set of digits as an `f32`, which is exact up to this many bits.
    pub const MOST_DIGITS: usize = 24;

    /// The plan for a model of this shape, if its numbers are small enough.
    pub fn of(model: &Model) -> Option<Self> {
        let (terms, constant) = linear(&model.graph, model.lone_equation()?)?;
        let mut coefficients = vec![0; model.domains.len()];
        terms.into_iter().for_each(|(var, coefficient)| coefficients[var] += coefficient);
        Self::new(coefficients.into_iter().zip(model.domains.iter().copied()), constant)
    }

    /// The plan for each variable's coefficient and domain. There must be a digit for each.
    pub fn new(
        variables: impl IntoIterator<Item = (i128, DigitSet)>,
        constant: i128,
    ) -> Option<Self> {
        // With at most 24 terms and digits below 24, no sum of these overflows.
        let fitting = |value: i128| (value.unsigned_abs() < 1 << 53).then_some(value as i64);
        let term = |(var, (coefficient, domain)): (Var, (i128, DigitSet))| {
            Some(SumTerm {
                var,
                coefficient: fitting(coefficient)?,
                domain: (domain >> Self::MOST_DIGITS == 0).then_some(domain as u32)?,
            })
        };
        let mut terms: Vec<SumTerm> =
            variables.into_iter().enumerate().map(term).collect::<Option<_>>()?;
        terms.sort_by_key(|term| (!term.domain.is_power_of_two(), -term.coefficient.abs()));
        let digits = terms.iter().fold(0, |digits, term| digits | term.domain);
        Some(Self { terms, constant: fitting(constant)?, digits })
    }

    pub fn order(&self) -> Vec<Var> {
        self.terms.iter().map(|term| term.var).collect()
    }

    /// Whether the constant has the factor that the coefficients share.
    pub fn is_divisible(&self) -> bool {
        let common = self
            .terms
            .iter()
            .rfold(0, |common, term| if common == 1 { 1 } else { term.coefficient.gcd(&common) });
        Integer::is_multiple_of(&self.constant, &common)
    }
}
