// You find the right error, but its line number is one too low. Positions in a
// list start at 0; people count the lines of a file differently.

pub fn parse_points(lines: &[String]) -> Result<Vec<(i64, i64)>, String> {
    (0..)
        .zip(lines)
        .map(|(number, line)| parse_point(line).map_err(|reason| format!("line {number}: {reason}")))
        .collect()
}

fn parse_point(line: &str) -> Result<(i64, i64), String> {
    let fields: Vec<&str> = line.split_whitespace().collect();
    match fields[..] {
        [x, y] => Ok((parse_number(x)?, parse_number(y)?)),
        _ => Err("expected two fields".to_owned()),
    }
}

fn parse_number(field: &str) -> Result<i64, String> {
    field.parse().map_err(|_| format!("not a number: {field}"))
}
