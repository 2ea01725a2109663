//! The functions of the language.

use super::builder::{Builder, balanced};
use super::fraction::Fraction;
use super::lower::Value;
use crate::error::{ErrorKind, Result};
use crate::graph::{Graph, Id, Op};
use crate::limits;
use crate::syntax::Function;

impl Builder {
    pub fn call(&mut self, function: Function, arguments: Vec<Value>) -> Result<Value> {
        let numbers = numbers(function, arguments)?;
        let (first, base) = (numbers[0], i128::from(self.alphabet.base));
        let graph = &mut self.graph;
        Ok(match function {
            Function::IsPrime => test(first, graph, |graph, n| graph.apply(Op::IsPrime, &[n])),
            Function::IsSquare => {
                test(first, graph, |graph, n| graph.apply_with(Op::IsPower, n, 2))
            }
            Function::IsCube => test(first, graph, |graph, n| {
                let size = graph.apply(Op::Abs, &[n]);
                graph.apply_with(Op::IsPower, size, 3)
            }),
            Function::IsTriangular => test(first, graph, |graph, n| {
                let square = graph.sum([(8, n)], 1);
                graph.apply_with(Op::IsPower, square, 2)
            }),
            Function::IsPalindrome => test(first, graph, |graph, n| {
                let size = graph.apply(Op::Abs, &[n]);
                Fraction::whole(graph.apply_with(Op::Reverse, size, base))
                    .equals(Fraction::whole(n), graph)
            }),
            Function::AllDifferent => Value::Truth(all_different(&numbers, graph)?),
            Function::Sqrt => Value::Number(self.sqrt(first)),
            Function::Isqrt => {
                let whole = first.floor(graph);
                self.assume_non_negative(whole);
                Value::whole(self.graph.apply_with(Op::Root, whole, 2))
            }
            Function::Abs => Value::Number(Fraction {
                numerator: graph.apply(Op::Abs, &[first.numerator]),
                ..first
            }),
            Function::Min => Value::Number(extreme(Op::Min, numbers, graph)),
            Function::Max => Value::Number(extreme(Op::Max, numbers, graph)),
            Function::Sum => Value::Number(Fraction::sum(
                numbers.into_iter().map(|term| (1, term)).collect(),
                graph,
            )),
            Function::Gcd => {
                self.fold_integers(numbers, |graph, a, b| graph.apply(Op::Gcd, &[a, b]))
            }
            Function::Lcm => self.fold_integers(numbers, lcm),
            Function::Divmod => {
                Value::Tuple(self.divmod(first, numbers[1]).map(Value::Number).into())
            }
            Function::DigitSum => self.on_digits(Op::DigitSum, first),
            Function::Reverse => self.on_digits(Op::Reverse, first),
        })
    }

    fn sqrt(&mut self, value: Fraction) -> Fraction {
        let square = self.graph.product(value.numerator, value.denominator);
        let exact = self.graph.apply_with(Op::IsPower, square, 2);
        self.assume(exact);
        Fraction { numerator: self.graph.apply_with(Op::Root, square, 2), ..value }
    }

    fn on_digits(&mut self, op: Op, value: Fraction) -> Value {
        let n = self.integer(value);
        Value::whole(self.graph.apply_with(op, n, self.alphabet.base.into()))
    }

    fn fold_integers(
        &mut self,
        numbers: Vec<Fraction>,
        combine: fn(&mut Graph, Id, Id) -> Id,
    ) -> Value {
        let integers = numbers.into_iter().map(|number| self.integer(number)).collect();
        let folded = balanced(integers, |a, b| combine(&mut self.graph, a, b)).unwrap_or(Id::ZERO);
        Value::whole(self.graph.apply(Op::Abs, &[folded]))
    }
}

/// Checks the count of the arguments. A function of many also takes them as one list.
fn numbers(function: Function, mut arguments: Vec<Value>) -> Result<Vec<Fraction>> {
    use Function::{AllDifferent, Divmod, Gcd, Lcm, Max, Min, Sum};
    let (mut wanted, mut count) = match function {
        AllDifferent | Min | Max | Gcd | Lcm | Sum => {
            ("2 or more arguments, or one list", 2..=usize::MAX)
        }
        Divmod => ("2 arguments", 2..=2),
        _ => ("1 argument", 1..=1),
    };
    if let [Value::Tuple(items)] = &mut arguments[..]
        && *count.end() == usize::MAX
    {
        (arguments, wanted, count) =
            (std::mem::take(items), "1 or more arguments in its list", 1..=usize::MAX);
    }
    if !count.contains(&arguments.len()) {
        return Err(ErrorKind::Meaning.error(format!(
            "`{}` takes {wanted}, but has {}",
            function.name(),
            arguments.len()
        )));
    }
    arguments.iter().map(Value::number).collect()
}

/// A property of whole numbers, which no other fraction has.
fn test(value: Fraction, graph: &mut Graph, property: impl FnOnce(&mut Graph, Id) -> Id) -> Value {
    let (whole, n) = (value.divides_out(graph), value.floor(graph));
    let holds = property(graph, n);
    Value::Truth(graph.and(whole, holds))
}

fn all_different(numbers: &[Fraction], graph: &mut Graph) -> Result<Id> {
    if numbers.len() > limits::DIFFERENT_ITEMS {
        return Err(ErrorKind::Limit.error(format!(
            "`all_different` has too many arguments: the limit is {}",
            limits::DIFFERENT_ITEMS
        )));
    }
    let mut truths = Vec::new();
    for (index, a) in numbers.iter().enumerate() {
        for &b in &numbers[..index] {
            let same = a.equals(b, graph);
            truths.push(graph.not(same));
        }
    }
    Ok(balanced(truths, |a, b| graph.and(a, b)).unwrap_or(Id::ONE))
}

fn extreme(op: Op, numbers: Vec<Fraction>, graph: &mut Graph) -> Fraction {
    let pick = |a: Fraction, b: Fraction| {
        let (numerators, denominator) = a.in_common(b, graph);
        Fraction { numerator: graph.apply(op, &numerators), denominator }
    };
    balanced(numbers, pick).unwrap_or(Fraction::whole(Id::ZERO))
}

/// Up to its sign.
fn lcm(graph: &mut Graph, a: Id, b: Id) -> Id {
    let common = graph.apply(Op::Gcd, &[a, b]);
    let share = graph.apply(Op::FloorDiv, &[a, common]);
    graph.product(share, b)
}
