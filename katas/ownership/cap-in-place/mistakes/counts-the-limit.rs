// A number that equals the limit is counted, though it does not change.

pub fn cap(numbers: &mut [i64], limit: i64) -> usize {
    let mut changed = 0;
    for number in numbers.iter_mut() {
        if *number >= limit {
            *number = limit;
            changed += 1;
        }
    }
    changed
}
