/// The remainder of `base` to the `power`, divided by `modulus`.
pub fn fast_power(base: i64, power: i64, modulus: i64) -> i64 {
    if power == 0 {
        return 1 % modulus;
    }
    let half = fast_power(base, power / 2, modulus);
    let square = half * half % modulus;
    if power % 2 == 0 { square } else { square * base % modulus }
}
