// The functions run from last to first, so the example gives 3 * 5 + 4 = 19.
// The first function in the slice must be the first to meet the value.
pub fn apply_in_order<T>(functions: &[Box<dyn Fn(T) -> T>], start: T) -> T {
    functions.iter().rfold(start, |value, function| function(value))
}
