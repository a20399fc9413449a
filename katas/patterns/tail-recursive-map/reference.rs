/// Applies `f` to every item, by tail recursion.
pub fn tail_recursive_map<A, B>(f: impl Fn(&A) -> B, xs: &[A]) -> Vec<B> {
    fn go<A, B>(f: impl Fn(&A) -> B, xs: &[A], mut done: Vec<B>) -> Vec<B> {
        match xs {
            [] => done,
            [x, rest @ ..] => {
                done.push(f(x));
                go(f, rest, done)
            }
        }
    }

    go(f, xs, Vec::with_capacity(xs.len()))
}
