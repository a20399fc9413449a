// The numbers that you add are visited too, so 250 brings 25 and then 2. The
// length grows as you push. Stop where the list ended at the start.

pub fn add_tenths(numbers: &mut Vec<i64>) {
    let mut at = 0;
    while at < numbers.len() {
        let number = numbers[at];
        at += 1;
        if number > 9 {
            numbers.push(number / 10);
        }
    }
}
