// The empty list makes your function crash. It is a shape of its own: it has
// neither an only item nor a first one to drop.

pub fn double_or_tail(xs: &[i64]) -> Vec<i64> {
    match xs {
        [x] => vec![2 * x],
        _ => xs[1..].to_vec(),
    }
}
