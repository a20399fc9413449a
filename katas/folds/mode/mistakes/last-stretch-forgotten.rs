// The last stretch of equal items never wins against an earlier one. If a
// stretch is judged only when a different item follows it, what judges the last?
pub fn mode<T: Ord>(sorted: &[T]) -> Option<&T> {
    let mut best = (sorted.first()?, 0);
    let mut current = best;
    for item in sorted {
        if item != current.0 {
            if current.1 > best.1 {
                best = current;
            }
            current = (item, 0);
        }
        current.1 += 1;
    }
    Some(best.0)
}
