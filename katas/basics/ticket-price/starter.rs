/// What a visitor of this age pays.
pub fn ticket_price(age: i64) -> i64 {
    todo!()
}
