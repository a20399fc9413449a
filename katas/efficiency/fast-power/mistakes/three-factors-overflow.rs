// Large numbers go wrong. Two factors fit in 64 bits, but three do not. Take
// the remainder of the square before you multiply by the base.

pub fn fast_power(base: i64, power: i64, modulus: i64) -> i64 {
    if power == 0 {
        return 1 % modulus;
    }
    let half = fast_power(base, power / 2, modulus);
    let square = half * half;
    if power % 2 == 0 { square % modulus } else { square * base % modulus }
}
