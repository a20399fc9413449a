//! What `verify` found, for an instructor.

use indexmap::IndexSet;

use super::account::Account;
use super::problem::{described, obstacle};
use super::style::{BAD, CAUTION, GOOD, STRONG, paint, unpainted};
use super::text::{WIDTH, count, indent, plain_line, stack};
use super::{paths, words};
use crate::course::Problem;
use crate::grade::outcome::Obstacle;
use crate::language_id::Language;
use crate::verify::{Fault, Finding, Role, Severity, Verification};

/// The verifications come in course order. Ends in a line end.
pub fn verifications(all: &[Verification]) -> String {
    let katas: Vec<_> = all.chunk_by(|a, b| a.kata == b.kata).collect();
    let mut text = String::new();
    for kata in &katas {
        let details = indent(&details(kata), 2);
        let gap = if details.is_empty() { "\n" } else { "\n\n" };
        text += &(stack([heading(kata), details], "\n") + gap);
    }
    let missing = all.iter().filter(|one| one.is_skipped());
    let missing: IndexSet<_> =
        missing.filter_map(|one| Some(skipped(one.language, one.obstacle.as_ref()?))).collect();
    format!("{}\n\n{}{}\n", text.trim_end(), String::from_iter(missing), totals(&katas, all))
}

/// Ends in a line end.
pub fn skipped(language: Language, missing: &Obstacle) -> String {
    format!("{language} is not verified: {}\n", plain_line(&words::obstacle(missing)))
}

/// All that there is to say of one kata in one language, without paint.
pub fn verification(one: &Verification) -> String {
    let missing = one.obstacle.as_ref().filter(|_| one.is_skipped()).map(words::obstacle);
    unpainted(&stack([details(std::slice::from_ref(one))].into_iter().chain(missing), "\n\n"))
}

fn is_faulty(kata: &[Verification]) -> bool {
    kata.iter().any(|one| one.has(Severity::Error))
}

fn heading(kata: &[Verification]) -> String {
    let (style, tag) = match kata {
        _ if is_faulty(kata) => (BAD, "FAIL"),
        _ if kata.iter().any(Verification::is_undecided) => (CAUTION, "ERROR"),
        _ if kata.iter().all(Verification::is_skipped) => (CAUTION, "SKIP"),
        _ => (GOOD, "PASS"),
    };
    let language =
        |one: &Verification| format!("{}{}", one.language, if one.is_skipped() { " skipped" } else { "" });
    let languages = stack(kata.iter().map(language), ", ");
    format!("{} {} ({languages})", paint(style, tag), paint(STRONG, plain_line(&kata[0].kata)))
}

/// What several languages found is said once.
fn details(kata: &[Verification]) -> String {
    let findings = kata.iter().flat_map(|one| &one.findings).map(finding);
    let undecided = kata.iter().filter(|one| one.is_undecided()).filter_map(|one| one.obstacle.as_ref());
    let undecided = undecided.map(|cause: &Obstacle| obstacle(cause).trim_end().to_owned());
    stack(findings.chain(undecided).collect::<IndexSet<_>>(), "\n\n")
}

fn totals(katas: &[&[Verification]], all: &[Verification]) -> String {
    let faulty = katas.iter().filter(|kata| is_faulty(kata)).count();
    let sound = katas.iter().filter(|kata| kata.iter().all(Verification::is_sound)).count();
    let counts = [
        (GOOD, sound, "sound"),
        (BAD, faulty, "with faults"),
        (CAUTION, katas.len() - sound - faulty, "not fully verified"),
    ];
    let counts = counts.into_iter().filter(|(_, number, _)| *number > 0);
    let counts = stack(counts.map(|(style, number, word)| paint(style, format!("{number} {word}"))), ", ");
    let warnings = all.iter().flat_map(|one| &one.findings).filter(|one| one.severity() == Severity::Warning);
    let warnings = Some(warnings.count()).filter(|number| *number > 0).map(|number| count(number, "warning"));
    stack([format!("{}: {counts}", count(katas.len(), "kata"))].into_iter().chain(warnings), "; ") + "."
}

fn finding(finding: &Finding) -> String {
    let (style, label) = match finding.severity() {
        Severity::Warning => (CAUTION, "warning:"),
        Severity::Error => (BAD, "error:"),
    };
    let evidence = finding.evidence.as_deref().map(|result| Account::new(result).findings());
    stack([described(style, label, &problem(finding), WIDTH - 2)].into_iter().chain(evidence), "\n\n")
}

fn problem(finding: &Finding) -> Problem {
    let (message, help): (String, String) = match &finding.fault {
        Fault::BrokenSpec(problem) | Fault::Reported(problem) => return problem.clone(),
        Fault::NoTask => ("the kata has no task text".into(), "write the task in this file".into()),
        Fault::SeveralAnswers { check } => (
            format!(
                "the check `{check}` allows several answers with `any_of`, but its generated cases would accept \
                 only the reference's"
            ),
            "move `generate` to a check whose call returns something that all right answers share".into(),
        ),
        Fault::NoReference => (
            "the kata has no reference, so nothing shows that it can be solved".into(),
            "write a right answer in this file".into(),
        ),
        Fault::NoOwnReference(language) => (
            format!(
                "there is no {language} reference, so nothing shows that the {language} calls and rules can be met"
            ),
            "write a right answer in this file".into(),
        ),
        Fault::NoStarter(language) => (
            format!("there is no {language} starter, so learners begin without the signatures"),
            "copy the reference to this file, and take the answer out".into(),
        ),
        Fault::DoesNotCompile(role) => {
            let (name, help) = match role {
                Role::Reference => ("reference", "mend it, or the call in kata.toml that does not fit it"),
                Role::Starter => {
                    ("starter", "give it every signature that the calls need, with stubs for bodies")
                }
                Role::Mistake => ("mistake", "make it a whole solution, which is wrong only in its answers"),
            };
            (format!("the {name} does not compile"), help.into())
        }
        Fault::ReferenceFails => {
            let headline = finding.evidence.as_deref().map(|result| Account::new(result).headline());
            (
                format!("the reference does not pass: {}", headline.unwrap_or_default()),
                "mend it, or the case, rule or limit in kata.toml that it fails".into(),
            )
        }
        Fault::Disagrees(other) => (
            format!(
                "the references disagree on a generated input; what is expected comes from {}",
                paths::shown(other)
            ),
            "mend the wrong one; if both are right, bound the inputs with the table form of `generate`"
                .into(),
        ),
        Fault::StarterPasses => (
            "the starter already passes".into(),
            "take the answer out of it, or add a case or a rule that it fails".into(),
        ),
        Fault::NoFeedback => (
            "the mistake has no feedback".into(),
            "open the file with a comment that tells the learner what went wrong".into(),
        ),
        Fault::NotCaught => (
            "the mistake is not caught: it passes every case".into(),
            "add a case that it fails to kata.toml, or remove the file if its answers are right".into(),
        ),
        Fault::CaughtOnlyHidden => (
            "only hidden cases catch the mistake, so its feedback is never given".into(),
            "add a visible case that it fails".into(),
        ),
        Fault::NeverAnswers => (
            "the mistake returns no answer on any visible case, so its feedback is never given".into(),
            "add a case on which it returns".into(),
        ),
        Fault::BehavesLike(other) => (
            format!("the mistake behaves like {}, so neither one's feedback is given", paths::shown(other)),
            "add a case that tells them apart, or keep only one of them".into(),
        ),
    };
    Problem::new(&finding.file, message, help)
}
