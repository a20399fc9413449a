/// The point on each line, or the first error.
pub fn parse_points(lines: &[String]) -> Result<Vec<(i64, i64)>, String> {
    todo!()
}
