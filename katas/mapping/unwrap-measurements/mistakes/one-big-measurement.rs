//! All the readings end up in a single measurement, so nothing records where
//! one row ended and the next began. Each row needs a wrapper of its own.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measurement(pub Vec<i64>);

pub fn wrap_measurements(rows: Vec<Vec<i64>>) -> Vec<Measurement> {
    vec![Measurement(rows.concat())]
}

pub fn unwrap_measurements(measurements: Vec<Measurement>) -> Vec<Vec<i64>> {
    measurements.into_iter().map(|Measurement(readings)| readings).collect()
}
