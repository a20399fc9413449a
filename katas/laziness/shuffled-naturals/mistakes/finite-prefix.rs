// The numbers are right, but they run out. No upper bound is large enough, and
// an iterator doesn't need one: it makes only the items that are asked for.
pub fn shuffled_naturals() -> impl Iterator<Item = u64> {
    (1..10_000).step_by(3).flat_map(|first| [first + 1, first + 2, first])
}
