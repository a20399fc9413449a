/// How many days the month has in that year, or 0 if there is no such month.
pub fn days_in_month(year: i64, month: i64) -> i64 {
    todo!()
}
