//! Writes the code that takes a check's params from a request.

use super::declared::{OwnTypes, shape};
use super::spelling::Openness;
use crate::course::Check;
use crate::language::Job;
use crate::language::names::Names;
use crate::language::rust::syntax::Syntax;
use crate::value::{Type, Width};

/// The expression that gives a param of this type.
pub fn taken(own: &OwnTypes, kind: &Type, openness: Openness) -> String {
    let inner = |kind| taken(own, kind, openness);
    match kind {
        Type::Function(arguments, result) => {
            let both = |kind| format!("{}, {}", shape(kind), own.spell(kind, openness));
            let types: Vec<_> = [&**result].into_iter().chain(arguments).map(both).collect();
            format!("::grader_harness::function{}::<{}>(__input)", arguments.len(), types.join(", "))
        }
        Type::List(item) if item.has_function() => {
            format!("::grader_harness::list_of(__input, |__input| {})", inner(item))
        }
        Type::Tuple(fields) if kind.has_function() => {
            format!("({})", fields.iter().map(inner).collect::<Vec<_>>().join(", "))
        }
        _ if kind.declared().is_empty() && !(openness.integers && kind.has_integer()) => {
            format!("<{} as ::grader_harness::Param>::take(__input)", own.spell(kind, openness))
        }
        _ => format!(
            "<{} as ::grader_harness::Built<{}>>::build(__input)",
            own.spell(kind, openness),
            shape(kind)
        ),
    }
}

/// Whether the call names a function that the starter gives no signature, and whose own names a width.
pub fn takes_learners_width(job: &Job, check: &Check, call: &str) -> bool {
    let Some(starter) = job.starter.if_any().filter(|_| check.param_tuple().has_integer()) else {
        return false;
    };
    let given: Names =
        starter.texts().flat_map(|text| Syntax::of(text).signatures()).map(|(name, _)| name).collect();
    let unsigned = &Syntax::of(call).mentioned() - &given;
    job.source.texts().map(Syntax::of).any(|syntax| {
        let mut widths = syntax.aliases();
        widths.extend(
            Width::ALL.iter().filter(|width| **width != Width::I64).map(|width| width.name().to_owned()),
        );
        let names_a_width = |signature: &str| !Syntax::of(signature).mentioned().is_disjoint(&widths);
        syntax
            .signatures()
            .iter()
            .any(|(name, signature)| unsigned.contains(name) && names_a_width(signature))
    })
}
