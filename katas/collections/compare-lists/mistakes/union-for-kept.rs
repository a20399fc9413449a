// You count an item as kept if it is on either list. That is the union. It has
// to be on both.

use std::collections::BTreeSet;

type Items = BTreeSet<String>;

pub fn compare_lists(before: &[String], after: &[String]) -> (Items, Items, Items) {
    let old: Items = before.iter().cloned().collect();
    let new: Items = after.iter().cloned().collect();
    let removed = old.difference(&new).cloned().collect();
    let kept = old.union(&new).cloned().collect();
    let added = new.difference(&old).cloned().collect();
    (removed, kept, added)
}
