/// Combines `start` with each item, from first to last.
pub fn foldl_by_foldr<A, B>(step: impl Fn(B, &A) -> B, start: B, items: &[A]) -> B {
    todo!()
}
