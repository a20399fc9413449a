//! Turns a function's table into a closure.
//!
//! Arguments are compared by their words, and a result is built anew for each call. So their types need no traits.

use std::collections::BTreeMap;

use crate::{Built, Input, Output, Shaped};

const NEGATIVE_ZERO: &str = " f9223372036854775808";

/// Each result is the numbers that it is built from.
struct Table {
    results: BTreeMap<String, Vec<i64>>,
    otherwise: Vec<i64>,
}

impl Table {
    /// It is never freed, so that a closure over it is `Copy`.
    fn read(input: &mut Input, key: fn(&mut Input) -> String, skip_result: fn(&mut Input)) -> &'static Table {
        let mut results = BTreeMap::new();
        for _ in 0..input.number() {
            results.insert(key(input), numbers_of(input, skip_result));
        }
        Box::leak(Box::new(Table { results, otherwise: numbers_of(input, skip_result) }))
    }

    fn result(&self, key: &str) -> Input {
        Input(self.results.get(key).unwrap_or(&self.otherwise).clone().into_iter())
    }
}

fn numbers_of(input: &mut Input, skip: fn(&mut Input)) -> Vec<i64> {
    let mut numbers = input.0.as_slice().to_vec();
    skip(input);
    numbers.truncate(numbers.len() - input.0.len());
    numbers.shrink_to_fit();
    numbers
}

fn words<S, T: Shaped<S>>(value: &T) -> String {
    let mut output = Output::default();
    value.put(&mut output);
    output.0.replace(NEGATIVE_ZERO, " f0")
}

/// The type parameters are the shape and the type of the result, and then of each argument.
pub fn function1<SR, R: Built<SR>, SA, A: Built<SA> + Shaped<SA>>(
    input: &mut Input,
) -> impl Fn(A) -> R + Copy + use<SR, R, SA, A> {
    let table = Table::read(input, |input| words::<SA, A>(&A::build(input)), |input| drop(R::build(input)));
    move |a| R::build(&mut table.result(&words::<SA, A>(&a)))
}

pub fn function2<SR, R, SA, A, SB, B>(
    input: &mut Input,
) -> impl Fn(A, B) -> R + Copy + use<SR, R, SA, A, SB, B>
where
    R: Built<SR>,
    A: Built<SA> + Shaped<SA>,
    B: Built<SB> + Shaped<SB>,
{
    let function = function1::<SR, R, (SA, SB), (A, B)>(input);
    move |a, b| function((a, b))
}

pub fn function3<SR, R, SA, A, SB, B, SC, C>(
    input: &mut Input,
) -> impl Fn(A, B, C) -> R + Copy + use<SR, R, SA, A, SB, B, SC, C>
where
    R: Built<SR>,
    A: Built<SA> + Shaped<SA>,
    B: Built<SB> + Shaped<SB>,
    C: Built<SC> + Shaped<SC>,
{
    let function = function1::<SR, R, (SA, SB, SC), (A, B, C)>(input);
    move |a, b, c| function((a, b, c))
}

/// A list whose items have a type that cannot be named.
pub fn list_of<T>(input: &mut Input, item: impl Fn(&mut Input) -> T) -> Vec<T> {
    (0..input.number()).map(|_| item(input)).collect()
}
