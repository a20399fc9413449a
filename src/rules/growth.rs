//! Work that grows too fast, as a violation.

use super::Violation;
use crate::growth::{Bound, Evidence};
use crate::source::Position;

const RULE: &str = "growth";
const GENERAL_ADVICE: &str =
    "Look for work that is done again for each item, and do it once or keep its result.";

/// What the work was held to.
#[derive(Clone, Copy, PartialEq)]
pub enum GrowthLimit {
    Bound(Bound),
    Reference,
}

pub enum GrowthCause {
    Operation {
        name: String,
        cost: &'static str,
        instead: &'static str,
    },
    /// A function whose calls to itself multiply.
    RepeatedCalls {
        name: String,
    },
    BusiestLine,
    Unknown,
}

impl Violation {
    pub fn of_growth(limit: GrowthLimit, evidence: Evidence, at: Position, cause: GrowthCause) -> Violation {
        let (line, of) = (at.line, evidence.of.join("` and `"));
        let finding = match limit {
            GrowthLimit::Bound(bound) => {
                format!("the work grows faster than {bound}, where n is the size of `{of}`")
            }
            GrowthLimit::Reference => format!("the work grows faster with `{of}` than the reference's does"),
        };
        let (reason, help) = match cause {
            GrowthCause::Operation { name, cost, instead } => {
                (format!(": `{name}` on line {line} {cost}"), instead)
            }
            GrowthCause::RepeatedCalls { name } => (
                format!(": `{name}` calls itself more than once, so the calls multiply"),
                "Keep each result that is needed again, or build the answer up from the smallest case.",
            ),
            GrowthCause::BusiestLine => (format!(": line {line} does the most of it"), GENERAL_ADVICE),
            GrowthCause::Unknown => (String::new(), GENERAL_ADVICE),
        };
        Violation { growth: Some(evidence), ..Violation::at(RULE, at, finding + &reason, help) }
    }
}
