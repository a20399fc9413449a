//! Turns tests.rs into a module whose tests can be called. Every line stays where it is.

use super::inline::RUNNER_MODULE;
use super::targets::{Mount, names_crate};
use crate::language::names::Names;
use crate::language::rust::std_macros::COMMON_MACROS;
use crate::language::rust::syntax::{Syntax, Token, group_length};
use crate::language::{Job, Kind};
use crate::source::Edits;

/// The prelude's names that a solution has ordinary reasons to take.
const OFTEN_SHADOWED: [&str; 11] =
    ["Box", "Default", "Err", "Iterator", "None", "Ok", "Option", "Result", "Some", "String", "Vec"];

/// Once in scope, these take over a `RefCell`'s methods.
const INTRUSIVE_TRAITS: [&str; 2] = ["Borrow", "BorrowMut"];

/// What stands before the name of one of the library's macros.
pub fn macro_prefix() -> String {
    format!("crate::{RUNNER_MODULE}::std::")
}

/// The text of the token at a place that may lie outside the list.
fn text_at<'a>(tokens: &[Token<'a>], at: usize) -> &'a str {
    tokens.get(at).map_or("", |token| token.text)
}

fn starts_with(tokens: &[Token], texts: &[&str]) -> bool {
    tokens.iter().map(|token| token.text).take(texts.len()).eq(texts.iter().copied())
}

/// It goes by tokens, so that it also reaches into macros.
pub fn as_plain_module(text: &str, crate_name: Option<&str>, job: &Job) -> String {
    let syntax = Syntax::of(text);
    let crate_name = crate_name.filter(|name| names_crate(&syntax, name));
    let preamble =
        crate_name.map(|name| format!("use crate as {name}; ")).unwrap_or_default() + &shields(&syntax, job);
    let (tokens, mut edits) = (&syntax.tokens[..], Edits::default());
    insert_preamble(tokens, &preamble, &mut edits);
    for at in 0..tokens.len() {
        let rest = &tokens[at..];
        if starts_with(rest, &["#", "[", "test", "]"]) {
            edits.blank(rest[0].offset..rest[3].bytes().end);
            if let Some(keyword) = rest.iter().position(|token| token.text == "fn") {
                publish(tokens, at + keyword, &mut edits);
            }
        } else if rest[0].text == "mod"
            // In a macro, its name may take two tokens.
            && let Some(open) = rest.iter().take(4).position(|token| token.text == "{")
        {
            publish(tokens, at, &mut edits);
            insert_preamble(&rest[open + 1..], &preamble, &mut edits);
        } else if starts_with(rest, &["cfg", "("]) || starts_with(rest, &["cfg", "!", "("]) {
            // The solution is built without `cfg(test)`, so that its own tests stay out.
            let condition = &rest[1 + usize::from(rest[1].text == "!")..];
            for word in condition[..group_length(condition)].iter().filter(|token| token.text == "test") {
                edits.replace(word.bytes(), "all()");
            }
        } else if let Some(name) = crate_name {
            import_of_crate(rest, name, &mut edits);
        }
    }
    edits.apply(text)
}

/// For the rules, which read it as one more module beside the calls.
pub fn as_support(text: &str, crate_name: Option<&str>, mount: Option<&Mount>, job: &Job) -> String {
    let (syntax, mut edits) = (Syntax::of(text), Edits::default());
    for found in syntax.declarations().iter().filter(|found| found.kind == Kind::Module) {
        if text[found.bytes.clone()].ends_with(';') {
            edits.blank(found.bytes.clone());
        }
    }
    let module = as_plain_module(&edits.apply(text), crate_name, job);
    match mount {
        Some(Mount::Inside(path)) if !path.is_empty() => {
            format!("use crate::{}::*; pub mod inner {{\n{module}\n}}", path.join("::"))
        }
        _ => module,
    }
}

/// Names the library's macros by their whole paths, unless the kata itself has one of that name.
pub fn with_library_macros(text: &str, job: &Job) -> String {
    let tokens = Syntax::of(text).tokens;
    let own = &macros_defined(&tokens) | &macros_defined(&Syntax::of(job.model.unwrap_or_default()).tokens);
    let mut edits = Edits::default();
    for (at, call) in tokens.windows(3).enumerate() {
        let is_qualified = matches!(text_at(&tokens, at.wrapping_sub(1)), "::" | "$");
        let is_call = call[1].text == "!" && call[2].nesting() > 0;
        if is_call && !is_qualified && COMMON_MACROS.contains(&call[0].text) && !own.contains(call[0].text) {
            edits.insert(call[0].offset, format!(" {}", macro_prefix()));
        }
    }
    edits.apply(text)
}

fn macros_defined(tokens: &[Token]) -> Names {
    tokens
        .windows(3)
        .filter(|head| head[0].text == "macro_rules")
        .map(|head| head[2].text.to_owned())
        .collect()
}

/// The preamble does what `use name;` and `extern crate name;` would.
fn import_of_crate(tokens: &[Token], name: &str, edits: &mut Edits) {
    let named = if starts_with(tokens, &["extern", "crate"]) { 2 } else { 1 };
    if (named == 2 || tokens[0].text == "use")
        && text_at(tokens, named) == name
        && text_at(tokens, named + 1) != "::"
    {
        let import = if text_at(tokens, named + 1) == "as" { "use crate" } else { "use crate as _" };
        edits.replace(tokens[0].offset..tokens[named].bytes().end, import);
    }
}

/// A glob brings in even the solution's private names. These items keep such names from changing the tests.
fn shields(tests: &Syntax, job: &Job) -> String {
    let names = |text: &str| {
        let syntax = Syntax::of(text);
        &syntax.declared() | &syntax.imported()
    };
    let mut meant = names(job.model.unwrap_or(job.source.root()));
    for found in tests.declarations().iter().filter(|found| found.kind != Kind::Instance) {
        meant.extend(found.all_names().cloned());
    }
    let shield = |name: &String| match name.as_str() {
        name if OFTEN_SHADOWED.contains(&name) => Some(format!("use ::std::prelude::v1::{name}; ")),
        name if INTRUSIVE_TRAITS.contains(&name) => Some(format!("mod {name} {{}} ")),
        _ => None,
    };
    names(job.source.root()).difference(&meant).filter_map(shield).collect()
}

/// After the inner attributes of the module whose tokens start here.
fn insert_preamble(mut tokens: &[Token], preamble: &str, edits: &mut Edits) {
    while starts_with(tokens, &["#", "!"]) {
        tokens = &tokens[2 + group_length(&tokens[2..])..];
    }
    if let Some(first) = tokens.first() {
        edits.insert(first.offset, preamble);
    }
}

/// Makes the item public, if it is not.
fn publish(tokens: &[Token], keyword: usize, edits: &mut Edits) {
    let before = |back: usize| text_at(tokens, keyword.wrapping_sub(back));
    if (before(4), before(1)) == ("pub", ")") {
        edits.blank(tokens[keyword - 3].offset..tokens[keyword].offset);
    } else if before(1) != "pub" {
        edits.insert(tokens[keyword].offset, "pub ");
    }
}
