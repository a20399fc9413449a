//! Errors of ownership and lifetimes: what happened, from rustc's labels, and why, from a repair that works.

mod borrows;
mod lifetimes;
mod moves;
mod outliving;
mod story;

use super::code::Code;
use crate::language::diagnosis::Candidate;

pub use story::story;

/// What rustc objects to.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Objection {
    /// A value is used in a way that a live borrow of it rules out.
    Conflict,
    UseAfterMove,
    /// A value is moved out of a place that may not be left empty.
    MoveOut,
    /// A borrow is needed after its value has ended.
    Outlives,
    /// A signature promises too little of how long a reference lives.
    Lifetime,
}

impl Objection {
    fn of(kind: &str) -> Option<Objection> {
        Some(match kind {
            "E0499" | "E0500" | "E0501" | "E0502" | "E0503" | "E0505" | "E0506" => Objection::Conflict,
            "E0382" => Objection::UseAfterMove,
            "E0507" | "E0508" | "E0509" => Objection::MoveOut,
            "E0515" | "E0597" | "E0716" => Objection::Outlives,
            "E0106" | "E0521" | "E0621" | "lifetime" => Objection::Lifetime,
            _ => return None,
        })
    }
}

/// The usual causes, each told after the `story`.
pub fn causes(code: &Code, story: &Candidate) -> Vec<Candidate> {
    let found = match Objection::of(&code.context.complaint.kind) {
        Some(Objection::Conflict) => [lifetimes::too_long(code), borrows::causes(code)].concat(),
        Some(Objection::UseAfterMove) => moves::after_move(code),
        Some(Objection::MoveOut) => moves::out_of_place(code),
        Some(Objection::Outlives) => {
            [lifetimes::too_long(code), lifetimes::too_short(code), outliving::causes(code)].concat()
        }
        Some(Objection::Lifetime) => {
            [lifetimes::too_short(code), lifetimes::too_long(code), outliving::owned_result(code)].concat()
        }
        None => Vec::new(),
    };
    found.into_iter().map(|cause| Candidate { line: story.line, ..cause }.after(&story.message)).collect()
}
