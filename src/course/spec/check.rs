//! Validates one `[[check]]`.

use std::collections::BTreeMap;

use super::place::{Place, SpecError};
use super::raw::RawCheck;
use super::{case, generate};
use crate::course::{Check, Param};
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
    let mut params = Vec::new();
    for (name, kind) in &raw.params {
        let table = place.key("params");
        let place = table.key(name);
        check_param_name(&place, name, &calls)?;
        params.push(Param { name: name.clone(), kind: parse_type(&place, kind, types)? });
    }
    let returns =
        raw.returns.as_ref().map(|text| parse_type(&place.key("returns"), text, types)).transpose()?;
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
    Ok(Check {
        name,
        params,
        returns,
        calls,
        comparison,
        cases: Vec::new(),
        generate,
        growth: None,
        test: None,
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

fn calls(place: &Place, raw: &RawCheck) -> Result<BTreeMap<Language, String>, SpecError> {
    let calls: BTreeMap<_, _> = Language::ALL
        .into_iter()
        .filter_map(|language| Some((language, call(raw, language)?.to_owned())))
        .collect();
    if let Some((language, _)) = calls.iter().find(|(_, call)| call.trim().is_empty()) {
        let help = format!("write an expression, or remove the key if the check is not for {language}");
        return Err(place.key(language.id()).flaw(format!("the {language} call is empty"), help));
    }
    if let Some((language, _)) = calls.iter().find(|(_, call)| is_too_deep(call)) {
        let message = format!("the {language} call is nested more than {DEEPEST_CALL} deep");
        return Err(place.key(language.id()).flaw(message, "build the nested value in a support file"));
    }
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

fn check_param_name(place: &Place, name: &str, calls: &BTreeMap<Language, String>) -> Result<(), SpecError> {
    let well_formed = name.starts_with(char::is_lowercase)
        && name.chars().all(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_');
    if !well_formed {
        let help = "start with a lower-case letter, and go on with letters, digits and `_`";
        return Err(place.key_flaw(format!("`{name}` cannot be a param's name"), help));
    }
    match calls.keys().find(|language| language.is_keyword(name)) {
        Some(language) => Err(place.key_flaw(
            format!("`{name}` is a keyword of {language}, so it cannot be a param's name"),
            format!("rename it, say to `{name}_`"),
        )),
        None => Ok(()),
    }
}

fn parse_type(place: &Place, text: &str, types: &Types) -> Result<Type, SpecError> {
    types.parse(text).map_err(|error| place.flaw(error.message, error.help))
}
