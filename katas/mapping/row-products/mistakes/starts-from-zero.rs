//! Every product comes out as 0, which is what happens when the multiplying
//! starts from 0. That is the right start for a sum, because adding 0 changes
//! nothing. Which number plays that part in a product?

pub fn row_products(rows: &[Vec<i64>]) -> Vec<i64> {
    rows.iter().map(|row| row.iter().fold(0, |product, n| product * n)).collect()
}
