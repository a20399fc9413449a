/// The product of the numbers in each row.
pub fn row_products(rows: &[Vec<i64>]) -> Vec<i64> {
    rows.iter().map(|row| row.iter().product()).collect()
}
