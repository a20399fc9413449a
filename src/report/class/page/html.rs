//! The pieces that several parts of the page are made of.

use maud::{Markup, Render, html};

use crate::report::class::failure::Failure;
use crate::report::text::plain_text;

/// Text of a learner's or an instructor's, with what would be invisible spelt out.
pub struct Safe<'a>(pub &'a str);

impl Render for Safe<'_> {
    fn render_to(&self, page: &mut String) {
        plain_text(self.0).render_to(page);
    }
}

/// The script finds a panel by the first number in its id.
pub fn learner_id(row: usize) -> String {
    format!("learner-{}", row + 1)
}

pub fn cell_id(row: usize, kata: usize) -> String {
    format!("cell-{}-{}", row + 1, kata + 1)
}

/// Each failure of a sheet has a panel of its own, which goes by its index. Any other kata has only the cell's.
pub fn failure_id(row: usize, kata: usize, index_in_sheet: Option<usize>) -> String {
    let cell = cell_id(row, kata);
    index_in_sheet.map_or(cell.clone(), |index| format!("{cell}-{}", index + 1))
}

/// Nothing if no visible case fails.
pub fn cases(failure: &Failure) -> Markup {
    html! {
        @if !failure.cases.is_empty() {
            table.cases {
                tr { th { "Call" } th { "Expected" } th { "Actual" } }
                @for case in &failure.cases {
                    tr { td { (Safe(&case.input)) } td.wanted { (Safe(&case.expected)) } td.got { (Safe(&case.actual)) } }
                }
            }
        }
    }
}
