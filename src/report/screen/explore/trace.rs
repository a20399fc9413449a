//! A trace: what was run, its tree, and how to read it.

use super::{PRINTED_LINES, Scene, rows};
use crate::explore::outcome::{BrokenHelper, StepKind, Trace};
use crate::language::trace::Branch;
use crate::report::failure::diff::shortened;
use crate::report::failure::words;
use crate::report::text::style::{CAUTION, FAINT, STRONG, paint};
use crate::report::text::{clip, excerpt, labelled, paths, plain_line, prose, stack};
use crate::value::Value;

const LABEL_WIDTH: usize = 10;

impl Scene<'_> {
    pub(super) fn trace(&self, trace: &Trace) -> String {
        let fault = trace.evaluation.fault.as_ref().map(|fault| self.fault(fault));
        let blocks = [self.heading(trace), rows::tree(self, trace), self.streams(trace)];
        stack(blocks.into_iter().chain(fault).chain([self.legend(trace)]), "\n\n")
    }

    fn heading(&self, trace: &Trace) -> String {
        let solution = format!("Tracing your {} solution, {}", self.solution.language, self.file());
        let helper = trace.broken_helper.as_ref().map(|BrokenHelper { name, caller }| match caller {
            Some(check) => format!(
                "The failing check `{check}` calls `{name}`, which fails its own cases. Mend `{name}` first: this is \
                 its failure."
            ),
            None => format!("This calls `{name}`, which fails its own cases. Mend `{name}` first."),
        });
        let case = trace
            .case
            .as_ref()
            .map(|case| format!("{}: {}", words::case_name(case), case.verdict.map_or("", words::verdict)));
        let lines = [
            Some(paint(FAINT, clip(&solution, self.width))),
            helper.map(|text| paint(CAUTION, prose(&text, self.width))),
            case.map(|name| paint(STRONG, clip(&plain_line(&name), self.width))),
        ];
        stack(lines.into_iter().flatten(), "\n")
    }

    pub(super) fn place(&self, Branch { file, line, .. }: &Branch) -> String {
        match self.solution.source_file(*file).0.filter(|_| !file.is_root()) {
            Some(path) => format!("{}:{line}", paths::shown(path)),
            None => format!("line {line}"),
        }
    }

    fn streams(&self, trace: &Trace) -> String {
        let room = self.width - LABEL_WIDTH;
        let case = trace.case.as_ref().and_then(|case| Some(&case.detail.as_ref()?.case));
        let text = |text: &String| shortened(&Value::String(text.clone()), self.solution.language, room);
        let stdout = &trace.evaluation.stdout;
        let expected =
            case.and_then(|case| case.stdout.as_ref()?.exact()).filter(|expected| *expected != stdout);
        let printed = if expected.is_some() { text(stdout) } else { excerpt(stdout, PRINTED_LINES, room) };
        let rows = [
            ("args", clip(&stack(case.iter().flat_map(|case| &case.args).map(text), " "), room)),
            ("stdin", case.and_then(|case| case.stdin.as_ref()).map(text).unwrap_or_default()),
            ("printed", printed),
            ("expected", expected.map(|it| text(&it.to_owned())).unwrap_or_default()),
            ("stderr", excerpt(&self.with_file(&trace.evaluation.stderr), PRINTED_LINES, room)),
        ];
        let rows = rows.into_iter().filter(|(_, body)| !body.is_empty());
        stack(rows.map(|(label, body)| labelled(FAINT, label, LABEL_WIDTH, &body)), "\n")
    }

    fn legend(&self, trace: &Trace) -> String {
        let is_blank =
            |value: &String| value.split(|c: char| !c.is_alphanumeric() && c != '_').any(|it| it == "_");
        let has_blank = trace.steps.iter().enumerate().any(|(index, step)| {
            let has_own = matches!(&step.kind, StepKind::Call { arguments, .. } if index > 0 && arguments.iter().any(is_blank));
            has_own || step.result.as_ref().is_some_and(is_blank)
        });
        let blank = if !self.solution.language.is_lazy() {
            "_ is a value that cannot be printed, such as a closure."
        } else if trace.evaluation.fault.is_some() {
            "_ is a value that had not been worked out when the run ended."
        } else {
            "_ is a value that was never needed, so it was never evaluated."
        };
        let culprit = "The marked call is wrong, though each recursive call that it makes is right. \
                       Look at the code that handles its arguments.";
        let remarks = [
            (trace.steps.iter().any(|step| step.is_culprit), culprit),
            (
                trace.fails_unseen,
                "Only hidden cases fail, and they are never traced. This is the first example.",
            ),
            (trace.is_partial, "There were too many calls to record, so only the earliest are here."),
            (has_blank, blank),
        ];
        stack(remarks.into_iter().filter(|(holds, _)| *holds).map(|(_, text)| prose(text, self.width)), "\n")
    }
}
