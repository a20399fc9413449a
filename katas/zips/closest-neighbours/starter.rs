/// The smallest distance between two adjacent numbers, if there are two.
pub fn closest_neighbours(numbers: &[i64]) -> Option<i64> {
    todo!()
}
