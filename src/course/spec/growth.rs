//! Reads and validates a check's `growth` key.

use schemars::JsonSchema;
use serde::Deserialize;

use super::generate;
use super::place::{Place, SpecError, suggest};
use super::raw::RawCheck;
use super::raw_generate::RawGenerate;
use crate::course::{GrowingInputs, Growth, Param};
use crate::growth::Bound;

/// How fast the solution's work may grow with the size of its input.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table, such as { of = \"xs\", at_most = \"n log n\" }")]
#[schemars(rename = "Growth")]
pub struct RawGrowth {
    /// The param that grows, or several that grow together. n is a length, a tree's nodes or an integer's value.
    of: Names,
    /// The bound. A factor of log n is never held against a solution.
    #[schemars(extend("enum" = Bound::ALL.map(Bound::name)))]
    at_most: String,
}

#[derive(Deserialize, JsonSchema)]
#[serde(untagged, expecting = "`of` must be a param's name, or a list of names")]
#[schemars(inline)]
enum Names {
    One(String),
    Several(Vec<String>),
}

/// `place` is the check's.
pub fn validate(place: &Place, check: &RawCheck, params: &[Param]) -> Result<Option<Growth>, SpecError> {
    let Some(raw) = &check.growth else { return Ok(None) };
    let unshaped = RawGenerate::Count(0);
    let shapes =
        generate::shapes(&place.key("generate"), check.generate.as_ref().unwrap_or(&unshaped), params)?;
    let place = place.key("growth");
    let names: Vec<&str> = match &raw.of {
        Names::One(name) => vec![name],
        Names::Several(names) => names.iter().map(String::as_str).collect(),
    };
    if names.is_empty() {
        return Err(place.key("of").flaw("no param grows", "name one, like `of = \"xs\"`"));
    }
    for (index, name) in names.iter().enumerate() {
        let of = place.key("of");
        let Some(field) = shapes.shapes.get(*name) else {
            let known: Vec<_> = params.iter().map(|param| param.name.as_str()).collect();
            let message = format!("the check has no param `{name}`");
            return Err(of.index(index).flaw(message, suggest(name, &known, "params")));
        };
        if field.shape.arrangements().is_empty() {
            return Err(of.index(index).flaw(
                format!("`{name}` has no size that could grow"),
                "name a list, string, set, map, recursive type or positive integer that has no `one_of`",
            ));
        }
    }
    let at_most = bound(&place.key("at_most"), &raw.at_most)?;
    Ok(Some(Growth { at_most, inputs: GrowingInputs::new(params, &shapes, &names) }))
}

fn bound(place: &Place, text: &str) -> Result<Bound, SpecError> {
    let known = Bound::ALL.into_iter().find(|bound| bound.name() == text);
    known.ok_or_else(|| {
        let help = format!("the bounds are `{}`", Bound::ALL.map(Bound::name).join("`, `"));
        place.flaw(format!("`{text}` is not a bound"), help)
    })
}
