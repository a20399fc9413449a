/// The remainder of `base` to the `power`, divided by `modulus`.
pub fn fast_power(base: i64, power: i64, modulus: i64) -> i64 {
    todo!()
}
