// Your list turns the other way: its first item goes to the back. The item that
// has to move is at the far end.

pub fn rotate_right<T: Clone>(xs: &[T]) -> Vec<T> {
    match xs {
        [] => Vec::new(),
        [first, rest @ ..] => rest.iter().chain([first]).cloned().collect(),
    }
}
