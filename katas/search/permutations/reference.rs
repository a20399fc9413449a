/// Every order in which the items can stand, listed in any order.
pub fn permutations<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    if xs.is_empty() {
        return vec![Vec::new()];
    }
    let mut orders = Vec::new();
    for i in 0..xs.len() {
        // The chosen item goes last, where a vector is cheap to extend.
        let mut others = xs.to_vec();
        let chosen = others.remove(i);
        for mut order in permutations(&others) {
            order.push(chosen.clone());
            orders.push(order);
        }
    }
    orders
}
