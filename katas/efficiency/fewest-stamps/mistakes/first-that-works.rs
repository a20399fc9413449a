// You find a way to pay, but not always with the fewest stamps. The first stamp
// that works need not be the best, so compare all three.

const STAMPS: [usize; 3] = [4, 7, 9];

pub fn fewest_stamps(amount: usize) -> Option<usize> {
    let mut fewest = vec![Some(0)];
    for target in 1..=amount {
        let mut options = STAMPS.iter().filter_map(|&stamp| fewest[target.checked_sub(stamp)?]);
        fewest.push(options.next().map(|count| count + 1));
    }
    fewest[amount]
}
