/// The sum of the scores.
pub fn total(scores: Vec<i64>) -> i64 {
    let mut sum = 0;
    for score in scores {
        sum += score;
    }
    sum
}

/// The scores that are above the average, in order.
pub fn above_average(scores: Vec<i64>) -> Vec<i64> {
    let count = scores.len() as i64;
    let sum = total(scores);
    let mut above = Vec::new();
    for score in scores {
        // Multiplying avoids a division, which would round.
        if score * count > sum {
            above.push(score);
        }
    }
    above
}
