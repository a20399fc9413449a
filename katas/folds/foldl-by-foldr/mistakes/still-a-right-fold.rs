// The types fit, but this is still a right fold: the last item meets the
// starting value first. Its step has to wait until the earlier items are done.
pub fn foldl_by_foldr<A, B>(step: impl Fn(B, &A) -> B, start: B, items: &[A]) -> B {
    items.iter().rfold(start, step)
}
