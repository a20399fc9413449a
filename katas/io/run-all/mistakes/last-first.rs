// The actions run from last to first, and their results come in that order too.
// Check which end you take them from: `pop`, for one, takes from the back.
pub fn run_all<T, E>(mut actions: Vec<impl FnOnce() -> Result<T, E>>) -> Result<Vec<T>, E> {
    let mut results = Vec::new();
    while let Some(action) = actions.pop() {
        results.push(action()?);
    }
    Ok(results)
}
