pub fn plus_each(terms: &[i64]) -> impl Fn(i64) -> Vec<i64> {
    move |x| terms.iter().map(|term| x + term).collect()
}

pub fn times_each(factors: &[i64]) -> impl Fn(i64) -> Vec<i64> {
    move |x| factors.iter().map(|factor| x * factor).collect()
}
