// Your result is always empty. Longer sublists are built on shorter ones, so if
// the empty list has no sublist then no list has. In how many ways can you
// cross out none of no items?

/// All sublists, in any order. Each keeps its items in their original order.
pub fn powerset<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let mut sublists: Vec<Vec<T>> = Vec::new();
    for x in xs {
        for mut sublist in sublists.clone() {
            sublist.push(x.clone());
            sublists.push(sublist);
        }
    }
    sublists
}
