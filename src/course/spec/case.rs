//! Validates one listed case against its check.

use super::place::{Place, SpecError, suggest};
use super::program;
use super::raw::RawCase;
use crate::course::{Case, Check, Param};
use crate::language_id::Language;
use crate::value::{Type, Value, Width};

pub fn validate(
    place: &Place,
    raw: &RawCase,
    check: &Check,
    always: Option<&Value>,
) -> Result<Case, SpecError> {
    let program = program::validate(place, raw, check)?;
    let input = input(&place.key("input"), raw, &check.params)?;
    let panics = panics(&place.key("panics"), raw)?;
    if panics.is_some() && program.exit_code.is_some() {
        return Err(place
            .key("exit_code")
            .key_flaw("a call that panics has no exit code", "remove one of the two"));
    }
    let has_result = raw.expected.is_some() || raw.any_of.is_some();
    let expected = match always {
        _ if panics.is_some() => Vec::new(),
        _ if !program.must_return() && has_result => {
            let message = "a call that ends the program with a failure has no result";
            return Err(place
                .key("exit_code")
                .key_flaw(message, "remove `exit_code`, or the expected result"));
        }
        _ if !program.must_return() => Vec::new(),
        Some(always) if !has_result => vec![always.clone()],
        _ => expected(place, raw, check, program.judges_effects())?,
    };
    if check.calls.contains_key(&Language::Rust) {
        let inputs = check.params.iter().map(|param| &param.kind).zip(&input);
        let mut typed = inputs.chain(check.returns.iter().cycle().zip(&expected));
        if typed.any(|(kind, value)| is_beyond_rust(kind, value)) {
            let help = "give the case to a check with no Rust call, or use a smaller number";
            return Err(place.flaw("a `bigint` in this case does not fit in Rust's `i128`", help));
        }
    }
    Ok(Case {
        name: raw.name.clone(),
        input,
        expected,
        panics,
        hidden: raw.hidden,
        generated: raw.generated,
        ..program
    })
}

/// Fails on the first name that is not a param's.
pub fn only_params<'a>(
    table: &Place,
    names: impl IntoIterator<Item = &'a String>,
    params: &[Param],
) -> Result<(), SpecError> {
    let Some(name) = names.into_iter().find(|name| params.iter().all(|param| param.name != **name)) else {
        return Ok(());
    };
    let known: Vec<_> = params.iter().map(|param| param.name.as_str()).collect();
    Err(table.key(name).key_flaw(format!("the check has no param `{name}`"), suggest(name, &known, "params")))
}

fn input(table: &Place, raw: &RawCase, params: &[Param]) -> Result<Vec<Value>, SpecError> {
    only_params(table, raw.input.keys(), params)?;
    let value = |Param { name, kind }: &Param| match raw.input.get(name) {
        Some(toml) => table.key(name).value(toml, kind),
        None => Err(table.flaw(
            format!("the case has no value for the param `{name}`"),
            format!("add `{name} = ..`, of type `{kind}`, to its `input`"),
        )),
    };
    params.iter().map(value).collect()
}

fn panics(place: &Place, raw: &RawCase) -> Result<Option<String>, SpecError> {
    let part = match &raw.panics {
        None | Some(toml::Value::Boolean(false)) => return Ok(None),
        Some(toml::Value::Boolean(true)) => "",
        Some(toml::Value::String(part)) => part,
        Some(_) => {
            return Err(place.flaw("`panics` is true or a string", "write `true`, or a part of the message"));
        }
    };
    if raw.expected.is_some() || raw.any_of.is_some() {
        return Err(
            place.key_flaw("a call that panics has no result", "remove `panics`, or the expected result")
        );
    }
    Ok(Some(part.to_owned()))
}

fn is_beyond_rust(kind: &Type, value: &Value) -> bool {
    let kinds = match (kind, value) {
        (Type::Sized(Width::BigInt), _) => return !Width::I128.holds(value),
        (Type::Declared(declared), Value::Data(data)) => {
            declared.constructor_named(&data.tag.name).map(|found| found.fields).unwrap_or_default()
        }
        (Type::Result(_, err), Value::Err(_)) => vec![*err.clone()],
        (Type::Function(arguments, result), _) => {
            vec![Type::Map(Type::key_of(arguments).into(), result.clone()), *result.clone()]
        }
        _ => kind.arguments().into_iter().cloned().collect(),
    };
    kinds.iter().cycle().zip(value.parts()).any(|(kind, part)| is_beyond_rust(kind, part))
}

fn expected(
    place: &Place,
    raw: &RawCase,
    check: &Check,
    judges_effects: bool,
) -> Result<Vec<Value>, SpecError> {
    match (&check.returns, &raw.expected, &raw.any_of) {
        (_, Some(_), Some(_)) => Err(place
            .key("any_of")
            .key_flaw("the case has both `expected` and `any_of`", "put every right result in `any_of`")),
        (Some(kind), Some(toml), None) => Ok(vec![place.key("expected").value(toml, kind)?]),
        (Some(kind), None, Some(list)) => place.key("any_of").values(list, kind),
        (Some(_), None, None) if !check.accepts.is_empty() => Ok(Vec::new()),
        (Some(kind), None, None) => Err(place.flaw(
            "the case has no `expected` result",
            format!(
                "add `expected = ..`, of type `{kind}`; to judge only `stdout`, remove the check's `returns`"
            ),
        )),
        (None, None, None) if judges_effects => Ok(Vec::new()),
        (None, None, None) => Err(place.flaw(
            "nothing is judged in this case, so any solution would pass it",
            "give it `stdout`, or give the check `returns` and the case `expected`",
        )),
        (None, expected, _) => {
            Err(place.key(if expected.is_some() { "expected" } else { "any_of" }).key_flaw(
                "the case expects a result, but its check has no `returns`",
                "give the check the result's type, like `returns = \"int\"`",
            ))
        }
    }
}
