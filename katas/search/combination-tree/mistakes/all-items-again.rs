// Every node offers all the items again. A choice narrows what can follow it,
// to the items that come later in the list.

#[derive(Clone, Debug, PartialEq)]
pub struct Tree<T> {
    pub choice: T,
    pub children: Vec<Tree<T>>,
}

pub fn combination_tree<T: Clone>(depth: usize, items: &[T]) -> Vec<Tree<T>> {
    if depth == 0 {
        return Vec::new();
    }
    items
        .iter()
        .map(|item| Tree { choice: item.clone(), children: combination_tree(depth - 1, items) })
        .collect()
}
