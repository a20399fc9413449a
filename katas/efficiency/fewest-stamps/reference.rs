const STAMPS: [usize; 3] = [4, 7, 9];

/// The fewest stamps that add up to the amount, if any do.
pub fn fewest_stamps(amount: usize) -> Option<usize> {
    let mut fewest = vec![Some(0)];
    for target in 1..=amount {
        let options = STAMPS.iter().filter_map(|&stamp| fewest[target.checked_sub(stamp)?]);
        fewest.push(options.min().map(|count| count + 1));
    }
    fewest[amount]
}
