/// Combines `start` with each item, from first to last.
pub fn foldl_by_foldr<A, B>(step: impl Fn(B, &A) -> B, start: B, items: &[A]) -> B {
    let step = &step;
    // Each accumulator takes the total so far and folds the remaining items into it.
    let finished: Box<dyn FnOnce(B) -> B> = Box::new(|total| total);
    let fold_all = items.iter().rfold(finished, |rest, item| Box::new(move |total| rest(step(total, item))));
    fold_all(start)
}
