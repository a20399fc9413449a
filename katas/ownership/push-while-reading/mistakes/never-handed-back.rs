// The caller's list does not change. You gather the new numbers somewhere else,
// which is dropped when the function ends. Add them to `numbers` before that.

pub fn add_tenths(numbers: &mut Vec<i64>) {
    let mut tenths = Vec::new();
    for &number in numbers.iter() {
        if number > 9 {
            tenths.push(number / 10);
        }
    }
}
