//! Two borrows that each pick an item of one collection.

use tree_sitter::Node;

use super::story::first_borrow;
use crate::language::diagnosis::{Candidate, Proof, overlap, replace};
use crate::language::rust::diagnosis::code::{
    Code, MethodCall, before, descendants, listed, statement, whole_chain,
};

/// `collection[key]`, or a call such as `collection.get_mut(key)`.
struct Item<'a> {
    whole: Node<'a>,
    /// Without white space.
    collection: String,
    key: &'a str,
}

/// The collection, if both borrows pick from the same one, and with different keys.
pub fn collection(code: &Code) -> Option<String> {
    let [one, other] = both(code)?;
    (one.key != other.key).then_some(one.collection)
}

/// The repairs that borrow all the items at once, of a sequence and of a map, and then take the two.
pub fn split(code: &Code) -> Vec<Candidate> {
    let Some([one, other]) = both(code) else { return Vec::new() };
    let earlier = if one.whole.start_byte() < other.whole.start_byte() { one.whole } else { other.whole };
    let (Some(start), collection) = (statement(earlier), &one.collection) else { return Vec::new() };
    let mut found = Vec::new();
    for (pairs, borrow) in [("enumerate()", "&"), ("map(|(key, item)| (key.clone(), item))", "")] {
        let all = format!(
            "let mut items_: ::std::collections::HashMap<_, _> = {collection}.iter_mut().{pairs}.collect(); "
        );
        let mut edits = vec![before(start, all)];
        for item in [&one, &other] {
            let taken = format!("items_.remove({borrow}({}))", item.key);
            let is_place = item.whole.kind() == "index_expression";
            edits.push(replace(
                item.whole.byte_range(),
                if is_place { format!("(*{taken}.unwrap())") } else { taken },
            ));
        }
        found.push(
            code.note("borrow-conflict/two-items", other.whole, &[collection])
                .tested_by(edits, Proof::Compiles),
        );
    }
    found
}

fn both<'a>(code: &Code<'a>) -> Option<[Item<'a>; 2]> {
    let first = code.at(&first_borrow(code.context.complaint)?.bytes)?;
    let (one, other) = (item(code, first)?, item(code, code.blamed()?)?);
    (one.whole != other.whole && one.collection == other.collection).then_some([one, other])
}

/// The item that is picked at this place.
fn item<'a>(code: &Code<'a>, place: Node<'a>) -> Option<Item<'a>> {
    descendants(whole_chain(place)).into_iter().rev().find_map(|whole| {
        let (collection, key) = match MethodCall::of(whole)
            .map(|call| (call.receiver, code.text(call.method)))
        {
            Some((receiver, "get" | "get_mut")) => {
                (receiver, code.text(*listed(whole, "arguments").first()?))
            }
            Some((receiver, "first" | "first_mut")) => (receiver, "0"),
            Some((receiver, "last" | "last_mut")) => (receiver, "items_.keys().copied().max().unwrap_or(0)"),
            None if whole.kind() == "index_expression" => {
                (whole.named_child(0)?, code.text(whole.named_child(1)?))
            }
            _ => return None,
        };
        let is_here = overlap(&collection.byte_range(), &place.byte_range());
        is_here.then(|| Item { whole, collection: code.text(collection).split_whitespace().collect(), key })
    })
}
