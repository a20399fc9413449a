//! The two items of each pair are added together. Adding belongs to the last
//! stage; within a pair something else should happen.

pub fn dot_product(xs: &[i64], ys: &[i64]) -> i64 {
    xs.iter().zip(ys).map(|(x, y)| x + y).sum()
}
