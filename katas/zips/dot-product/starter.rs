/// The sum of the products of items at the same place.
pub fn dot_product(xs: &[i64], ys: &[i64]) -> i64 {
    todo!()
}
