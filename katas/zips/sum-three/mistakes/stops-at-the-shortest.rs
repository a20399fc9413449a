//! Your result ends when the shortest list does, as a plain zip would. The
//! longer lists still have items to add after that.

pub fn sum_three(xs: &[i64], ys: &[i64], zs: &[i64]) -> Vec<i64> {
    xs.iter().zip(ys).zip(zs).map(|((x, y), z)| x + y + z).collect()
}
