// The rows are right up to row 20, and then it crashes. That is where factorials
// outgrow a u64, long before the triangle's own numbers do. Can you avoid them?
pub fn pascal() -> impl Iterator<Item = Vec<u64>> {
    let factorial = |n: u64| (1..=n).product::<u64>();
    (0..).map(move |n| (0..=n).map(|k| factorial(n) / (factorial(k) * factorial(n - k))).collect())
}
