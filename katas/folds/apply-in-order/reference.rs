/// Passes `start` through each function, from first to last.
pub fn apply_in_order<T>(functions: &[Box<dyn Fn(T) -> T>], start: T) -> T {
    functions.iter().fold(start, |value, function| function(value))
}
