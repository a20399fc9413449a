//! You add every item of one list to every item of the other. Walking one list
//! inside the other gives all combinations; here the two should advance
//! together.

pub fn add_lists(xs: &[i64], ys: &[i64]) -> Vec<i64> {
    xs.iter().flat_map(|x| ys.iter().map(move |y| x + y)).collect()
}
