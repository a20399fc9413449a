//! Repairs that keep a value where the code keeps a reference: in a result, a collection or a field.

use tree_sitter::Node;

use super::clones::cloneable;
use super::signature::declared;
use super::story::keeper;
use crate::language::diagnosis::{Candidate, Edit, Proof, replace, surround};
use crate::language::rust::diagnosis::code::{
    Code, MethodCall, children, descendants, enclosing, field, inside, listed, method_calls,
};

/// Each makes an owned value of a reference, or of those in an `Option`, a collection or an iterator.
pub const OWNING: [&str; 4] = [
    ").to_owned()",
    ").map(|it| it.to_owned())",
    ").into_iter().map(|it| it.to_owned()).collect()",
    ").iter().map(|it| (*it).to_owned()).collect()",
];

/// The methods that put their argument into a collection.
pub const STORING: [&str; 4] = ["push", "push_back", "push_front", "insert"];

pub fn without_borrow(expression: Node) -> Option<Edit> {
    let value = field(expression, "value").filter(|_| expression.kind() == "reference_expression")?;
    Some(replace(expression.start_byte()..value.start_byte(), ""))
}

/// The function gives the value itself, and no reference to it.
pub fn result(code: &Code) -> Vec<Candidate> {
    let function = code.blamed_function();
    let Some((result, body)) = function.and_then(|it| field(it, "return_type").zip(field(it, "body"))) else {
        return Vec::new();
    };
    let (signature, complaint) = (owned_types(code, result), code.context.complaint);
    // What does come from a parameter needs the right lifetime, and no copy.
    if !matches!(complaint.kind.as_str(), "E0106" | "E0515") && !complaint.says("'static") {
        return Vec::new();
    }
    // A caller that is given a `&mut` means to change the original.
    if signature.is_empty() || code.has(result, "mut") {
        return Vec::new();
    }
    let values = function.map(returned_values).unwrap_or_default();
    let is_result = |node: &Node| values.iter().any(|value| value.byte_range().contains(&node.start_byte()));
    let borrows = descendants(body).into_iter().filter(is_result).filter_map(without_borrow);
    let mut ways = vec![
        borrows.take(1).collect::<Vec<_>>(),
        values.iter().copied().filter_map(without_borrow).collect(),
    ];
    let unborrowed =
        |it: &Node| without_borrow(*it).map_or_else(|| owned_value(*it).into(), |edit| vec![edit]);
    ways.push(values.iter().flat_map(unborrowed).collect());
    for owning in OWNING {
        ways.push(values.iter().flat_map(|it| surround(it.byte_range(), "(", owning)).collect());
    }
    if let Some(blamed) = code.blamed().filter(|it| enclosing(*it, &["block"]).is_some()) {
        ways.extend(OWNING.map(|owning| surround(blamed.byte_range(), "(", owning).into()));
        ways.push([cloneable(code), surround(blamed.byte_range(), "(", ").cloned()").into()].concat());
    }
    for collection in values.iter().filter(|it| it.kind() == "identifier") {
        ways.push(owned_items(code, *collection));
    }
    let note = code.note("borrow-outlives/owned-result", result, &[]);
    let repair = |edits| note.clone().tested_by([edits, signature.clone()].concat(), Proof::Compiles);
    ways.into_iter().map(repair).collect()
}

pub fn returned_values(function: Node) -> Vec<Node> {
    let returns = inside(function, "return_expression").into_iter().filter_map(|it| it.named_child(0));
    returns.chain(field(function, "body")).flat_map(final_values).collect()
}

/// The expressions that can give this one its value, through blocks and branches.
fn final_values(expression: Node) -> Vec<Node> {
    let parts = match expression.kind() {
        "block" | "else_clause" => Vec::from_iter(children(expression).pop()),
        // With no `;` after it, an `if` or a `match` at a block's end is its value.
        "expression_statement" if expression.child_count() == 1 => children(expression),
        "if_expression" => {
            ["consequence", "alternative"].iter().filter_map(|it| field(expression, it)).collect()
        }
        "match_expression" => {
            listed(expression, "body").iter().filter_map(|arm| field(*arm, "value")).collect()
        }
        "expression_statement" | "return_expression" => Vec::new(),
        _ => return vec![expression],
    };
    parts.into_iter().flat_map(final_values).collect()
}

/// The collection that keeps the borrow alive holds copies instead.
pub fn kept_values(code: &Code) -> Vec<Candidate> {
    let user = keeper(code.context.complaint).and_then(|label| code.at(&label.bytes));
    let Some(collection) = user.and_then(|it| inside(it, "identifier").first().copied()) else {
        return Vec::new();
    };
    let edits = owned_items(code, collection);
    let note = code.note("borrow-outlives/kept-items", collection, &[code.text(collection)]);
    let mut lookups = edits.clone();
    // With `String` for `&str` as its item, a set is asked with one `&` less.
    for call in calls_on(code, collection).filter(|call| !STORING.contains(&code.text(call.method))) {
        let keys = listed(call.whole, "arguments").into_iter().filter(|it| it.kind() != "closure_expression");
        lookups.extend(keys.flat_map(|key| surround(key.byte_range(), "&(", ").to_string()")));
    }
    let result = code.blamed_function().and_then(|it| field(it, "return_type"));
    let returned = [edits.clone(), result.map(|it| owned_types(code, it)).unwrap_or_default()].concat();
    let ways = if edits.is_empty() { Vec::new() } else { vec![edits, lookups, returned] };
    ways.into_iter().map(|edits| note.clone().tested_by(edits, Proof::Compiles)).collect()
}

/// The method calls on a variable, in its function.
fn calls_on<'a>(code: &Code<'a>, variable: Node<'a>) -> impl Iterator<Item = MethodCall<'a>> {
    enclosing(variable, &["function_item"])
        .into_iter()
        .flat_map(method_calls)
        .filter(move |call| code.text(call.receiver) == code.text(variable))
}

/// Empty if nothing is put into the variable.
fn owned_items<'a>(code: &Code<'a>, collection: Node<'a>) -> Vec<Edit> {
    let mut edits = Vec::new();
    for call in calls_on(code, collection).filter(|call| STORING.contains(&code.text(call.method))) {
        let items = listed(call.whole, "arguments").into_iter().filter(|it| it.kind() != "integer_literal");
        edits.extend(items.flat_map(owned_value));
    }
    let binder = code.binder(code.text(collection), collection.start_byte()).filter(|_| !edits.is_empty());
    edits.extend(binder.and_then(|it| field(it, "type")).map(|it| owned_types(code, it)).unwrap_or_default());
    edits
}

fn owned_value(reference: Node) -> [Edit; 2] {
    surround(reference.byte_range(), "(", ").to_owned()")
}

/// A struct owns what its fields only borrowed, and so has no lifetime.
pub fn fields(code: &Code) -> Vec<Candidate> {
    let mut found = Vec::new();
    for item in code.of_kind("struct_item") {
        let name = code.field_text(item, "name");
        let mut borrowing = listed(item, "body");
        borrowing.retain(|it| field(*it, "type").is_some_and(|own| code.has(own, "&")));
        let is_involved = code.blamed_function().is_some_and(|it| code.has(it, name) || code.has(it, "Self"));
        let Some(first) = borrowing.first().filter(|_| is_involved && declared(code, item).len() == 1) else {
            continue;
        };
        let mut types: Vec<_> = borrowing.iter().flat_map(|it| owned_types(code, *it)).collect();
        types.extend(without_lifetime(code, item));
        let names: Vec<_> = borrowing.iter().map(|it| code.field_text(*it, "name")).collect();
        let note = code.note("borrow-outlives/owned-field", *first, &[name, names[0]]);
        for moves_value in [true, false] {
            let values = initial_values(code, &names, moves_value);
            found.push(note.clone().tested_by([types.clone(), values].concat(), Proof::Compiles));
        }
    }
    found
}

/// A field is declared as a reference, and the rest of the code treats it as the value.
pub fn field_type(code: &Code) -> Option<Candidate> {
    let blamed = code.blamed()?;
    let (item, reference) =
        (enclosing(blamed, &["struct_item", "enum_item"])?, enclosing(blamed, &["reference_type"])?);
    let owned = owned_type(code, field(reference, "type")?);
    let note = code.note("lifetime/owned-field", reference, &[&owned, code.text(reference)]);
    Some(note.tested_by([replace(reference.byte_range(), owned)], Proof::Helps))
        .filter(|_| declared(code, item).is_empty())
}

/// What struct literals give these fields, as owned values: with their `&` left out, or else copied.
fn initial_values(code: &Code, fields: &[&str], moves_value: bool) -> Vec<Edit> {
    let mut edits = Vec::new();
    for short in code.of_kind("shorthand_field_initializer").filter(|it| fields.contains(&code.text(*it))) {
        edits.push(replace(short.byte_range(), format!("{0}: {0}.to_owned()", code.text(short))));
    }
    let given =
        code.of_kind("field_initializer").filter(|it| fields.contains(&code.field_text(*it, "field")));
    for value in given.filter_map(|it| field(it, "value")) {
        match without_borrow(value).filter(|_| moves_value) {
            Some(edit) => edits.push(edit),
            None => edits.extend(owned_value(value)),
        }
    }
    edits
}

/// Takes the struct's one lifetime out of its declaration, and out of every type that names it.
fn without_lifetime(code: &Code, item: Node) -> Vec<Edit> {
    let lists = code.type_arguments_of(item).into_iter().chain(field(item, "type_parameters"));
    let mut edits = Vec::new();
    for list in lists {
        match &children(list)[..] {
            [first, next, ..] if first.kind().starts_with("lifetime") => {
                edits.push(replace(first.start_byte()..next.start_byte(), ""));
            }
            [only] if only.kind().starts_with("lifetime") => edits.push(replace(list.byte_range(), "")),
            _ => {}
        }
    }
    edits
}

/// Each reference in a type gives way to what owns such a value.
fn owned_types(code: &Code, of_type: Node) -> Vec<Edit> {
    let references = inside(of_type, "reference_type").into_iter();
    references.filter_map(|it| Some(replace(it.byte_range(), owned_type(code, field(it, "type")?)))).collect()
}

fn owned_type(code: &Code, borrowed: Node) -> String {
    match code.text(borrowed) {
        "str" => "String".to_owned(),
        _ if borrowed.kind() == "array_type" => format!("Vec<{}>", code.field_text(borrowed, "element")),
        text if borrowed.kind() == "dynamic_type" => format!("Box<{text}>"),
        text => text.to_owned(),
    }
}
