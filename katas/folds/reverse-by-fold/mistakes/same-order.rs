// The items come back in their original order. The item that is added first
// stays first in a Vec, so think about which item your fold should meet first.
pub fn reverse_by_fold<T>(items: Vec<T>) -> Vec<T> {
    items.into_iter().fold(Vec::new(), |mut reversed, item| {
        reversed.push(item);
        reversed
    })
}
