//! Your gaps have a sign, so a steep fall counts as the smallest. The distance
//! from 9 to 6 is the same as from 6 to 9.

pub fn closest_neighbours(numbers: &[i64]) -> Option<i64> {
    numbers.iter().zip(numbers.iter().skip(1)).map(|(a, b)| b - a).min()
}
