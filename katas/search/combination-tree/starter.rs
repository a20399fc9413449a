/// One choice, and the choices that can follow it.
#[derive(Clone, Debug, PartialEq)]
pub struct Tree<T> {
    pub choice: T,
    pub children: Vec<Tree<T>>,
}

/// One tree for each item, with the later items below it, at most `depth` levels deep.
pub fn combination_tree<T: Clone>(depth: usize, items: &[T]) -> Vec<Tree<T>> {
    todo!()
}
