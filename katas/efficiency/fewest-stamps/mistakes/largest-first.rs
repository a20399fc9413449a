// You always take the largest stamp that fits, and so give up on 14, which is 7
// + 7. Try each stamp, and keep the best outcome.

const STAMPS: [usize; 3] = [4, 7, 9];

pub fn fewest_stamps(amount: usize) -> Option<usize> {
    let (mut left, mut count) = (amount, 0);
    for stamp in STAMPS.iter().rev() {
        count += left / stamp;
        left %= stamp;
    }
    (left == 0).then_some(count)
}
