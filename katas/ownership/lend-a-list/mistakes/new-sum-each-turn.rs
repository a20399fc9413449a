// The total is always 0. A `let` inside the loop makes a new variable for that
// one turn, and leaves the outer one as it was.

pub fn total(scores: &[i64]) -> i64 {
    let mut sum = 0;
    for score in scores {
        let sum = sum + score;
    }
    sum
}

pub fn above_average(scores: Vec<i64>) -> Vec<i64> {
    let count = scores.len() as i64;
    let sum = total(&scores);
    let mut above = Vec::new();
    for score in scores {
        // Multiplying avoids a division, which would round.
        if score * count > sum {
            above.push(score);
        }
    }
    above
}
