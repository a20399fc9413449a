// You leave out the fours and add up the rest. A 4 does more than score
// nothing: it leaves the whole round without a total.

pub fn exploding_four(throws: &[i64]) -> Option<i64> {
    Some(throws.iter().filter(|&&throw| throw != 4).sum())
}
