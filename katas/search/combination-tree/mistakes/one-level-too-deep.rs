// Your trees go one level too deep. The roots are a level already, so at depth
// 0 not even they exist.

#[derive(Clone, Debug, PartialEq)]
pub struct Tree<T> {
    pub choice: T,
    pub children: Vec<Tree<T>>,
}

pub fn combination_tree<T: Clone>(depth: usize, items: &[T]) -> Vec<Tree<T>> {
    let below = |i: usize| if depth == 0 { Vec::new() } else { combination_tree(depth - 1, &items[i + 1..]) };
    items.iter().enumerate().map(|(i, item)| Tree { choice: item.clone(), children: below(i) }).collect()
}
