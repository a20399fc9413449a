//! Measures a Haskell call by what it allocates, and by its time where it allocates nothing.

use super::calls::spelling::{Style, spell};
use crate::course::Check;
use crate::growth::Measure::{self, AllocatedBytes, Nanoseconds};
use crate::language::growth::{CostlyOperation, Meter};
use crate::value::Type;

const OPERATIONS: &[CostlyOperation] = &[
    CostlyOperation {
        names: &["nub", "nubBy", "\\\\", "union", "intersect"],
        measures: &[AllocatedBytes, Nanoseconds],
        is_usual_suspect: true,
        cost: "compares each item with all the others",
        instead: "Put the items in a `Set`, or sort them first.",
    },
    CostlyOperation {
        names: &["!!"],
        measures: &[Nanoseconds],
        is_usual_suspect: true,
        cost: "walks the list from its start, every time",
        instead: "Take the items as they come, with a pattern, `zip` or a fold.",
    },
    CostlyOperation {
        names: &["++"],
        measures: &[AllocatedBytes],
        is_usual_suspect: true,
        cost: "walks its whole left side on every turn",
        instead: "Add at the front with `:`, and reverse once at the end if the order matters.",
    },
    CostlyOperation {
        names: &["elem", "notElem", "lookup", "elemIndex", "find"],
        measures: &[Nanoseconds],
        is_usual_suspect: false,
        cost: "searches the list item by item, every time",
        instead: "Keep the items in a `Set` or a `Map`.",
    },
    CostlyOperation {
        names: &["length", "last", "drop", "sum", "maximum", "minimum"],
        measures: &[AllocatedBytes, Nanoseconds],
        is_usual_suspect: false,
        cost: "walks the list again on every turn",
        instead: "Work it out once, or carry it along as an argument.",
    },
    CostlyOperation {
        names: &["init", "reverse", "take", "splitAt", "insert", "delete", "filter"],
        measures: &[AllocatedBytes],
        is_usual_suspect: false,
        cost: "builds the list anew on every turn",
        instead: "Work at the front of the list, or keep the items in a `Set` or a `Map`.",
    },
];

pub struct HaskellMeter;

impl Meter for HaskellMeter {
    fn measures(&self) -> &'static [Measure] {
        &[AllocatedBytes, Nanoseconds]
    }

    fn measuring(&self, check: &Check, call: &str, is_sublinear: bool) -> String {
        let meter = if is_sublinear { "meteredAlone" } else { "metered" };
        let shape = spell(check.returns.as_ref().unwrap_or(&Type::Tuple(Vec::new())), Style::Shape);
        // The call keeps its own lines, and so its layout.
        format!("Grader.Harness.{meter} @({shape}) (\\_ -> (\n{call}\n))")
    }

    fn costly_operations(&self) -> &'static [CostlyOperation] {
        OPERATIONS
    }
}
