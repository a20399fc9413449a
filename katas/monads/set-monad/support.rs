pub fn plus_each(terms: &[i64]) -> impl Fn(i64) -> SortedSet<i64> {
    move |x| sorted_set_of(terms.iter().map(|term| x + term))
}

pub fn times_each(factors: &[i64]) -> impl Fn(i64) -> SortedSet<i64> {
    move |x| sorted_set_of(factors.iter().map(|factor| x * factor))
}

fn sorted_set_of(numbers: impl Iterator<Item = i64>) -> SortedSet<i64> {
    SortedSet(std::collections::BTreeSet::from_iter(numbers).into_iter().collect())
}
