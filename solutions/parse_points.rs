/// The point on each line, or the first error.
pub fn parse_points(lines: &[String]) -> Result<Vec<(i64, i64)>, String> {
    let mut points = Vec::new();
    for (row, line) in (1..).zip(lines) {
        let number = |field: &str| field.parse().map_err(|_| format!("line {row}: not a number: {field}"));
        let mut fields = line.split_whitespace();
        let (Some(x), Some(y), None) = (fields.next(), fields.next(), fields.next()) else {
            return Err(format!("line {row}: expected two fields"));
        };
        points.push((number(x)?, number(y)?));
    }
    Ok(points)
}
