// The results come out backwards. Compare the end of the list that you take
// each item from with the end of the accumulator that you put its result on.

pub fn tail_recursive_map<A, B>(f: impl Fn(&A) -> B, xs: &[A]) -> Vec<B> {
    fn go<A, B>(f: impl Fn(&A) -> B, xs: &[A], mut done: Vec<B>) -> Vec<B> {
        match xs {
            [] => done,
            [x, rest @ ..] => {
                done.insert(0, f(x));
                go(f, rest, done)
            }
        }
    }

    go(f, xs, Vec::new())
}
