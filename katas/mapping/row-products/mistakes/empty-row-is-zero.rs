//! An empty row gives 0. Putting one more number into a row multiplies its
//! product by that number, and this has to work for the first number too. What
//! must the product be before it?

pub fn row_products(rows: &[Vec<i64>]) -> Vec<i64> {
    rows.iter().map(|row| row.iter().copied().reduce(|a, b| a * b).unwrap_or(0)).collect()
}
