// Any gap before the position gives the placeholder. A gap is not the end of
// the list: it matters only if it is the very item that was asked for.

pub fn pick_or_missing<T: Clone>(placeholder: T, n: usize, items: &[Option<T>]) -> T {
    items.iter().map_while(Option::as_ref).nth(n).cloned().unwrap_or(placeholder)
}
