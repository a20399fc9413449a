// The order is right, but the long list takes too long. Look for a step that
// moves or copies all the items so far, as adding at the front of a Vec does.
pub fn reverse_by_fold<T>(items: Vec<T>) -> Vec<T> {
    items.into_iter().fold(Vec::new(), |mut reversed, item| {
        reversed.insert(0, item);
        reversed
    })
}
