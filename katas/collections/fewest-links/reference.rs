use std::collections::BTreeSet;

/// How many links the shortest way has, if there is a way.
pub fn fewest_links(links: &[(i64, i64)], from: i64, to: i64) -> Option<usize> {
    let mut seen = BTreeSet::from([from]);
    let mut round = seen.clone();
    let mut count = 0;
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
