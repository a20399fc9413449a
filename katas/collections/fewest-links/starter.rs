use std::collections::BTreeSet;

/// How many links the shortest way has, if there is a way.
pub fn fewest_links(links: &[(i64, i64)], from: i64, to: i64) -> Option<usize> {
    todo!()
}
