// Small children pay 5. They are under 18 as well as under 4, and the first
// condition that holds wins. Try the narrower one first.

pub fn ticket_price(age: i64) -> i64 {
    if age < 18 {
        5
    } else if age < 4 {
        0
    } else if age < 65 {
        12
    } else {
        8
    }
}
