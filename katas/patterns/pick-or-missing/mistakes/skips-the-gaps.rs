// You count only the items that are present, so everything after a gap moves
// up. A gap has a position too.

pub fn pick_or_missing<T: Clone>(placeholder: T, n: usize, items: &[Option<T>]) -> T {
    items.iter().flatten().nth(n).cloned().unwrap_or(placeholder)
}
