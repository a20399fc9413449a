// You count the pages on the way, and the task counts the links between them.
// That is one fewer: a page is 0 links from itself.

use std::collections::BTreeSet;

pub fn fewest_links(links: &[(i64, i64)], from: i64, to: i64) -> Option<usize> {
    let mut seen = BTreeSet::from([from]);
    let mut round = seen.clone();
    let mut count = 1;
    while !round.contains(&to) {
        let targets = links.iter().filter(|link| round.contains(&link.0)).map(|link| link.1);
        round = targets.filter(|page| seen.insert(*page)).collect();
        if round.is_empty() {
            return None;
        }
        count += 1;
    }
    Some(count)
}
