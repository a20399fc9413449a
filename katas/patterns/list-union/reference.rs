/// Every item of either list once, in order of first appearance.
pub fn list_union<T: PartialEq + Clone>(xs: &[T], ys: &[T]) -> Vec<T> {
    let mut union = Vec::new();
    for item in xs.iter().chain(ys) {
        if !union.contains(item) {
            union.push(item.clone());
        }
    }
    union
}
