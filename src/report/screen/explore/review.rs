//! A review: the answer beside the reference, and the linter's advice.

use textwrap::core::display_width;

use super::Scene;
use crate::explore::outcome::Review;
use crate::language::lint::{Lint, Linting, NoLints};
use crate::report::failure::explanation::Explanation;
use crate::report::failure::{growth, words};
use crate::report::text::style::{ADVICE, FAINT, GOOD, STRONG, paint};
use crate::report::text::{
    broken, clip, excerpt, indent, labelled, paths, plain_line, plain_text, prose, stack,
};
use crate::source::FileId;

const DIVIDER: &str = " │ ";
const SUGGESTED_LINES: usize = 12;

impl Scene<'_> {
    pub(super) fn review(&self, review: &Review) -> String {
        let heading =
            format!("{} {}", paint(GOOD, "PASS"), paint(STRONG, plain_line(&words::name(self.solution))));
        let code = match &review.reference {
            None => "This course has no reference to compare with.".to_owned(),
            Some((_, text)) if text.split_whitespace().eq(review.answer.split_whitespace()) => {
                "Your answer is the same as the reference.".to_owned()
            }
            Some((file, text)) => self.compared([
                ("Yours", self.file(), safe_code(&review.answer)),
                ("The reference", plain_line(&paths::shown(file)), safe_code(text)),
            ]),
        };
        // Advice is short, and the code may fill the screen.
        let growth =
            review.growth.as_ref().map(|found| growth::remark(found, self.width)).unwrap_or_default();
        stack([heading, growth, self.advice(&review.linting), code], "\n\n")
    }

    /// Side by side if no line would have to be cut, and else one above the other.
    fn compared(&self, sides: [(&str, String, String); 2]) -> String {
        let widths = sides
            .each_ref()
            .map(|(name, _, code)| code.lines().chain([*name]).map(display_width).max().unwrap_or(0));
        if widths[0] + display_width(DIVIDER) + widths[1] > self.width {
            let whole = |(name, file, code): (&str, String, String)| {
                let file = paint(FAINT, clip(&file, self.width.saturating_sub(name.len() + 2)));
                format!("{}  {file}\n{}", paint(STRONG, name), indent(&broken(&code, self.width - 2), 2))
            };
            return stack(sides.map(whole), "\n\n");
        }
        let [left, right] = sides.map(|(name, _, code)| {
            [paint(STRONG, name)].into_iter().chain(code.lines().map(String::from)).collect::<Vec<_>>()
        });
        let row = |index: usize| {
            let [left, right] = [&left, &right].map(|lines| lines.get(index).map_or("", String::as_str));
            let gap = " ".repeat(widths[0].saturating_sub(display_width(left)));
            format!("{left}{gap}{}{right}", if right.is_empty() { DIVIDER.trim_end() } else { DIVIDER })
        };
        stack((0..left.len().max(right.len())).map(row), "\n")
    }

    fn advice(&self, Linting { linter, found }: &Linting) -> String {
        match found {
            Err(NoLints::NotInstalled(install)) => {
                format!("For advice on style, install {linter}: {}", paint(ADVICE, install))
            }
            Err(NoLints::Failed(reason)) => {
                prose(&format!("There is no advice from {linter}: {reason}."), self.width)
            }
            Ok(lints) if lints.is_empty() => {
                format!("There is no advice from {linter} that suits this kata.")
            }
            Ok(lints) => {
                let lints = stack(lints.iter().map(|lint| self.lint(lint)), "\n\n");
                format!("{}\n{}", paint(STRONG, format!("Advice from {linter}")), indent(&lints, 2))
            }
        }
    }

    fn lint(&self, lint: &Lint) -> String {
        let room = self.width - 2;
        let suggestion = lint.replacement.as_ref().map(|code| match code.trim() {
            "" => "remove it".to_owned(),
            _ => excerpt(&broken(&safe_code(code), room - 5), SUGGESTED_LINES, room - 5),
        });
        let lead = prose(&format!("line {}: {}", lint.line, lint.message), room);
        let quote = Explanation::new(self.solution).quote(FileId::ROOT, lint.line, None, room);
        stack(
            [lead, quote].into_iter().chain(suggestion.map(|code| labelled(ADVICE, "try:", 5, &code))),
            "\n",
        )
    }
}

fn safe_code(code: &str) -> String {
    plain_text(&code.trim_end().replace("\r\n", "\n").replace('\t', "    "))
}
