//! How a roster and a class matched up.

use crate::report::text::{count, plain_line, stack};

const GROUPS: &str = "If this is a group assignment, some of those did hand in: Canvas gives a group's file to one \
                      member, and does not say who the others are. Copy that member's grade to them.";

#[derive(Default)]
pub struct Pairing {
    /// The header of the column that got the grades.
    pub column: String,
    pub scaling: Scaling,
    /// These two count rows.
    pub paired: usize,
    pub filled: usize,
    /// The rows of those who handed in nothing.
    pub absent: Vec<String>,
    /// Whether the download names only one member of a group.
    pub may_have_groups: bool,
    /// The learners that have no row.
    pub unlisted: Vec<String>,
    pub doubts: Vec<Doubt>,
    /// The cells that held another number.
    pub replaced: Vec<Change>,
    /// The cells that were left alone, since they hold words.
    pub kept: Vec<Change>,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Scaling {
    ToMaximum,
    #[default]
    NoMaximum,
    /// As extra credit is.
    OutOfZero,
    /// The column's grades are letters or words, so it gets no number.
    Words,
}

/// A learner whose grade is left for the instructor to place.
pub struct Doubt {
    pub learner: String,
    pub cause: DoubtCause,
    pub rows: Vec<String>,
}

#[derive(Clone, Copy)]
pub enum DoubtCause {
    SeveralRows,
    SharedRow,
    /// The row has their number and not their name.
    OtherName,
}

pub struct Change {
    pub row: String,
    pub old: String,
    /// Empty if the grade is not final.
    pub new: String,
}

impl Pairing {
    pub(super) fn news(&self) -> String {
        let scale = match self.scaling {
            Scaling::ToMaximum => "scaled to its maximum",
            Scaling::NoMaximum => "as points, for it states no maximum",
            Scaling::OutOfZero => "as points, for it is out of 0, as extra credit is",
            Scaling::Words => "for its grades are words",
        };
        plain_line(&format!("Roster: {} in `{}`, {scale}.", count(self.filled, "grade"), self.column))
    }

    pub(super) fn cautions(&self) -> Vec<String> {
        let replaced = self.replaced.iter().map(|Change { row, old, new }| match new.as_str() {
            "" => format!("{row} had {old}, now empty until the score is final"),
            _ => format!("{row} had {old}, now {new}"),
        });
        let kept = self.kept.iter().map(|Change { row, old, new }| match new.as_str() {
            "" => format!("{row} keeps {old}"),
            _ => format!("{row} keeps {old}, and would get {new}"),
        });
        let mut cautions = vec![
            list("Grades replaced", replaced),
            list("Left as they were, for they hold no number", kept),
            list("In the roster, but handed in nothing", self.absent.iter().cloned()),
        ];
        if self.may_have_groups && !self.absent.is_empty() {
            cautions.push(GROUPS.to_owned());
        }
        cautions.push(list("Handed in, but not in the roster", self.unlisted.iter().cloned()));
        cautions.extend(self.doubts.iter().map(Doubt::in_words));
        if self.paired == 0 {
            cautions.push("No row of the roster fits any learner. Is it this assignment's?".to_owned());
        }
        if self.scaling == Scaling::Words {
            let help = "Export it graded in points, or fill it in from grades.csv.";
            cautions.push(format!(
                "`{}` is graded in letters or words, so it got no number. {help}",
                self.column
            ));
        }
        cautions.iter().filter(|text| !text.is_empty()).map(|text| plain_line(text)).collect()
    }

    pub(super) fn is_final(&self) -> bool {
        self.paired > 0 && self.doubts.is_empty() && self.scaling != Scaling::Words
    }
}

impl Doubt {
    fn in_words(&self) -> String {
        let doubt = match self.cause {
            DoubtCause::SeveralRows => format!("could be {}", self.rows.join(" or ")),
            DoubtCause::SharedRow => format!("is not the only one who fits the row {}", self.rows.join(", ")),
            DoubtCause::OtherName => format!("has the number of {}, but not the name", self.rows.join(", ")),
        };
        format!("Left for you to fill in: {} {doubt}.", self.learner)
    }
}

/// Nothing if there are no items.
fn list(heading: &str, items: impl Iterator<Item = String>) -> String {
    let items = stack(items, "; ");
    if items.is_empty() { items } else { format!("{heading}: {items}") }
}
