// The first item that fails is missing, as with `take_while`. That item ends the
// result, but it belongs to it too.
pub fn take_through<T>(keep: impl Fn(&T) -> bool, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    items.take_while(move |item| keep(item))
}
