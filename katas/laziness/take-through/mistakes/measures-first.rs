// This is right on finite input, but crashes on endless input. Are you gathering
// the items before you answer? No Vec can hold them all: take one at a time.
pub fn take_through<T>(keep: impl Fn(&T) -> bool, items: impl Iterator<Item = T>) -> impl Iterator<Item = T> {
    let all: Vec<T> = items.collect();
    let passing = all.iter().take_while(|item| keep(item)).count();
    all.into_iter().take(passing + 1)
}
