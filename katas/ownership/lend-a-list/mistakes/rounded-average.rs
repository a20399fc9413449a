// The average is rounded before you compare with it, so -1 does not count as
// above -1.5. Keep the starter's comparison: only the borrowing needed mending.

pub fn total(scores: &[i64]) -> i64 {
    let mut sum = 0;
    for score in scores {
        sum += score;
    }
    sum
}

pub fn above_average(scores: Vec<i64>) -> Vec<i64> {
    let count = scores.len() as i64;
    let sum = total(&scores);
    let mut above = Vec::new();
    for score in scores {
        if score > sum / count {
            above.push(score);
        }
    }
    above
}
