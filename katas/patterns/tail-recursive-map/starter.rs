/// Applies `f` to every item, by tail recursion.
pub fn tail_recursive_map<A, B>(f: impl Fn(&A) -> B, xs: &[A]) -> Vec<B> {
    todo!()
}
