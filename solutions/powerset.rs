/// All sublists, in any order. Each keeps its items in their original order.
pub fn powerset<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let chosen_by = |bits: usize| {
        xs.iter().enumerate().filter(|(at, _)| (bits >> at) & 1 == 1).map(|(_, x)| x.clone()).collect()
    };
    (0..1 << xs.len()).map(chosen_by).collect()
}
