/// The readings taken in one measurement.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Measurement(pub Vec<i64>);

/// One measurement for each row of readings.
pub fn wrap_measurements(rows: Vec<Vec<i64>>) -> Vec<Measurement> {
    rows.into_iter().map(Measurement).collect()
}

/// The readings of each measurement.
pub fn unwrap_measurements(measurements: Vec<Measurement>) -> Vec<Vec<i64>> {
    measurements.into_iter().map(|Measurement(readings)| readings).collect()
}
