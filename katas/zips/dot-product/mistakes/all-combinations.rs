//! Your answer is the sum of one list times the sum of the other, as if every
//! item met every item. Each should be multiplied only by the one at the same
//! place.

pub fn dot_product(xs: &[i64], ys: &[i64]) -> i64 {
    xs.iter().flat_map(|x| ys.iter().map(move |y| x * y)).sum()
}
