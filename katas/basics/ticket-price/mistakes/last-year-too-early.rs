// Visitors of 17 and 64 get the next group's price. "4 to 17" includes 17, but
// `age < 17` does not.

pub fn ticket_price(age: i64) -> i64 {
    if age < 4 {
        0
    } else if age < 17 {
        5
    } else if age < 64 {
        12
    } else {
        8
    }
}
