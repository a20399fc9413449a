/// Runs the actions in order, and returns all their results or the first failure.
pub fn run_all<T, E>(actions: Vec<impl FnOnce() -> Result<T, E>>) -> Result<Vec<T>, E> {
    let mut results = Vec::with_capacity(actions.len());
    for action in actions {
        results.push(action()?);
    }
    Ok(results)
}
