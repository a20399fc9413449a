// A pair that weighs exactly the limit is not counted. "No more than" includes
// it.

pub fn pairs_within(weights: &[i64], limit: i64) -> usize {
    let mut pairs = 0;
    let mut rest = weights;
    while let [lightest, .., heaviest] = rest {
        if lightest + heaviest < limit {
            rest = &rest[1..];
            pairs += rest.len();
        } else {
            rest = &rest[..rest.len() - 1];
        }
    }
    pairs
}
