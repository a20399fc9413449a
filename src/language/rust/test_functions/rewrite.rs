//! Turns tests.rs into a module whose tests can be called. Every line stays where it is.

use proc_macro2::{Delimiter, TokenTree};

use crate::course::test_functions::tokens::{Edits, Level, for_each_level, is_test_attribute};
use crate::course::test_functions::{RUNNER_MODULE, TestFile};
use crate::language::Job;
use crate::language::names::Names;
use crate::language::rust::outline;

const LIBRARY_MACROS: &[&str] = &[
    "assert",
    "assert_eq",
    "assert_ne",
    "concat",
    "dbg",
    "debug_assert",
    "debug_assert_eq",
    "debug_assert_ne",
    "eprint",
    "eprintln",
    "format",
    "format_args",
    "matches",
    "panic",
    "print",
    "println",
    "stringify",
    "thread_local",
    "todo",
    "unimplemented",
    "unreachable",
    "vec",
    "write",
    "writeln",
];

/// The prelude's names that a solution has ordinary reasons to take.
const OFTEN_SHADOWED: [&str; 11] =
    ["Box", "Default", "Err", "Iterator", "None", "Ok", "Option", "Result", "Some", "String", "Vec"];

/// Once in scope, these take over a `RefCell`'s methods.
const INTRUSIVE_TRAITS: [&str; 2] = ["Borrow", "BorrowMut"];

/// What stands before the name of one of the library's macros.
pub fn macro_prefix() -> String {
    format!("crate::{RUNNER_MODULE}::std::")
}

pub fn as_plain_module(tests: &TestFile, job: &Job) -> String {
    let source = &tests.text;
    let crate_name = tests.crate_name.as_deref().filter(|name| names_crate(source, name));
    let mut preamble = crate_name.map(|name| format!("use crate as {name}; ")).unwrap_or_default();
    preamble += &shields(source, job);
    let mut edits = Edits::default();
    for_each_level(source, |level| {
        if level.is_module {
            edits.insert(after_inner_attributes(level), preamble.as_str());
        }
        for at in 0..level.tokens.len() {
            if level.tokens.get(at..at + 2).is_some_and(is_test_attribute) {
                edits.replace(level.bytes(at).start..level.bytes(at + 1).end, "");
                let keyword = (at..level.tokens.len()).find(|at| level.is_word(*at, "fn"));
                keyword.into_iter().for_each(|keyword| publish(level, keyword, &mut edits));
            } else if let Some(keyword) = level.module_before(at) {
                publish(level, keyword, &mut edits);
            } else if level.is_word(at, "cfg")
                && let Some(condition) = level.group(at + 1)
            {
                let bytes = condition.span().byte_range();
                edits.replace(bytes.clone(), in_test_build(&source[bytes]));
            } else if level.is_module
                && let Some(name) = crate_name
            {
                import_of_crate(level, at, name, &mut edits);
            }
        }
    });
    edits.apply(source)
}

/// Names the library's macros by their whole paths, unless the kata itself has one of that name.
pub fn with_library_macros(source: &str, job: &Job) -> String {
    let own = &macros_defined(source) | &macros_defined(job.model.unwrap_or_default());
    let mut edits = Edits::default();
    for_each_level(source, |level| {
        for at in
            (0..level.tokens.len()).filter(|at| level.has_marks(at + 1, "!") && level.group(at + 2).is_some())
        {
            let is_librarys = |name: &&str| level.is_word(at, name) && !own.contains(*name);
            if level.is_unqualified(at) && LIBRARY_MACROS.iter().any(is_librarys) {
                edits.insert(level.bytes(at).start, format!(" {}", macro_prefix()));
            }
        }
    });
    edits.apply(source)
}

fn macros_defined(source: &str) -> Names {
    let mut names = Names::new();
    for_each_level(source, |level| {
        let definitions = (0..level.tokens.len()).filter(|at| level.is_word(*at, "macro_rules"));
        names.extend(definitions.filter_map(|at| level.tokens.get(at + 2)).map(TokenTree::to_string));
    });
    names
}

/// Whether a path starts with the name, and the tests have no module of their own that it could mean.
fn names_crate(source: &str, name: &str) -> bool {
    let (mut is_used, mut is_module) = (false, false);
    for_each_level(source, |level| {
        for at in (0..level.tokens.len()).filter(|at| level.is_word(*at, name) && level.is_unqualified(*at)) {
            let follows = |word| at > 0 && level.is_word(at - 1, word);
            is_used |= level.has_marks(at + 1, "::") || follows("use") || follows("crate");
            is_module |= follows("mod");
        }
    });
    is_used && !is_module
}

/// The preamble does what `use name;` and `extern crate name;` would.
fn import_of_crate(level: &Level, at: usize, name: &str, edits: &mut Edits) {
    let is_extern = level.is_word(at, "extern") && level.is_word(at + 1, "crate");
    let named = at + 1 + usize::from(is_extern);
    if (is_extern || level.is_word(at, "use"))
        && level.is_word(named, name)
        && !level.has_marks(named + 1, "::")
    {
        let import = if level.is_word(named + 1, "as") { "use crate" } else { "use crate as _" };
        edits.replace(level.bytes(at).start..level.bytes(named).end, import);
    }
}

/// A glob brings in even the solution's private names. These items keep such names from changing the tests.
fn shields(tests: &str, job: &Job) -> String {
    let names = |source: &str| &outline::declared(source) | &outline::imported(source);
    let mut meant = names(job.model.unwrap_or(job.source.root()));
    for_each_level(tests, |level| {
        meant.extend(level.is_module.then(|| names(&tests[level.inside.clone()])).into_iter().flatten());
    });
    let intruders = &names(job.source.root()) - &meant;
    let shield = |name: &String| match name.as_str() {
        name if OFTEN_SHADOWED.contains(&name) => Some(format!("use ::std::prelude::v1::{name}; ")),
        name if INTRUSIVE_TRAITS.contains(&name) => Some(format!("mod {name} {{}} ")),
        _ => None,
    };
    intruders.iter().filter_map(shield).collect()
}

fn after_inner_attributes(level: &Level) -> usize {
    let first_item = (0..).step_by(3).find(|at| !level.has_marks(*at, "#!")).unwrap_or(0);
    if first_item < level.tokens.len() { level.bytes(first_item).start } else { level.inside.end }
}

/// Makes the item public, unless it has a visibility already.
fn publish(level: &Level, keyword: usize, edits: &mut Edits) {
    let before = keyword.wrapping_sub(1);
    let is_restricted = level.group(before).is_some_and(|group| group.delimiter() == Delimiter::Parenthesis)
        && level.is_word(keyword.wrapping_sub(2), "pub");
    if is_restricted {
        edits.replace(level.bytes(before), "");
    } else if !level.is_word(before, "pub") {
        edits.insert(level.bytes(keyword).start, "pub ");
    }
}

/// The solution is built without `cfg(test)`, so that its own tests stay out.
fn in_test_build(condition: &str) -> String {
    let mut edits = Edits::default();
    for_each_level(condition, |level| {
        let words = (0..level.tokens.len()).filter(|at| level.is_word(*at, "test"));
        words.for_each(|at| edits.replace(level.bytes(at), "all()"));
    });
    edits.apply(condition)
}
