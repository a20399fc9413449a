// When the two ends fit, you count only that pair. The lightest then also fits
// with everyone between them.

pub fn pairs_within(weights: &[i64], limit: i64) -> usize {
    let mut pairs = 0;
    let mut rest = weights;
    while let [lightest, .., heaviest] = rest {
        if lightest + heaviest <= limit {
            rest = &rest[1..];
            pairs += 1;
        } else {
            rest = &rest[..rest.len() - 1];
        }
    }
    pairs
}
