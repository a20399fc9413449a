use std::collections::BTreeSet;

type Items = BTreeSet<String>;

/// The items that were removed, kept and added.
pub fn compare_lists(before: &[String], after: &[String]) -> (Items, Items, Items) {
    todo!()
}
