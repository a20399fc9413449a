/// The first parts and the second parts of the pairs, each in order.
pub fn unzip_pairs<A, B>(pairs: Vec<(A, B)>) -> (Vec<A>, Vec<B>) {
    let mut firsts = Vec::with_capacity(pairs.len());
    let mut seconds = Vec::with_capacity(pairs.len());
    for (first, second) in pairs {
        firsts.push(first);
        seconds.push(second);
    }
    (firsts, seconds)
}
