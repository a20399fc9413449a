//! Validates one listed case against its check.

use super::place::{Flaw, Place, suggest};
use super::raw::RawCase;
use crate::course::{Case, Check, Param};
use crate::value::Value;

pub fn validate(place: &Place, raw: &RawCase, check: &Check) -> Result<Case, Flaw> {
    if let Some(index) = raw.args.iter().position(|argument| argument.contains('\0')) {
        return Err(place
            .key("args")
            .index(index)
            .flaw("an argument cannot hold a NUL character", "remove it"));
    }
    Ok(Case {
        name: raw.name.clone(),
        input: input(&place.key("input"), raw, &check.params)?,
        stdin: raw.stdin.clone(),
        args: raw.args.clone(),
        expected: expected(place, raw, check)?,
        stdout: raw.stdout.clone(),
        hidden: raw.hidden,
        generated: raw.generated,
    })
}

/// Fails on the first name that is not a param's.
pub fn only_params<'a>(
    table: &Place,
    names: impl IntoIterator<Item = &'a String>,
    params: &[Param],
) -> Result<(), Flaw> {
    let Some(name) = names.into_iter().find(|name| params.iter().all(|param| param.name != **name)) else {
        return Ok(());
    };
    let known: Vec<_> = params.iter().map(|param| param.name.as_str()).collect();
    Err(table.key(name).key_flaw(format!("the check has no param `{name}`"), suggest(name, &known, "params")))
}

fn input(table: &Place, raw: &RawCase, params: &[Param]) -> Result<Vec<Value>, Flaw> {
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

fn expected(place: &Place, raw: &RawCase, check: &Check) -> Result<Vec<Value>, Flaw> {
    match (&check.returns, &raw.expected, &raw.any_of) {
        (_, Some(_), Some(_)) => Err(place
            .key("any_of")
            .key_flaw("the case has both `expected` and `any_of`", "put every right result in `any_of`")),
        (Some(kind), Some(toml), None) => Ok(vec![place.key("expected").value(toml, kind)?]),
        (Some(kind), None, Some(list)) => place.key("any_of").values(list, kind),
        (Some(kind), None, None) => Err(place.flaw(
            "the case has no `expected` result",
            format!(
                "add `expected = ..`, of type `{kind}`; to judge only `stdout`, remove the check's `returns`"
            ),
        )),
        (None, None, None) if raw.stdout.is_some() => Ok(Vec::new()),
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
