/// The endless sequence 2, 3, 1, 5, 6, 4, 8, 9, 7, ...
pub fn shuffled_naturals() -> impl Iterator<Item = u64> {
    (1..).step_by(3).flat_map(|first| [first + 1, first + 2, first])
}
