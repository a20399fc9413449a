//! Turns what a reference did on an input into what a solution must do.
//!
//! A generated case judges what its check's listed cases judge, and no more strictly.

use crate::course::{Case, Check, Text};
use crate::language::Run;
use crate::sandbox::Printed;
use crate::value::Value;

/// The case to run the reference on. It names the files to read afterwards, and says if the program may exit.
pub fn question(check: &Check, input: Vec<Value>) -> Case {
    let paths = check.cases.iter().flat_map(|case| case.expected_files.keys());
    let judges_exit_code = check.returns.is_none() && check.cases.iter().any(|case| case.exit_code.is_some());
    Case {
        input,
        exit_code: judges_exit_code.then_some(0),
        expected_files: paths.map(|path| (path.clone(), Text::Exact(String::new()))).collect(),
        generated: true,
        ..Case::default()
    }
}

/// The case with the expectations that the reference's run gives it.
pub fn answered(check: &Check, case: Case, run: Run) -> Case {
    let listed = |text: fn(&Case) -> Option<&Text>| check.cases.iter().filter_map(text).collect::<Vec<_>>();
    let stdout = if check.returns.is_none() && !check.cases.iter().any(Case::judges_effects) {
        Some(Text::Exact(run.printed.stdout))
    } else {
        in_listed_form(&listed(|case| case.stdout.as_ref()), run.printed.stdout)
    };
    let file = |(path, text): (String, String)| {
        let listed: Vec<_> = check.cases.iter().filter_map(|case| case.expected_files.get(&path)).collect();
        Some((path, in_listed_form(&listed, text)?))
    };
    Case {
        expected: run.value.filter(|_| check.accepts.is_empty()).into_iter().collect(),
        stdout,
        stderr: in_listed_form(&listed(|case| case.stderr.as_ref()), run.printed.stderr),
        exit_code: case.exit_code.and(u8::try_from(run.exit_code).ok()),
        expected_files: run.files.into_iter().filter_map(file).collect(),
        ..case
    }
}

/// A listed pattern that the text matches, or else the text itself, if any listed case spells one out.
fn in_listed_form(listed: &[&Text], actual: String) -> Option<Text> {
    if let Some(pattern) = listed.iter().find(|text| text.example().is_none() && text.matches(&actual)) {
        Some(Text::clone(pattern))
    } else if listed.iter().any(|text| matches!(text, Text::Words { .. })) {
        Some(Text::Words { words: actual })
    } else {
        listed.iter().any(|text| text.exact().is_some()).then_some(Text::Exact(actual))
    }
}

/// What the reference did, as far as the case that it answered tells.
pub fn run_behind(case: &Case) -> Run {
    let example = |text: Option<&Text>| text.and_then(Text::example).unwrap_or_default().to_owned();
    Run {
        value: case.expected.first().cloned(),
        printed: Printed { stdout: example(case.stdout.as_ref()), stderr: example(case.stderr.as_ref()) },
        exit_code: case.exit_code.unwrap_or_default().into(),
        files: case.expected_files.iter().map(|(path, text)| (path.clone(), example(Some(text)))).collect(),
        ruling: Some(Ok(())),
        ..Run::default()
    }
}
