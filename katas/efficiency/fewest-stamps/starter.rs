const STAMPS: [usize; 3] = [4, 7, 9];

/// The fewest stamps that add up to the amount, if any do.
pub fn fewest_stamps(amount: usize) -> Option<usize> {
    todo!()
}
