//! What a language supplies to measure the work of a call.

use crate::course::Check;
use crate::growth::Measure;
use crate::value::Type;

/// Writes calls that give integers about another call, in place of its result.
pub trait Meter: Sync {
    /// What a [`Meter::measuring`] call gives, in order.
    fn measures(&self) -> &'static [Measure];

    /// If `is_sublinear`, even one pass of the harness's over the input or the result would be too much.
    fn measuring(&self, check: &Check, call: &str, is_sublinear: bool) -> String;

    /// Gives a list for each of the measures: the root file's lines that were running at a few moments.
    /// `None` if the language cannot tell.
    fn sampling(&self, _call: &str) -> Option<String> {
        None
    }

    fn costly_operations(&self) -> &'static [CostlyOperation];
}

/// A library function that does more work than it looks.
pub struct CostlyOperation {
    pub names: &'static [&'static str],
    /// Those in which its work shows.
    pub measures: &'static [Measure],
    /// Whether it is the likely cause even outside a recursive function.
    pub is_usual_suspect: bool,
    /// Completes "`++` on line 4 ".
    pub cost: &'static str,
    pub instead: &'static str,
}

pub fn measuring_type() -> Type {
    Type::List(Box::new(Type::Int))
}

pub fn sampling_type() -> Type {
    Type::List(Box::new(measuring_type()))
}
