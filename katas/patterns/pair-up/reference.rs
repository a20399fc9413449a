/// Puts neighbours into pairs. A last item with no partner is dropped.
pub fn pair_up<T: Clone>(xs: &[T]) -> Vec<(T, T)> {
    let mut pairs = Vec::new();
    push_pairs(xs, &mut pairs);
    pairs
}

fn push_pairs<T: Clone>(xs: &[T], pairs: &mut Vec<(T, T)>) {
    if let [a, b, rest @ ..] = xs {
        pairs.push((a.clone(), b.clone()));
        push_pairs(rest, pairs);
    }
}

/// The items of all the pairs, in order.
pub fn unpair<T: Clone>(pairs: &[(T, T)]) -> Vec<T> {
    match pairs {
        [] => Vec::new(),
        // A vector grows cheaply at its end, so the last pair is the one to peel off.
        [front @ .., (a, b)] => {
            let mut items = unpair(front);
            items.extend([a.clone(), b.clone()]);
            items
        }
    }
}
