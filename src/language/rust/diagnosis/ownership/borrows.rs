//! Why two borrows of one value are alive at once.

use tree_sitter::Node;

use super::clones::cloneable;
use super::reasons::explained;
use super::story::{first_borrow, is_for_changing, keeper};
use super::{items, moves, outliving};
use crate::language::diagnosis::{Candidate, Proof, quoted, replace, surround};
use crate::language::rust::diagnosis::code::{
    Code, MethodCall, ancestors, before, children, field, inside, is_called, line, listed, loop_over,
    statement, whole_chain,
};

/// The borrow that is in the way, and the use that rustc blames.
struct Conflict<'c, 'a> {
    code: &'c Code<'a>,
    first: Node<'a>,
    second: Node<'a>,
}

pub fn causes(code: &Code) -> Vec<Candidate> {
    let complaint = code.context.complaint;
    let first = first_borrow(complaint).and_then(|label| code.at(&label.bytes));
    let Some((first, second)) = first.zip(code.blamed()) else { return Vec::new() };
    let conflict = Conflict { code, first, second };
    let mut found = conflict.returned_in_one_branch();
    found.extend(explained(code, Vec::from_iter(conflict.nested())));
    found.extend(items::split(code));
    found.extend(conflict.fields_through_guard());
    let mut calls: Vec<_> = [second, first].into_iter().filter_map(|it| conflict.own_call(it)).collect();
    // Of `self` and `self.a`, it is the whole that is in the way.
    calls.sort_by_key(|call| call.receiver.byte_range().len());
    for call in calls {
        found.extend(conflict.needless_mut(call));
        found.extend(explained(code, Vec::from_iter(conflict.whole_receiver(call))));
    }
    found.extend(conflict.held_until_dropped());
    found.extend(conflict.closure_at_each_call());
    found.extend(conflict.needless_mut_field());
    found.extend(conflict.needless_mut_borrows());
    if complaint.kind == "E0505" {
        found.extend(moves::lent(code, &second.byte_range()));
    }
    found.extend(explained(code, [conflict.copied(), conflict.reordered()].concat()));
    found
}

impl<'a> Conflict<'_, 'a> {
    /// `if let Some(found) = map.get(key) { return found; }` borrows the map in the code after it too.
    fn returned_in_one_branch(&self) -> Vec<Candidate> {
        let code = self.code;
        let is_returned = keeper(code.context.complaint).is_some_and(|label| label.text.contains("requires"));
        let Some(choice) = whole_chain(self.first).parent().filter(|_| is_returned) else {
            return Vec::new();
        };
        let branches = match choice.kind() {
            "let_condition" => {
                vec![(field(choice, "pattern"), choice.parent().and_then(|it| field(it, "consequence")))]
            }
            "match_expression" => listed(choice, "body")
                .into_iter()
                .map(|arm| (field(arm, "pattern"), field(arm, "value")))
                .collect(),
            _ => Vec::new(),
        };
        let mut found = Vec::new();
        let lookup = code.field_text(choice, "value");
        for (pattern, body) in branches.into_iter().filter_map(|(pattern, body)| pattern.zip(body)) {
            let again = format!("{{ let {} = {lookup} else {{ unreachable!() }}; ", code.text(pattern));
            let note = code.note("borrow-conflict/one-branch", choice, &[&quoted(lookup)]);
            found.push(note.tested_by(surround(body.byte_range(), &again, " }"), Proof::Compiles));
        }
        found
    }

    /// `stack.push(stack.pop())`: one use is an argument of the other.
    fn nested(&self) -> Option<Candidate> {
        let is_argument = |node: &Node| {
            let list = node.parent().filter(|it| matches!(it.kind(), "arguments" | "index_expression"));
            list.is_some_and(|it| it.start_byte() < node.start_byte())
        };
        let statement = statement(self.first).filter(|it| Some(*it) == statement(self.second))?;
        let later = [self.first, self.second].into_iter().max_by_key(Node::start_byte)?;
        let argument = ancestors(later).take_while(|it| *it != statement).find(is_argument)?;
        let note = self.code.note("borrow-conflict/nested", argument, &[&quoted(self.code.text(argument))]);
        Some(note.tested_by(outliving::named_before(self.code, argument)?, Proof::Compiles))
    }

    /// The call of one of the file's own methods that makes this borrow.
    fn own_call(&self, place: Node<'a>) -> Option<MethodCall<'a>> {
        let call = MethodCall::on(place).into_iter().chain(MethodCall::of(place));
        call.into_iter().find(|call| self.code.callee(call.whole).is_some())
    }

    fn needless_mut(&self, call: MethodCall<'a>) -> Option<Candidate> {
        let name = self.code.text(call.method);
        let receiver = *listed(self.code.callee(call.whole)?, "parameters").first()?;
        let mutable = children(receiver).into_iter().find(|it| it.kind() == "mutable_specifier")?;
        let note = self.code.note("borrow-conflict/needless-mut", call.whole, &[name]);
        Some(note.tested_by([replace(mutable.byte_range(), "")], Proof::Compiles))
    }

    /// With the method's body in place of its call, rustc sees which fields it needs.
    fn whole_receiver(&self, call: MethodCall<'a>) -> Option<Candidate> {
        let (code, name) = (self.code, self.code.text(call.method));
        let (method, receiver) = (code.callee(call.whole)?, code.text(call.receiver));
        listed(method, "parameters").first().filter(|it| code.has(**it, "&"))?;
        let body = field(method, "body").filter(|body| code.has(*body, "self"))?;
        let mut inlined = crate::source::Edits::default();
        for (word, other) in [("self", receiver), ("return", "break 'inlined")] {
            for bytes in code.mentions(body, word) {
                inlined.replace(bytes.start - body.start_byte()..bytes.end - body.start_byte(), other);
            }
        }
        let parameters = listed(method, "parameters")
            .into_iter()
            .skip(1)
            .map(|it| format!("{},", code.field_text(it, "pattern")));
        let arguments = listed(call.whole, "arguments").into_iter().map(|it| format!("{},", code.text(it)));
        let (parameters, arguments): (String, String) = (parameters.collect(), arguments.collect());
        let block = format!(
            "('inlined: {{ let ({parameters}) = ({arguments}); {} }})",
            inlined.apply(code.text(body))
        );
        let note = code.note("borrow-conflict/whole-self", call.whole, &[name, receiver]);
        Some(note.tested_by([replace(call.whole.byte_range(), block.replace("\r\n", "\n"))], Proof::Compiles))
    }

    /// Each field that is reached through a guard goes through a call of `deref`, which borrows it all.
    fn fields_through_guard(&self) -> Option<Candidate> {
        let (code, name) = (self.code, self.code.text(self.first));
        let is_owner =
            |node: Node| node.parent().is_some_and(|it| it.kind() == "field_expression" && !is_called(it));
        if !is_owner(self.first) || !is_owner(self.second) || name != code.text(self.second) {
            return None;
        }
        let earlier = statement(self.first)?;
        let note = code.note("borrow-conflict/guard", self.first, &[name]);
        Some(note.tested_by([before(earlier, format!("let {name} = &mut *{name}; "))], Proof::Compiles))
    }

    fn held_until_dropped(&self) -> Option<Candidate> {
        let label = keeper(self.code.context.complaint).filter(|label| label.text.contains("is dropped"))?;
        let (holder, before) = (label.text.split('`').nth(1)?, statement(self.second)?.start_byte());
        let note = self.code.note("borrow-conflict/drop", self.second, &[holder]);
        Some(note.tested_by([replace(before..before, format!("drop({holder}); "))], Proof::Compiles))
    }

    /// The first borrow is only needed to read something, of which a copy would do.
    fn copied(&self) -> Vec<Candidate> {
        let (code, read) = (self.code, whole_chain(self.first));
        let is_looped = loop_over(read).is_some();
        let key = if is_looped { "borrow-conflict/loop" } else { "borrow-conflict/copy" };
        let owner = field(self.first, "value")
            .filter(|_| self.first.kind() == "reference_expression")
            .unwrap_or(self.first);
        if code.has(read, "mut") || code.has(read, "iter_mut") {
            return Vec::new();
        }
        let clone = Vec::from(surround(owner.byte_range(), "", ".clone()"));
        let mut copies = vec![
            surround(read.byte_range(), "&(", ").to_owned()").into(),
            surround(read.byte_range(), "(", ").to_owned()").into(),
            surround(read.byte_range(), "(", ").cloned()").into(),
        ];
        // What is changed in a copy of the owner is lost.
        if !first_borrow(code.context.complaint).is_some_and(is_for_changing) {
            copies.extend([clone.clone(), [cloneable(code), clone].concat()]);
        }
        let note = code.note(key, read, &[&quoted(code.text(read))]);
        copies.into_iter().map(|edits| note.clone().tested_by(edits, Proof::Helps)).collect()
    }

    /// A closure in a variable borrows from where it is written. Written out at each call, it borrows only there.
    fn closure_at_each_call(&self) -> Option<Candidate> {
        let code = self.code;
        let closure = ancestors(self.first).take(2).find(|it| it.kind() == "closure_expression")?;
        let declaration = closure.parent().filter(|it| it.kind() == "let_declaration")?;
        let name = code.field_text(declaration, "pattern");
        let callees = inside(declaration.parent()?, "call_expression")
            .into_iter()
            .filter_map(|it| field(it, "function"));
        let written_out = format!("({})", code.text(closure).replace("\r\n", "\n"));
        let mut edits = vec![replace(declaration.byte_range(), "")];
        edits.extend(
            callees.filter(|it| code.text(*it) == name).map(|it| replace(it.byte_range(), &written_out)),
        );
        Some(code.note("borrow-conflict/closure-calls", closure, &[name]).tested_by(edits, Proof::Compiles))
    }

    /// Something is borrowed for changing, and only read.
    fn needless_mut_borrows(&self) -> Vec<Candidate> {
        let (code, mut found) = (self.code, Vec::new());
        for borrow in [self.first, self.second].map(whole_chain) {
            let marks =
                inside(borrow, "mutable_specifier").into_iter().map(|it| replace(it.byte_range(), ""));
            let methods = inside(borrow, "field_identifier").into_iter();
            let readers =
                methods.filter_map(|it| Some(replace(it.byte_range(), code.text(it).strip_suffix("_mut")?)));
            let note = code.note("borrow-conflict/only-read", borrow, &[&quoted(code.text(borrow))]);
            found.push(note.tested_by(marks.chain(readers), Proof::Compiles));
        }
        found
    }

    /// A field holds a `&mut`, and nothing is changed through it.
    fn needless_mut_field(&self) -> Vec<Candidate> {
        let (code, mut found) = (self.code, Vec::new());
        for declaration in code.of_kind("field_declaration") {
            let own =
                field(declaration, "type").filter(|it| it.kind() == "reference_type" && code.has(*it, "mut"));
            let Some(own) = own else { continue };
            let alike = code.of_kind("reference_type").filter(|it| code.text(*it) == code.text(own));
            let edits =
                alike.flat_map(|it| code.mentions(it, "mut").into_iter().take(1)).map(|it| replace(it, ""));
            let note =
                code.note("borrow-conflict/mut-field", declaration, &[code.field_text(declaration, "name")]);
            found.push(note.tested_by(edits, Proof::Compiles));
        }
        found
    }

    /// The two need not overlap: the borrow can end sooner, or start later.
    fn reordered(&self) -> Vec<Candidate> {
        let code = self.code;
        let last_use = keeper(code.context.complaint).and_then(|label| code.at(&label.bytes));
        let Some(blamed) = statement(self.second) else { return Vec::new() };
        let beside =
            |node: Node<'a>| ancestors(node).find(|it| it.parent() == blamed.parent() && *it != blamed);
        let moved = |key, moved: Node, after: Node| {
            let end = after.end_byte();
            let edits =
                [replace(moved.byte_range(), ""), replace(end..end, format!(" {}", code.text(moved)))];
            code.note(key, blamed, &[&line(moved).to_string(), &line(after).to_string()])
                .tested_by(edits, Proof::Passes)
        };
        // A call that is put off would work on the changed value, while a plain `&` only names a place.
        let start = beside(self.first)
            .filter(|it| it.kind() == "let_declaration" && inside(*it, "call_expression").is_empty());
        let mut found = Vec::from_iter(
            last_use.and_then(beside).map(|last| moved("borrow-conflict/order", blamed, last)),
        );
        found.extend(start.map(|start| moved("borrow-conflict/order", start, blamed)));
        found
    }
}
