/// The rows of Pascal's triangle, beginning with `[1]`.
pub fn pascal() -> impl Iterator<Item = Vec<u64>> {
    std::iter::from_fn(|| todo!())
}
