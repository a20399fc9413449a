// The count is right, but the caller's list stays as it was. You change a copy
// of the number, or of the list. Write through the `&mut`, with `*`.

pub fn cap(numbers: &mut [i64], limit: i64) -> usize {
    let mut changed = 0;
    for mut number in numbers.iter().copied() {
        if number > limit {
            number = limit;
            changed += 1;
        }
    }
    changed
}
