/// The first parts and the second parts of the pairs, each in order.
pub fn unzip_pairs<A, B>(pairs: Vec<(A, B)>) -> (Vec<A>, Vec<B>) {
    todo!()
}
