//! Errors of ownership and lifetimes: what happened, from rustc's labels, and why, from a repair that works.

mod borrows;
mod bounds;
mod clones;
mod closures;
mod designs;
mod gaps;
mod items;
mod lifetimes;
mod moves;
mod outliving;
mod owning;
mod probes;
mod reasons;
mod signature;
mod story;

use super::code::Code;
use crate::language::diagnosis::{Candidate, Proof};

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
    /// A closure may be called after what it borrows has ended.
    Captures,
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
            "E0373" => Objection::Captures,
            "E0106" | "E0521" | "E0621" | "lifetime" => Objection::Lifetime,
            _ => return None,
        })
    }
}

/// What can be said of an error of ownership.
pub struct Account {
    /// What happened, and as much of why as the code shows with no repair.
    pub translation: Candidate,
    /// The usual causes, each told after what happened.
    pub causes: Vec<Candidate>,
}

pub fn account(code: &Code) -> Option<Account> {
    if let Some(design) = designs::find(code) {
        // As a cause that needs no proof, it ends the search.
        return Some(Account { causes: vec![design.clone()], translation: design });
    }
    let reason = reasons::find(code).or_else(|| reasons::wide_borrow(code));
    let Some(story) = story::story(code) else {
        return Some(Account { translation: reason?, causes: Vec::new() });
    };
    let told = |cause: Candidate| Candidate { line: story.line, ..cause }.after(&story.message);
    let mut causes: Vec<_> = causes(code).into_iter().map(told).collect();
    // While any lifetime is missing rustc checks no borrows, so only a source with no error left shows anything.
    if code.context.complaint.shifts_easily && code.context.symptoms.errors().len() > 1 {
        causes.iter_mut().for_each(|cause| cause.proof = Proof::Helps);
    }
    Some(Account { translation: reason.map_or_else(|| story.clone(), told), causes })
}

fn causes(code: &Code) -> Vec<Candidate> {
    let groups = match Objection::of(&code.context.complaint.kind) {
        Some(Objection::Conflict) => vec![
            probes::of_conflict(code),
            probes::self_reference(code),
            lifetimes::too_long(code),
            bounds::one_lifetime_for_both(code),
            borrows::causes(code),
            owning::kept_values(code),
        ],
        Some(Objection::UseAfterMove) => vec![moves::after_move(code)],
        Some(Objection::MoveOut) => vec![moves::out_of_place(code)],
        Some(Objection::Outlives) => vec![
            moves::lent_beside(code),
            bounds::too_static(code),
            bounds::any_lifetime(code),
            lifetimes::too_long(code),
            lifetimes::too_short(code),
            bounds::one_lifetime_for_both(code),
            outliving::causes(code),
            owning::fields(code),
        ],
        Some(Objection::Lifetime) => vec![
            probes::self_reference(code),
            Vec::from_iter(clones::of_a_reference(code)),
            closures::result(code),
            bounds::too_static(code),
            lifetimes::too_short(code),
            lifetimes::too_long(code),
            bounds::one_lifetime_for_both(code),
            outliving::borrowed_parameter(code),
            owning::result(code),
            Vec::from_iter(owning::field_type(code)),
        ],
        Some(Objection::Captures) => {
            vec![Vec::from_iter(closures::moving(code)), bounds::too_static(code)]
        }
        None => Vec::new(),
    };
    groups.concat()
}
