//! Every bundled reference and mistake gives the same result traced as untraced.

use std::fs;
use std::path::Path;

use super::Explorer;
use crate::course::{Course, Kata};
use crate::grade::outcome::CaseResult;
use crate::grade::{Grader, KataSources, Settings};
use crate::language::Session;
use crate::language_id::Language;
use crate::parallel::{in_parallel, isolated};

/// Enough for an example, and little for a mistake that hangs on it.
const TIME_MS: u64 = 500;

/// On the kata's first example. Tells whether any call was recorded.
fn trace_example(explorer: &Explorer) -> Result<bool, String> {
    let mut checks = explorer.kata_sources.kata.checks.iter();
    let check = checks.find(|check| check.calls.contains_key(&explorer.language)).unwrap();
    let case = check.cases.iter().find(|case| !case.hidden).unwrap();
    let detail = explorer.run_untraced(check, case, TIME_MS).map_err(|_| "it does not compile")?;
    let result = CaseResult {
        check: check.name.clone(),
        origin: crate::course::Origin::Listed(1),
        verdict: None,
        hidden: false,
        detail: None,
    };
    let trace = explorer.trace_case(check, &result, &detail).map_err(|setback| format!("{setback:?}"))?;
    Ok(trace.steps.len() > 1 || trace.steps[0].own_call().is_some())
}

fn trace_the_bundled_course(language: Language) {
    let course = Course::open(Some(Path::new(env!("CARGO_MANIFEST_DIR")))).unwrap();
    let (grader, session) =
        (Grader::new(Settings { use_cache: false, ..Settings::of(&course) }), Session::default());
    let files = |kata: &Kata| {
        let mistakes = fs::read_dir(kata.folder.join("mistakes")).into_iter().flatten().flatten();
        let all = mistakes.map(|entry| entry.path()).chain([kata.reference(language)]);
        all.filter(|file| Language::of_file(file) == Some(language) && file.exists()).collect::<Vec<_>>()
    };
    let all: Vec<_> =
        course.katas().flat_map(|kata| files(kata).into_iter().map(move |file| (kata, file))).collect();
    let outcomes = in_parallel(&all, |(kata, file)| {
        let kata_sources = KataSources::read(kata).unwrap();
        let source = kata_sources.like_reference(language, &fs::read_to_string(file).unwrap());
        let toolchain = grader.toolchain(language).unwrap();
        let explorer = Explorer {
            grader: &grader,
            kata_sources: &kata_sources,
            toolchain,
            language,
            source: &source,
            runnable: &source,
            session: &session,
        };
        isolated(|| trace_example(&explorer)).flatten().map_err(|why| format!("{}: {why}", file.display()))
    });
    let failures: Vec<_> = outcomes.iter().filter_map(|outcome| outcome.as_ref().err()).collect();
    assert!(failures.is_empty(), "{failures:#?}");
    // A few answers are constants, such as an endless list, and make no call.
    let with_calls = outcomes.iter().filter(|outcome| **outcome == Ok(true)).count();
    assert!(all.len() > 200 && with_calls * 100 > all.len() * 90, "{with_calls} of {}", all.len());
}

#[test]
fn every_bundled_rust_answer_behaves_the_same_when_traced() {
    trace_the_bundled_course(Language::Rust);
}

#[test_with::executable(ghc)]
#[test]
fn every_bundled_haskell_answer_behaves_the_same_when_traced() {
    trace_the_bundled_course(Language::Haskell);
}
