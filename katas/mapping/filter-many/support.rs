fn tests_named(names: &[String]) -> Vec<fn(&i64) -> bool> {
    let test = |name: &String| -> fn(&i64) -> bool {
        match name.as_str() {
            "even" => |n| n % 2 == 0,
            "positive" => |n| *n > 0,
            _ => |n| n.abs() < 10,
        }
    };
    names.iter().map(test).collect()
}
