//! The arguments of a macro have no tree, and much of a learner's code stands in `println!` or `vec!`.

use super::code::{field, inside};
use crate::language::rust::syntax::Syntax;
use crate::source::Edits;

pub const FORMATTING: [&str; 7] = ["print", "println", "eprint", "eprintln", "format", "write", "writeln"];
/// The other macros whose arguments are expressions.
const LISTING: [&str; 5] = ["assert", "assert_eq", "assert_ne", "dbg", "vec"];
const DEEPEST: usize = 3;

/// The text with those macros spelt as calls: `vec![0; n]` as `vec_(0, n)`. Every byte keeps its offset.
pub fn as_calls(text: &str) -> String {
    let mut text = text.to_owned();
    // Each round uncovers the macros in the arguments of the last.
    for _ in 0..DEEPEST {
        let edits = outermost(&Syntax::of(&text));
        if edits == Edits::default() {
            break;
        }
        text = edits.apply(&text);
    }
    text
}

fn outermost(syntax: &Syntax) -> Edits {
    let mut edits = Edits::default();
    for call in inside(syntax.root(), "macro_invocation") {
        let name = field(call, "macro").map_or("", |it| &syntax.text[it.byte_range()]);
        let Some((bang, arguments)) = call.child(1).zip(call.child(2)) else { continue };
        if call.has_error() || !(FORMATTING.contains(&name) || LISTING.contains(&name)) {
            continue;
        }
        edits.replace(bang.byte_range(), "_");
        edits.replace(arguments.start_byte()..arguments.start_byte() + 1, "(");
        for separator in arguments.children(&mut arguments.walk()).filter(|it| it.kind() == ";") {
            edits.replace(separator.byte_range(), ",");
        }
        edits.replace(arguments.end_byte() - 1..arguments.end_byte(), ")");
    }
    edits
}
