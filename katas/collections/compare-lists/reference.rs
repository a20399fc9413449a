use std::collections::BTreeSet;

type Items = BTreeSet<String>;

/// The items that were removed, kept and added.
pub fn compare_lists(before: &[String], after: &[String]) -> (Items, Items, Items) {
    let old: Items = before.iter().cloned().collect();
    let new: Items = after.iter().cloned().collect();
    let removed = old.difference(&new).cloned().collect();
    let kept = old.intersection(&new).cloned().collect();
    let added = new.difference(&old).cloned().collect();
    (removed, kept, added)
}
