// The first group is right, but the groups overlap: a new one begins at every
// number. Each number should appear in just one group.
pub fn shuffled_naturals() -> impl Iterator<Item = u64> {
    (1..).flat_map(|first| [first + 1, first + 2, first])
}
