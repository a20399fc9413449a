// Your result is always empty. Longer orders are built on shorter ones, so if
// the empty list has no order then no list has. In how many ways can no items
// stand?

pub fn permutations<T: Clone>(xs: &[T]) -> Vec<Vec<T>> {
    let mut orders = Vec::new();
    for i in 0..xs.len() {
        let mut others = xs.to_vec();
        let chosen = others.remove(i);
        for mut order in permutations(&others) {
            order.push(chosen.clone());
            orders.push(order);
        }
    }
    orders
}
