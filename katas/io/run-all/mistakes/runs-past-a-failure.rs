// The outcome is right, but the actions after a failure still run. Look at each
// result as soon as you have it, before you call the next action.
pub fn run_all<T, E>(actions: Vec<impl FnOnce() -> Result<T, E>>) -> Result<Vec<T>, E> {
    let mut outcomes = Vec::new();
    for action in actions {
        outcomes.push(action());
    }
    let mut results = Vec::new();
    for outcome in outcomes {
        results.push(outcome?);
    }
    Ok(results)
}
