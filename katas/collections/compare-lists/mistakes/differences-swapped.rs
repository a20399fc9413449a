// The removed and the added items have changed places. A difference keeps what
// is in its first set, so its order matters.

use std::collections::BTreeSet;

type Items = BTreeSet<String>;

pub fn compare_lists(before: &[String], after: &[String]) -> (Items, Items, Items) {
    let old: Items = before.iter().cloned().collect();
    let new: Items = after.iter().cloned().collect();
    let removed = old.difference(&new).cloned().collect();
    let kept = old.intersection(&new).cloned().collect();
    let added = new.difference(&old).cloned().collect();
    (added, kept, removed)
}
