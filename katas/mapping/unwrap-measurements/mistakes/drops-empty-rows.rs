//! A row with no readings is lost when you wrap it, so unwrapping cannot bring
//! it back. An empty measurement is still a measurement.

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measurement(pub Vec<i64>);

pub fn wrap_measurements(rows: Vec<Vec<i64>>) -> Vec<Measurement> {
    rows.into_iter().filter(|row| !row.is_empty()).map(Measurement).collect()
}

pub fn unwrap_measurements(measurements: Vec<Measurement>) -> Vec<Vec<i64>> {
    measurements.into_iter().map(|Measurement(readings)| readings).collect()
}
