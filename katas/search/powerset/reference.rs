/// All sublists, in any order. Each keeps its items in their original order.
pub fn powerset<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let mut sublists = vec![Vec::new()];
    for x in xs {
        let mut with_x = sublists.clone();
        for sublist in &mut with_x {
            sublist.push(x.clone());
        }
        sublists.extend(with_x);
    }
    sublists
}
