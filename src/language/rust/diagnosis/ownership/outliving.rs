//! Values that end while a reference to them is still needed.

use tree_sitter::Node;

use crate::language::diagnosis::{Candidate, Edit, Proof, quoted, replace, surround};
use crate::language::rust::diagnosis::code::{
    Code, children, descendants, enclosing, field, statement, whole_chain,
};

/// Each makes an owned value of a reference, or of those in an `Option`, a collection or an iterator.
const OWNING: [&str; 4] = [
    ").to_owned()",
    ").map(|it| it.to_owned())",
    ").into_iter().map(|it| it.to_owned()).collect()",
    ").iter().map(|it| (*it).to_owned()).collect()",
];

pub fn causes(code: &Code) -> Vec<Candidate> {
    let Some(blamed) = code.blamed() else { return Vec::new() };
    let (borrow, text) = (whole_chain(blamed), quoted(code.text(blamed)));
    let mut found = Vec::new();
    match code.context.complaint.kind.as_str() {
        "E0515" => return owned_result(code),
        "E0716" => {
            let note = code.note("borrow-outlives/name-it", blamed, &[&text]);
            found.extend(named_before(code, blamed).map(|edits| note.tested_by(edits, Proof::Compiles)));
        }
        _ => found.extend(declared_earlier(code)),
    }
    let note = code.note("borrow-outlives/keep-value", borrow, &[&quoted(code.text(borrow))]);
    found.extend(without_borrow(borrow).map(|edit| note.clone().tested_by([edit], Proof::Compiles)));
    found.extend(
        OWNING.map(|owning| {
            note.clone().tested_by(surround(borrow.byte_range(), "(", owning), Proof::Compiles)
        }),
    );
    found
}

/// The edits that work the expression out before its statement.
pub fn named_before(code: &Code, expression: Node) -> Option<[Edit; 2]> {
    let start = statement(expression)?.start_byte();
    let named = format!("let mut named_ = {}; ", code.text(expression));
    Some([replace(start..start, named), replace(expression.byte_range(), "named_")])
}

fn without_borrow(expression: Node) -> Option<Edit> {
    let value = field(expression, "value").filter(|_| expression.kind() == "reference_expression")?;
    Some(replace(expression.start_byte()..value.start_byte(), ""))
}

/// Variables end in the reverse order of their declarations.
fn declared_earlier(code: &Code) -> Option<Candidate> {
    let name = code.context.complaint.names.first()?.split('.').next()?;
    let declaration =
        code.binder(name, code.blamed()?.start_byte()).filter(|it| it.kind() == "let_declaration")?;
    let top = field(code.blamed_function()?, "body")?.start_byte() + 1;
    let head = declaration.start_byte()..field(declaration, "value")?.start_byte();
    let edits = [replace(top..top, format!(" let mut {name}; ")), replace(head, format!("{name} = "))];
    Some(code.note("borrow-outlives/declare-earlier", declaration, &[name]).tested_by(edits, Proof::Compiles))
}

/// The function gives the value itself, and no reference to it.
pub fn owned_result(code: &Code) -> Vec<Candidate> {
    let function = code.blamed_function();
    let Some((result, body)) = function.and_then(|it| field(it, "return_type").zip(field(it, "body"))) else {
        return Vec::new();
    };
    let references = descendants(result).into_iter().filter(|it| it.kind() == "reference_type");
    let signature: Vec<_> = references
        .filter_map(|it| Some(replace(it.byte_range(), owned_type(code, field(it, "type")?))))
        .collect();
    let returns = descendants(body).into_iter().filter(|it| it.kind() == "return_expression");
    let last = children(body)
        .pop()
        .filter(|it| it.kind() != "expression_statement" && it.kind() != "return_expression");
    let values: Vec<_> = returns.filter_map(|it| it.named_child(0)).chain(last).collect();
    let is_result = |node: &Node| values.iter().any(|value| value.byte_range().contains(&node.start_byte()));
    let borrows = descendants(body).into_iter().filter(is_result).filter_map(without_borrow);
    let mut ways = vec![
        borrows.take(1).collect::<Vec<_>>(),
        values.iter().copied().filter_map(without_borrow).collect(),
    ];
    ways.extend(
        OWNING.map(|owning| values.iter().flat_map(|it| surround(it.byte_range(), "(", owning)).collect()),
    );
    let blamed = code.blamed().filter(|it| enclosing(*it, &["block"]).is_some());
    ways.extend(
        blamed.into_iter().flat_map(|it| OWNING.map(|owning| surround(it.byte_range(), "(", owning).into())),
    );
    let note = code.note("borrow-outlives/owned-result", result, &[]);
    ways.into_iter()
        .map(|edits| note.clone().tested_by([edits, signature.clone()].concat(), Proof::Compiles))
        .collect()
}

fn owned_type(code: &Code, borrowed: Node) -> String {
    match code.text(borrowed) {
        "str" => "String".to_owned(),
        _ if borrowed.kind() == "array_type" => format!("Vec<{}>", code.field_text(borrowed, "element")),
        text if borrowed.kind() == "dynamic_type" => format!("Box<{text}>"),
        text => text.to_owned(),
    }
}
