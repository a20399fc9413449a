// Lists of odd length make your function crash. Taking two items at a time can
// leave one over, and that shape needs an answer too.

pub fn swap_pairs<T: Clone>(xs: &[T]) -> Vec<T> {
    xs.chunks(2).flat_map(|pair| [pair[1].clone(), pair[0].clone()]).collect()
}
