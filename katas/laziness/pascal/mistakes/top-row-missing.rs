// Every row comes one place early, because [1] is missing. The row that you
// start from has to be given out too, before the first one that you work out.
pub fn pascal() -> impl Iterator<Item = Vec<u64>> {
    let mut row = vec![1];
    std::iter::repeat_with(move || {
        row = [0].iter().chain(&row).zip(row.iter().chain(&[0])).map(|(a, b)| a + b).collect();
        row.clone()
    })
}
