// You leave out the missing items and return the others. The caller then cannot
// tell that anything was missing: one gap has to decide the whole result.

pub fn all_or_nothing<T>(items: Vec<Option<T>>) -> Option<Vec<T>> {
    Some(items.into_iter().flatten().collect())
}
