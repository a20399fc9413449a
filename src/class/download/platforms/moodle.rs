//! Moodle: `Full Name_ID_assignsubmission_file/`, or the same followed by `_FILE`. The default team has no `_ID`.

use regex::Regex;

use crate::class::download::handin::HandIn;
use crate::class::download::tree::{Node, Tree};
use crate::report::class::Identity;

pub fn read(_: &Tree, nodes: &[Node]) -> Vec<Option<HandIn>> {
    let pattern =
        Regex::new(r"^(.*?)(?:_([0-9]+))?_assignsubmission_([a-z]+)(?:_(.*))?$").expect("a valid pattern");
    let hand_in = |node: &Node| {
        let found = pattern.captures(&node.name)?;
        let [name, id, file] = [1, 2, 4].map(|group| found.get(group).map_or("", |part| part.as_str()));
        let who = Identity { name: name.to_owned(), id: id.to_owned(), ..Identity::default() };
        // The folder of files gives the row its name, and not that of a text or a comment.
        let is_text = &found[3] != "file" && node.is_folder();
        let file = if is_text { &found[3] } else { file };
        let account = if id.is_empty() { name.to_owned() } else { format!("{name}_{id}") };
        Some(HandIn::new(node, account, who, Some(file)))
    };
    nodes.iter().map(hand_in).collect()
}
