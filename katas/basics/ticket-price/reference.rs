/// What a visitor of this age pays.
pub fn ticket_price(age: i64) -> i64 {
    if age < 4 {
        0
    } else if age < 18 {
        5
    } else if age < 65 {
        12
    } else {
        8
    }
}
