//! You report a gap of 0 for a list of one number. That would mean two equal
//! neighbours, but a lone number has no neighbour at all.

pub fn closest_neighbours(numbers: &[i64]) -> Option<i64> {
    if numbers.len() == 1 {
        return Some(0);
    }
    numbers.iter().zip(numbers.iter().skip(1)).map(|(a, b)| (a - b).abs()).min()
}
