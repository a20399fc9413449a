//! Writes the module that holds a kata's calls. It is a child of the solution, so it sees private items.

pub mod conditions;
mod declared;
pub(super) mod definitions;
mod params;
mod spelling;

use std::collections::{BTreeMap, BTreeSet};
use std::fmt::Write;
use std::ops::RangeInclusive;

use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Stmt, StmtMacro};

use self::spelling::{Openness, plainly};
use super::syntax::{self, Syntax};
use crate::course::{Check, Param};
use crate::language::names::{self, Names};
use crate::language::{CompilerMessage, Job, Mismatch};

pub const FILE: &str = "grader_calls.rs";

const PRELUDE: &[&str] = &[
    "AsMut",
    "AsRef",
    "Box",
    "Clone",
    "Copy",
    "Default",
    "DoubleEndedIterator",
    "Drop",
    "Eq",
    "Err",
    "ExactSizeIterator",
    "Extend",
    "Fn",
    "FnMut",
    "FnOnce",
    "From",
    "FromIterator",
    "Into",
    "IntoIterator",
    "Iterator",
    "None",
    "Ok",
    "Option",
    "Ord",
    "PartialEq",
    "PartialOrd",
    "Result",
    "Send",
    "Sized",
    "Some",
    "String",
    "Sync",
    "ToOwned",
    "ToString",
    "TryFrom",
    "TryInto",
    "Vec",
    "drop",
    "size_of",
];

pub struct Calls {
    pub text: String,
    /// Each check's index, and the lines that hold its call.
    lines: Vec<(usize, RangeInclusive<usize>)>,
    /// By line, the field of a declared type that it handles.
    fields: BTreeMap<usize, String>,
}

impl Calls {
    /// The checks in `exact` get the kata's own types, for a call that leaves a type open.
    pub fn write(job: &Job, exact: &BTreeSet<usize>) -> Calls {
        let own = declared::find(job);
        let text =
            format!("{}\nuse super::*;\n{}{}", job.support.unwrap_or_default(), imports(job), own.shapes());
        let (mut calls, mut arms) =
            (Calls { text, lines: Vec::new(), fields: BTreeMap::new() }, String::new());
        for (index, lines) in own.code(job, declared::built, declared::shaped) {
            let first = calls.text.lines().count() + 1;
            calls.lines.push((index, first..=first + lines.len() - 1));
            for (number, (line, field)) in (first..).zip(lines) {
                let _ = writeln!(calls.text, "{line}");
                calls.fields.extend(field.map(|field| (number, field)));
            }
        }
        let streams = "__input: &mut ::grader_harness::Input, __output: &mut ::grader_harness::Output";
        for (index, check, call) in job.calls() {
            let first = calls.text.lines().count() + 1;
            let body = match own.misfit(check) {
                Some((declared, misfit)) => {
                    format!("::std::compile_error!({:?});", misfit.message(declared, job.language))
                }
                None => body(job, &own, check, call, exact.contains(&index)),
            };
            let _ = writeln!(calls.text, "fn __check_{index}({streams}) {{\n{body}\n}}");
            calls.lines.push((index, first..=calls.text.lines().count()));
            let _ = writeln!(arms, "{index} => __check_{index}(__input, __output),");
        }
        let entry = format!("pub fn grader_entry(__check: ::std::primitive::usize, {streams})");
        let _ = write!(
            calls.text,
            "#[unsafe(no_mangle)]\n{entry} {{\nmatch __check {{\n{arms}_ => {{}}\n}}\n}}\n"
        );
        calls
    }

    pub fn check_at(&self, line: usize) -> Option<usize> {
        self.lines.iter().find(|(_, lines)| lines.contains(&line)).map(|(check, _)| *check)
    }

    /// An error in these lines, with the field of the solution's type that it is about.
    pub fn with_field(&self, line: Option<usize>, message: CompilerMessage) -> CompilerMessage {
        let Some(field) = line.and_then(|line| self.fields.get(&line)) else { return message };
        let about = |text: String| {
            text.replacen("the result has ", "it has ", 1).replacen("it has ", &format!("{field} has "), 1)
        };
        CompilerMessage { summary: about(message.summary), text: about(message.text), ..message }
    }
}

fn body(job: &Job, own: &declared::OwnTypes, check: &Check, call: &str, is_exact: bool) -> String {
    // What was left open is then a param's type, which is settled before the result's is.
    let integers = params::takes_learners_width(job, check, call);
    let chooses_width = integers || own.chooses_width(check, job.source);
    let openness =
        if is_exact { Openness::default() } else { Openness { arguments: chooses_width, integers } };
    let mut text = String::new();
    for Param { name, kind } in &check.params {
        // Without the function, a constant of that name in the solution would make it a pattern.
        let _ = writeln!(text, "fn {name}() {{}} let mut {name} = {};", params::taken(own, kind, openness));
    }
    // One statement, so that a result may borrow from the call's temporaries and locals.
    let (statements, last) = split_before_result(call);
    text + &match &check.returns {
        Some(_) if let Some([left, right]) = sides(last).filter(|_| check.is_law()) => format!(
            "{{\n{statements}match (&({left}\n), &({right}\n)) {{ (__left, __right) => {{\n\
             use ::grader_harness::{{Opaque as _, Side as __Side, Visible as _}};\n\
             __output.law(*__left == *__right, &|| [(&__Side(__left)).__shown(), (&__Side(__right)).__shown()]) }} }};\n}}"
        ),
        Some(kind) => {
            let exactly = match is_exact && !chooses_width {
                true => format!("::std::convert::identity::<{}>", own.spell(kind, Openness::default())),
                false => String::new(),
            };
            let put = format!("::grader_harness::Shaped::<{}>::put", declared::shape(kind));
            format!("{{\n{statements}{put}(&{exactly}(\n{last}\n), __output);\n}}")
        }
        None if last.trim().trim_start_matches("super::") == "main()" => {
            format!("{{\n{statements}::grader_harness::end_program({last});\n}}")
        }
        None => format!("let _ = {{\n{call}\n}};"),
    }
}

/// The two sides of an expression that is an equation.
fn sides(expression: &str) -> Option<[&str; 2]> {
    match syntax::fragment(expression)? {
        syn::Expr::Binary(syn::ExprBinary { op: syn::BinOp::Eq(mark), .. }) => {
            let [first, last] = mark.spans.map(|span| span.byte_range());
            Some([&expression[..first.start], &expression[last.end..]])
        }
        _ => None,
    }
}

/// The statements of a call, and the expression that gives its result.
pub(super) fn split_before_result(call: &str) -> (&str, &str) {
    let statements =
        syntax::stream(call).and_then(|tokens| syn::Block::parse_within.parse2(tokens)).unwrap_or_default();
    match statements.last() {
        Some(last @ (Stmt::Expr(_, None) | Stmt::Macro(StmtMacro { semi_token: None, .. }))) => {
            call.split_at(last.span().byte_range().start)
        }
        _ => (call, "()"),
    }
}

/// The solution, with the calls declared after its last line.
pub fn with_declaration(source: &str, edition: &str) -> String {
    let syntax = Syntax::of(source);
    let links_std = syntax.tokens.windows(2).any(|two| [two[0].text, two[1].text] == ["crate", "std"]);
    let std = if syntax.mentions("no_std") && !links_std { "extern crate std;" } else { "" };
    let harness = if edition == "2015" { "extern crate grader_harness;" } else { "" };
    // The constant takes any attribute that was left dangling.
    format!("{source}\n\nconst _: () = (); {std} {harness} #[path = \"{FILE}\"] mod __grader;\n")
}

/// An import by name wins over the solution's items, which arrive by a glob.
fn imports(job: &Job) -> String {
    let (support, model) = (Syntax::of(job.support.unwrap_or_default()), job.model.map(Syntax::of));
    let calls: Vec<Names> = job.calls().map(|(_, _, call)| Syntax::of(call).mentioned()).collect();
    let is_prelude = |name: &str| home(name).is_some();
    let claimed = names::claimed(
        model.as_ref().map(Syntax::declared),
        &calls,
        || Syntax::of(job.source.root()).declared(),
        is_prelude,
    );
    let mut supplied = &support.declared() | &support.imported();
    supplied.extend(support.imported_by_globs(job.code().chain(job.given.iter().map(|file| &file.text[..]))));
    let mentioned: Names = job.kata_code().flat_map(|code| Syntax::of(code).unqualified()).collect();
    // An alias is only another way to write a type, so the solution need not keep it.
    let aliases = model.as_ref().map(Syntax::aliases).unwrap_or_default();
    // A solution's own `Option` brings its own `Some` and `None`.
    let owner = |name: &str| match name {
        "Some" | "None" => "Option".to_owned(),
        "Ok" | "Err" => "Result".to_owned(),
        _ => name.to_owned(),
    };
    let import = |name: &String| match home(name)? {
        _ if aliases.contains(name) => None,
        _ if claimed.contains(name) => Some(format!("use super::{name};\n")),
        _ if claimed.contains(&owner(name)) => None,
        home => Some(format!("use {home}::{name};\n")),
    };
    mentioned.difference(&supplied).filter_map(import).collect()
}

fn home(name: &str) -> Option<&'static str> {
    match name {
        "BTreeMap" | "BTreeSet" => Some("::std::collections"),
        _ => PRELUDE.contains(&name).then_some("::std::prelude::rust_2024"),
    }
}

/// What the kata needs for a check's call, or for its support file.
pub fn mismatch(job: &Job, check: Option<&Check>, missing: Vec<String>) -> Mismatch {
    let call = check.and_then(|check| check.calls.get(&job.language));
    let params = check.into_iter().flat_map(|check| &check.params);
    let mentions = Syntax::of(call.map_or("", String::as_str)).mentioned();
    let signatures = Syntax::of(job.model.unwrap_or_default()).signatures();
    let mut mismatch = Mismatch {
        call: call.cloned(),
        params: params.map(|param| format!("{}: {}", param.name, plainly(&param.kind))).collect(),
        returns: check.and_then(|check| Some(plainly(check.returns.as_ref()?))),
        signatures: names::relevant_signatures(
            signatures,
            &mentions,
            &missing,
            &Syntax::of(job.model.unwrap_or_default()).declared(),
        ),
        missing,
    };
    check.inspect(|check| declared::find(job).explain(job, check, spelling::definition, &mut mismatch));
    mismatch
}

/// A syntax error in the instructor's code, which no solution could mend.
pub fn syntax_error(job: &Job) -> Option<String> {
    let in_support = syntax::try_file(job.support.unwrap_or_default()).err();
    in_support.map(|error| format!("support.rs, line {}: {error}", error.span().start().line)).or_else(|| {
        job.calls().find_map(|(_, _, call)| {
            let Ok(tokens) = syntax::stream(call) else {
                return Some(format!("`{call}`: a bracket or a quote has no partner"));
            };
            syn::Block::parse_within.parse2(tokens).err().map(|error| format!("`{call}`: {error}"))
        })
    })
}
