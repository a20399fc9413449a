fn swap<T: Clone>(xs: &[T]) -> Vec<T> {
    match xs {
        [a, b, rest @ ..] if !rest.is_empty() => [vec![b.clone(), a.clone()], swap(rest)].concat(),
        _ => xs.to_vec(),
    }
}

enum Tree<T> {
    Leaf,
    Node(Box<Tree<T>>, T),
}

impl<T> Tree<T> {
    fn under(self, top: T) -> Self {
        Tree::Node(Box::new(self), top)
    }
}

fn positives(xs: &[i64]) -> i64 {
    let (mut sum, mut kept) = (0, Vec::new());
    for &x in xs {
        if x < 0 {
            continue;
        }
        sum += x;
        keep(&mut kept, x);
    }
    sum
}

fn keep(kept: &mut Vec<i64>, x: i64) {
    kept.push(x);
}

fn half(n: i64) -> Option<i64> {
    (n % 2 == 0).then_some(n / 2)
}

fn quarter(n: i64) -> Option<i64> {
    half(half(n)?)
}

fn adder(n: i64) -> impl Fn(&i64) -> i64 {
    move |x| x.abs() + n
}

fn spin(mut n: i64) -> i64 {
    loop {
        n = (n + 1) % 5;
    }
}

fn total(xs: &[i64]) -> i64 {
    xs[0] + total(&xs[1..])
}

impl<T> Tree<T> {
    fn new() -> Self {
        Tree::Leaf
    }
}

fn evens(xs: &[i64]) -> i64 {
    let doubled: Vec<_> = xs.iter().filter(|x| *x % 2 == 0).map(|x| x * 2).collect();
    let mut sum = 0;
    for x in doubled.iter().map(|x| x + 1) {
        sum += x;
    }
    sum
}
