/// Turns each pair, such as `('+', 4)`, into the function that it describes.
fn as_functions(steps: &[(char, i64)]) -> Vec<Box<dyn Fn(i64) -> i64>> {
    steps
        .iter()
        .map(|&(operator, operand)| -> Box<dyn Fn(i64) -> i64> {
            match operator {
                '+' => Box::new(move |value| value + operand),
                '-' => Box::new(move |value| value - operand),
                _ => Box::new(move |value| value * operand),
            }
        })
        .collect()
}
