//! Validates one `[[check]]`.

use std::collections::BTreeMap;

use super::place::{Place, SpecError, suggest};
use super::raw::{RawCheck, RawCondition};
use super::{case, generate};
use crate::course::{ANSWER, Check, Param};
use crate::language_id::Language;
use crate::value::{Comparison, Type, Types, Value};

/// A call that overwhelmed the compiler would look like the solution's fault.
const DEEPEST_CALL: usize = 1000;

pub fn validate(place: &Place, name: String, raw: &RawCheck, types: &Types) -> Result<Check, Vec<SpecError>> {
    let mut check = without_cases(place, name, raw, types).map_err(|flaw| vec![flaw])?;
    let always = always(place, raw, &check).map_err(|flaw| vec![flaw])?;
    if let Some(generate) = &mut check.generate {
        generate.always.clone_from(&always);
    }
    check.growth = super::growth::validate(place, raw, &check.params).map_err(|flaw| vec![flaw])?;
    let mut flaws = Vec::new();
    for (index, raw_case) in raw.cases.iter().enumerate() {
        match case::validate(&place.key("cases").index(index), raw_case, &check, always.as_ref()) {
            Ok(case) => check.cases.push(case),
            Err(flaw) => flaws.push(flaw),
        }
    }
    if flaws.is_empty() { Ok(check) } else { Err(flaws) }
}

pub fn call(raw: &RawCheck, language: Language) -> Option<&str> {
    match language {
        Language::Rust => raw.rust.as_deref(),
        Language::Haskell => raw.haskell.as_deref(),
    }
}

fn without_cases(place: &Place, name: String, raw: &RawCheck, types: &Types) -> Result<Check, SpecError> {
    let calls = calls(place, raw)?;
    let requires = condition(&place.key("requires"), &raw.requires)?;
    let accepts = condition(&place.key("accepts"), &raw.accepts)?;
    let languages: Vec<_> = calls.keys().chain(requires.keys()).chain(accepts.keys()).copied().collect();
    let mut params = Vec::new();
    for (name, kind) in &raw.params {
        let table = place.key("params");
        let place = table.key(name);
        check_param_name(&place, name, &languages)?;
        params.push(Param {
            name: name.clone(),
            kind: types.parse_param(kind).map_err(|error| place.flaw(error.message, error.help))?,
        });
    }
    let returns = raw.returns.as_ref().map(|text| types.parse(text)).transpose();
    let returns = returns.map_err(|error| place.key("returns").flaw(error.message, error.help))?;
    if !accepts.is_empty() {
        check_answer(place, &params, returns.as_ref())?;
    }
    if let Some(name) = &raw.stdin_from {
        check_stdin_param(&place.key("stdin_from"), name, &params)?;
    }
    if let Some(tolerance) = raw.tolerance.filter(|tolerance| !(0.0..f64::INFINITY).contains(tolerance)) {
        let message = format!("a tolerance cannot be {tolerance}");
        return Err(place.key("tolerance").flaw(message, "give a small number from 0 up, such as 1e-9"));
    }
    let generate = match &raw.generate {
        Some(raw) => generate::validate(&place.key("generate"), raw, &params)?,
        None => None,
    };
    if raw.cases.is_empty() && generate.is_none() {
        return Err(place.key("cases").flaw(
            format!("the check `{name}` has no cases"),
            match raw.always {
                Some(_) => "have inputs made up for it with `generate = 100`",
                None => {
                    "list some under `cases`, or let the reference answer made-up ones with `generate = 100`"
                }
            },
        ));
    }
    let comparison = Comparison { unordered: raw.unordered, tolerance: raw.tolerance };
    let stdin_from = raw.stdin_from.clone();
    Ok(Check {
        name,
        params,
        returns,
        calls,
        comparison,
        generate,
        requires,
        accepts,
        stdin_from,
        ..Check::default()
    })
}

fn always(place: &Place, raw: &RawCheck, check: &Check) -> Result<Option<Value>, SpecError> {
    let place = place.key("always");
    match (&raw.always, &check.returns) {
        (None, _) => Ok(None),
        (Some(toml), Some(kind)) => place.value(toml, kind).map(Some),
        (Some(_), None) => Err(place.key_flaw(
            "the check has `always`, but no `returns`",
            "give it the result's type, like `returns = \"bool\"`",
        )),
    }
}

fn condition(place: &Place, raw: &RawCondition) -> Result<BTreeMap<Language, String>, SpecError> {
    expressions(place, "condition", [raw.rust.as_deref(), raw.haskell.as_deref()])
}

/// `written` is in the order of [`Language::ALL`].
fn expressions(
    table: &Place,
    noun: &str,
    written: [Option<&str>; Language::ALL.len()],
) -> Result<BTreeMap<Language, String>, SpecError> {
    let mut expressions = BTreeMap::new();
    for (language, text) in Language::ALL.into_iter().zip(written) {
        let Some(text) = text else { continue };
        let place = table.key(language.id());
        if text.trim().is_empty() {
            let help = format!("write an expression, or remove the key if the {noun} is not for {language}");
            return Err(place.flaw(format!("the {language} {noun} is empty"), help));
        }
        if is_too_deep(text) {
            let message = format!("the {language} {noun} is nested more than {DEEPEST_CALL} deep");
            return Err(place.flaw(message, "build the nested value in a support file"));
        }
        expressions.insert(language, text.to_owned());
    }
    Ok(expressions)
}

fn calls(place: &Place, raw: &RawCheck) -> Result<BTreeMap<Language, String>, SpecError> {
    let calls = expressions(place, "call", Language::ALL.map(|language| call(raw, language)))?;
    if calls.is_empty() {
        let help =
            "add `rust = \"total(&xs)\"`, `haskell = \"total xs\"` or both, with your function and params";
        return Err(place.flaw("the check has no call in any language", help));
    }
    Ok(calls)
}

fn is_too_deep(call: &str) -> bool {
    let mut depth = 0_usize;
    call.chars().any(|c| {
        depth = (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
        depth > DEEPEST_CALL
    })
}

fn check_param_name(place: &Place, name: &str, languages: &[Language]) -> Result<(), SpecError> {
    let well_formed = name.starts_with(char::is_lowercase)
        && name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    if !well_formed {
        let help = "start with a lower-case letter, and go on with letters, digits and `_`";
        return Err(place.key_flaw(format!("`{name}` cannot be a param's name"), help));
    }
    match languages.iter().find(|language| language.is_keyword(name)) {
        Some(language) => Err(place.key_flaw(
            format!("`{name}` is a keyword of {language}, so it cannot be a param's name"),
            format!("rename it, say to `{name}_`"),
        )),
        None => Ok(()),
    }
}

/// `accepts` needs a result to judge, and the name for it.
fn check_answer(place: &Place, params: &[Param], returns: Option<&Type>) -> Result<(), SpecError> {
    if returns.is_none() {
        let help = "give it the result's type, like `returns = \"int\"`";
        return Err(place.key("accepts").key_flaw("the check has `accepts`, but no `returns`", help));
    }
    if params.iter().any(|param| param.name == ANSWER) {
        let message = format!("`{ANSWER}` is the result in `accepts`, so it cannot be a param's name");
        return Err(place.key("params").key(ANSWER).key_flaw(message, "rename the param"));
    }
    Ok(())
}

fn check_stdin_param(place: &Place, name: &str, params: &[Param]) -> Result<(), SpecError> {
    let is_text = |kind: &Type| matches!(kind, Type::String | Type::Text);
    match params.iter().find(|param| param.name == name).map(|param| &param.kind) {
        Some(Type::List(line)) if is_text(line) => Ok(()),
        Some(kind) if is_text(kind) => Ok(()),
        Some(kind) => Err(place.flaw(
            format!("`{name}` has the type `{kind}`, so it cannot be the standard input"),
            "name a `string` or a `list<string>` param",
        )),
        None => {
            let known: Vec<_> = params.iter().map(|param| param.name.as_str()).collect();
            Err(place.flaw(format!("the check has no param `{name}`"), suggest(name, &known, "params")))
        }
    }
}
