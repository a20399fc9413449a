// You give no total for an empty list. Nothing is missing from it, so its total
// is known: what do no numbers add up to?

pub fn sum_maybes(readings: &[Option<i64>]) -> Option<i64> {
    readings.iter().copied().reduce(|total, reading| Some(total? + reading?))?
}
