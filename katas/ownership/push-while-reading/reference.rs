/// For each number above 9, adds a tenth of it to the end of the list.
pub fn add_tenths(numbers: &mut Vec<i64>) {
    let mut tenths = Vec::new();
    for &number in numbers.iter() {
        if number > 9 {
            tenths.push(number / 10);
        }
    }
    numbers.extend(tenths);
}
