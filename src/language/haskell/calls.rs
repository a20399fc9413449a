//! Writes the module that holds a kata's calls.

pub mod conditions;
mod declared;
pub(super) mod definitions;
mod law;
pub(super) mod spelling;

use std::fmt::Write;

use self::spelling::{Style, spell};
use super::facts::is_prelude;
use super::process_reuse::is_traceless;
use crate::course::{Check, Param};
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::header::{self, line_pragma};
use crate::language::haskell::syntax::lexer::Kind;
use crate::language::names::{self, Names};
use crate::language::{Job, Kind as DeclarationKind, Mismatch};
use crate::language_id::Language;
use crate::value::Type;

pub const MODULE: &str = "GraderCalls";
pub const FILE: &str = "GraderCalls.hs";
pub const SUPPORT_FILE: &str = "support.hs";

/// Messages about a check's call name this file, with the check's index after it, and then any field
/// of a declared type that they are about.
pub const CALL_FILE: &str = "call-";

const RESERVED_SYMBOLS: &[&str] = &["_", "..", ":", "::", "=", "\\", "|", "<-", "->", "@", "~", "=>"];

const INTEGERS: [&str; 12] = [
    "Int", "Int8", "Int16", "Int32", "Int64", "Integer", "Natural", "Word", "Word8", "Word16", "Word32",
    "Word64",
];

const ALIASES: [(&str, &str); 2] = [("Map", "Data.Map"), ("Set", "Data.Set")];

pub struct Calls {
    pub text: String,
    /// A check, and the Prelude's names that its part would use in place of anything of the solution's.
    pub stand_ins: Option<(usize, Vec<String>)>,
}

impl Calls {
    /// `entry` names the action that serves the checks. The first try shows the sides of a law, which takes
    /// `Show`, and assumes that the solution defines no name that the support file imports.
    pub fn write(job: &Job, entry: &str, is_first_try: bool) -> Calls {
        let support = job.support.unwrap_or_default();
        let support_header = Syntax::of(support).header().whole;
        let solution = Syntax::of(job.source.root()).header().module;
        let (not_preludes, not_solutions) = divide_names(job, is_first_try);
        let own = declared::find(job, MODULE);
        let [pragmas, imports, declarations] = declared::preamble(job, &own);

        let mut text = format!("{pragmas}{}\nmodule {MODULE} where\n", &support[..support_header.start]);
        let _ = writeln!(text, "import Prelude hiding ({})", listed(&not_preludes));
        let _ = writeln!(text, "import {solution} hiding ({})", listed(&not_solutions));
        let _ = writeln!(text, "import qualified {solution} as Solution\nimport qualified Grader.Harness");
        text.push_str(&imports);
        text.extend(qualified_imports(job, solution));
        text.push_str(&super::suite::import_of_entries(job));
        text.push_str(&line_pragma(1, SUPPORT_FILE));
        let _ = writeln!(
            text,
            "{}{}",
            header::blanked(&support[..support_header.end]),
            &support[support_header.end..]
        );
        text.push_str(&declarations);
        for (index, lines) in own.code(job, declared::built, declared::shaped) {
            for (line, field) in lines {
                let field = field.map(|field| format!(" {field}")).unwrap_or_default();
                let _ = writeln!(text, "{}{line}", line_pragma(1, &format!("{CALL_FILE}{index}{field}")));
            }
        }
        let mut served = Vec::new();
        for (index, check, call) in job.calls() {
            text.push_str(&line_pragma(1, &format!("{CALL_FILE}{index}")));
            let body = match own.misfit(check) {
                Some((declared, misfit)) => {
                    format!(" Grader.Harness.misfit @\"{}\"", misfit.message(declared, job.language))
                }
                None => body(check, call, is_first_try, takes_learners_width(job, check, call)),
            };
            let _ = writeln!(text, "grader'{index} :: Grader.Harness.Check\ngrader'{index} =\n{body}");
            served.push(format!("({index}, grader'{index})"));
        }
        let _ = writeln!(text, "{entry} = Grader.Harness.serve [{}]", served.join(", "));
        Calls { text, stand_ins: stand_ins(job) }
    }
}

fn body(check: &Check, call: &str, shows_sides: bool, has_open_integers: bool) -> String {
    let (mut text, mut closing) = (String::new(), String::new());
    for (index, Param { name, kind }) in check.params.iter().enumerate() {
        let is_open = has_open_integers && kind.has_integer();
        let pattern = match (kind.declared().is_empty(), is_open) {
            (false, _) => name.clone(),
            (true, false) => format!("({name} :: {})", spell(kind, Style::Exact)),
            (true, true) => {
                format!("({name} :: {})", with_variables(&spell(kind, Style::OpenIntegers), index))
            }
        };
        let (function, brackets) = match kind.declared().is_empty() && !is_open && !kind.has_function() {
            true => (format!("\\{pattern} ->"), ")"),
            false => {
                (format!("Grader.Harness.shaped @({}) (\\{pattern} ->", spell(kind, Style::Shape)), "))")
            }
        };
        let _ = writeln!(text, " Grader.Harness.param ({function}");
        closing += brackets;
    }
    let call = match law::sides(call).filter(|_| shows_sides && check.is_law()) {
        Some([lead, left, right]) => format!("{lead} Grader.Harness.law (\\_ -> {left}) (\\_ -> {right}\n)"),
        None => call.to_owned(),
    };
    let deliver = check.returns.as_ref().map(|kind| format!("returning @({})", spell(kind, Style::Shape)));
    let (deliver, call) = (deliver.as_deref().unwrap_or("printing"), call.replace('\n', "\n        "));
    format!("{text} Grader.Harness.{deliver} (\\_ -> (\n        {call}\n )){closing}")
}

/// Gives each `_` in the type of a param a variable of its own, since a wildcard would need an extension.
fn with_variables(open_type: &str, param: usize) -> String {
    let mut pieces = open_type.split('_');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.enumerate().fold(first, |text, (index, piece)| format!("{text}integer'{param}'{index}{piece}"))
}

/// The unqualified names in the instructor's code.
fn mentioned(source: &str) -> Names {
    let tokens = Syntax::of(source).tokens.into_iter().filter(|token| token.qualifier.is_empty());
    let names = tokens.filter(|token| matches!(token.kind, Kind::Lower | Kind::Upper | Kind::Operator));
    let is_plain = |name: &&str| {
        !(Language::Haskell.is_keyword(name) || RESERVED_SYMBOLS.contains(name) || name.contains('#'))
    };
    names.map(|token| token.name).filter(is_plain).map(String::from).collect()
}

fn mentions_of_calls(job: &Job) -> Vec<Names> {
    let without_params = |check: &Check, call| {
        let mut names = mentioned(call);
        names.retain(|name| check.params.iter().all(|param| param.name != *name));
        names
    };
    job.calls().map(|(_, check, call)| without_params(check, call)).collect()
}

/// Those of `names` that the source defines.
fn defined(source: &str, names: &Names) -> Names {
    &Syntax::of(source).declared() & names
}

/// The names to hide from the Prelude, and those to hide from the solution, so that none is ambiguous.
fn divide_names(job: &Job, is_first_try: bool) -> (Names, Names) {
    let support = job.support.unwrap_or_default();
    let (calls, in_support) = (mentions_of_calls(job), mentioned(support));
    let all: Names = calls.iter().flatten().chain(&in_support).cloned().collect();
    let model = job.model.map(|model| defined(model, &all));
    let claimed = names::claimed(model, &calls, || defined(job.source.root(), &all), is_prelude);
    let mut supplied = job.support.map(|support| defined(support, &all)).unwrap_or_default();
    let imports = Syntax::of(support).imports();
    supplied.extend(imports.iter().flat_map(|import| import.listed.iter().cloned()));
    // Only GHC knows what an open import supplies. Where the solution has the same name, the first try fails.
    let open =
        imports.iter().filter(|import| import.listed.is_empty() && job.model.is_some() && !is_first_try);
    let opened: Vec<_> = open.map(|import| exports(job, import.module)).collect();
    let may_be_imported =
        |name: &String| opened.iter().any(|names| names.as_ref().is_none_or(|names| names.contains(name)));
    let is_elsewhere = |name: &String| supplied.contains(name) || is_prelude(name) || may_be_imported(name);
    let from_elsewhere: Names =
        all.iter().filter(|name| is_elsewhere(name) && !claimed.contains(*name)).cloned().collect();
    let is_not_preludes =
        |name: &&String| claimed.contains(*name) || supplied.contains(*name) || !is_prelude(name);
    (all.iter().filter(is_not_preludes).cloned().collect(), from_elsewhere)
}

/// At least those of the module, or `None` if it could export any name.
fn exports(job: &Job, module: &str) -> Option<Names> {
    match job.given.iter().find(|file| file.module(job.language) == module) {
        Some(file) => Some(Syntax::of(&file.text).mentioned()),
        None => is_traceless(module)
            .then(|| job.frontend().library_names().into_iter().map(String::from).collect()),
    }
}

/// Whether the call names a function that the starter gives no signature, in a solution that names a width.
fn takes_learners_width(job: &Job, check: &Check, call: &str) -> bool {
    let Some(starter) = job.starter.if_any().filter(|_| check.param_tuple().has_integer()) else {
        return false;
    };
    let starter = starter.texts().flat_map(|text| Syntax::of(text).declarations());
    let signed: Names = starter
        .filter(|found| found.kind == DeclarationKind::Annotation)
        .flat_map(|found| found.names)
        .collect();
    let unsigned = &mentioned(call) - &signed;
    let usual = if check.param_tuple().contains(&|kind| matches!(kind, Type::Sized(width) if width.is_wide()))
    {
        "Integer"
    } else {
        "Int"
    };
    let files = || job.source.texts().map(Syntax::of);
    files().any(|file| !file.declared().is_disjoint(&unsigned))
        && files()
            .any(|file| file.tokens.iter().any(|token| token.name != usual && INTEGERS.contains(&token.name)))
}

/// With no model, an empty file would pass a kata such as `reverse xs` on the Prelude's merits.
fn stand_ins(job: &Job) -> Option<(usize, Vec<String>)> {
    let syntax = Syntax::of(job.source.root());
    if job.model.is_some() || job.support.is_some() || syntax.mentions("instance") {
        return None;
    }
    let part_of = |index: usize| job.parts.iter().position(|part| part.checks.contains(&index));
    let calls: Vec<_> = job.calls().zip(mentions_of_calls(job)).collect();
    let own = syntax.declared();
    calls.chunk_by(|(a, _), (b, _)| part_of(a.0) == part_of(b.0)).find_map(|part| {
        let names: Names = part.iter().flat_map(|(_, names)| names).cloned().collect();
        let is_own = names.iter().any(|name| own.contains(name))
            || part.iter().any(|((_, _, call), _)| {
                Syntax::of(call).tokens.iter().any(|token| token.qualifier == "Solution")
            });
        let preludes: Vec<_> = names.into_iter().filter(|name| is_prelude(name)).collect();
        (!is_own && !preludes.is_empty()).then_some((part[0].0.0, preludes))
    })
}

fn listed(names: &Names) -> String {
    let bracketed = |name: &String| {
        if name.starts_with(|c: char| c.is_alphabetic() || c == '_') {
            name.clone()
        } else {
            format!("({name})")
        }
    };
    names.iter().map(bracketed).collect::<Vec<_>>().join(", ")
}

/// Imports each module that the instructor's code names in full.
fn qualified_imports(job: &Job, solution: &str) -> Names {
    let support = job.support.unwrap_or_default();
    let imports = Syntax::of(support).imports();
    let body = &support[Syntax::of(support).header().whole.end..];
    let tokens =
        job.calls().map(|(_, _, call)| call).chain([body]).flat_map(|source| Syntax::of(source).tokens);
    let is_known = |qualifier: &str| ["", "Solution", "Grader.Harness", solution].contains(&qualifier);
    let used = tokens.filter(|token| !imports.iter().any(|import| import.module == token.text));
    let import = |qualifier: &str| match ALIASES.iter().find(|(alias, _)| *alias == qualifier) {
        Some((alias, module)) => Some(format!("import qualified {module} as {alias}\n")),
        None => (!is_known(qualifier)).then(|| format!("import qualified {qualifier}\n")),
    };
    // A module that is imported under its own name may be imported only in part.
    let is_rebound = |qualifier: &&str| {
        imports.iter().any(|import| import.qualifier == *qualifier && import.module != *qualifier)
    };
    used.map(|token| token.qualifier).filter(|qualifier| !is_rebound(qualifier)).filter_map(import).collect()
}

/// What the kata needs for a check's call, or for its support file.
pub fn mismatch(job: &Job, check: Option<&Check>, missing: Vec<String>) -> Mismatch {
    let call = check.and_then(|check| check.calls.get(&job.language));
    let params = check.into_iter().flat_map(|check| &check.params);
    let returns =
        |check: &Check| check.returns.as_ref().map_or("IO ()".to_owned(), |kind| spell(kind, Style::Plain));
    let mentions = mentioned(call.map_or("", String::as_str));
    let signatures = Syntax::of(job.model.unwrap_or_default()).signatures();
    let mut mismatch = Mismatch {
        call: call.cloned(),
        params: params
            .map(|param| format!("{} :: {}", param.name, spell(&param.kind, Style::Plain)))
            .collect(),
        returns: check.map(returns),
        signatures: names::relevant_signatures(
            signatures,
            &mentions,
            &missing,
            &Syntax::of(job.model.unwrap_or_default()).declared(),
        ),
        missing,
    };
    check.inspect(|check| {
        declared::find(job, MODULE).explain(job, check, spelling::definition, &mut mismatch)
    });
    mismatch
}
