// For the power 0 you return 1 whatever the modulus. But the remainder of 1 by
// 1 is 0.

pub fn fast_power(base: i64, power: i64, modulus: i64) -> i64 {
    if power == 0 {
        return 1;
    }
    let half = fast_power(base, power / 2, modulus);
    let square = half * half % modulus;
    if power % 2 == 0 { square } else { square * base % modulus }
}
