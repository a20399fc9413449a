//! Both lists come out backwards. Check which end you take the pairs from, and
//! which end you add their parts to.

pub fn unzip_pairs<A, B>(pairs: Vec<(A, B)>) -> (Vec<A>, Vec<B>) {
    let mut pairs = pairs;
    let (mut firsts, mut seconds) = (Vec::new(), Vec::new());
    while let Some((first, second)) = pairs.pop() {
        firsts.push(first);
        seconds.push(second);
    }
    (firsts, seconds)
}
