// The result is always empty. After a tail call nobody adds anything, so what
// the last call returns is the whole answer.

pub fn tail_recursive_map<A, B>(f: impl Fn(&A) -> B, xs: &[A]) -> Vec<B> {
    fn go<A, B>(f: impl Fn(&A) -> B, xs: &[A], mut done: Vec<B>) -> Vec<B> {
        match xs {
            [] => Vec::new(),
            [x, rest @ ..] => {
                done.push(f(x));
                go(f, rest, done)
            }
        }
    }

    go(f, xs, Vec::new())
}
