/// How many pairs of the sorted weights add up to `limit` or less.
pub fn pairs_within(weights: &[i64], limit: i64) -> usize {
    let mut pairs = 0;
    let mut rest = weights;
    while let [lightest, .., heaviest] = rest {
        if lightest + heaviest <= limit {
            rest = &rest[1..];
            pairs += rest.len();
        } else {
            rest = &rest[..rest.len() - 1];
        }
    }
    pairs
}
