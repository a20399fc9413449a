//! One finding of `verify`, with its cure.

use crate::course::FileDiagnostic;
use crate::report::failure::explanation::Explanation;
use crate::report::failure::problem::described;
use crate::report::text::style::{BAD, CAUTION};
use crate::report::text::{WIDTH, clip, indent, paths, plain_line, stack};
use crate::verify::{Fault, Finding, Idleness, Role, Severity};

const LONGEST_QUOTED_CODE: usize = 50;

pub fn finding(finding: &Finding) -> String {
    let (style, label) = match finding.severity() {
        Severity::Warning => (CAUTION, "warning:"),
        Severity::Error => (BAD, "error:"),
    };
    let evidence = finding.evidence.as_deref().map(|result| Explanation::new(result).findings());
    // Never wrapped, so that it can be pasted.
    let case = match &finding.fault {
        Fault::Gap(gap) => indent(&plain_line(&format!("{},", gap.case)), 4),
        _ => String::new(),
    };
    let text = stack([described(style, label, &problem(finding), WIDTH - 2), case], "\n");
    stack([text].into_iter().chain(evidence), "\n\n")
}

fn problem(finding: &Finding) -> FileDiagnostic {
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
                Role::Starter => (
                    "starter",
                    "give it every signature that the calls need, with stubs for bodies; if that is the learner's \
                     task, put `starter_compiles = false` at the top of kata.toml",
                ),
                Role::Mistake => ("mistake", "make it a whole solution, which is wrong only in its answers"),
            };
            (format!("the {name} does not compile"), help.into())
        }
        Fault::ReferenceFails => {
            let headline = finding.evidence.as_deref().map(|result| Explanation::new(result).headline());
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
        Fault::UndeclaredPackage(said) => (
            said.clone(),
            "list it in `packages` under [haskell], so that a machine without it says so".into(),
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
        Fault::ConstantPasses { check } => (
            format!("a constant would pass the check `{check}`: all of its cases have the same answer"),
            "add cases with other answers, or `generate = 100`".into(),
        ),
        Fault::InputPasses { check, param } => (
            format!("handing the input `{param}` back unchanged would pass the check `{check}`"),
            "add a case whose answer differs from its input, or `generate = 100`".into(),
        ),
        Fault::IdleRule { rule, why } => idle_rule(rule, why),
        Fault::GeneratedWithoutStdin { check } => (
            format!("the listed cases of the check `{check}` have `stdin`, but its generated ones get none"),
            "make the input a param, and name it in `stdin_from`".into(),
        ),
        Fault::NearLimit { language, limit, allowed } => (
            format!(
                "the {language} reference comes near the limit `{} = {allowed}`: it needs more than half, so a \
                 right answer could fail",
                limit.key()
            ),
            "raise the limit under [limits], or make the largest case smaller".into(),
        ),
        Fault::TimeTooShort { time_ms } => (
            format!(
                "any answer comes near the limit `time_ms = {time_ms}`, so a busy machine could fail a right one"
            ),
            "allow 100 ms or more; to refuse slow answers, give them a larger input".into(),
        ),
        Fault::GrowthOutOfReach { check, largest } => (
            format!("the check `{check}` can be run only up to n = {largest}, so `growth` may let slow answers pass"),
            "see that the reference answers large inputs without a crash or an overflow, and that `generate` and \
             `requires` allow enough different items"
                .into(),
        ),
        Fault::Gap(gap) => (
            format!(
                "a wrong mutant passes every case: the reference {}",
                change(&gap.original, &gap.replacement)
            ),
            format!("add this to the `cases` of the check `{}`:", gap.check),
        ),
        Fault::Survivor { original, replacement } => (
            format!(
                "a possibly equivalent mutant survives every test: the reference {}",
                change(original, replacement)
            ),
            "add a test that it fails, unless it means the same as the reference".into(),
        ),
    };
    let part = finding.part.as_ref().map(|part| format!("in the part `{part}`, ")).unwrap_or_default();
    FileDiagnostic {
        snippet: finding.snippet.clone(),
        ..FileDiagnostic::new(&finding.file, part + &message, help)
    }
}

fn idle_rule(rule: &str, why: &Idleness) -> (String, String) {
    match why {
        Idleness::UnknownName { name, nearest } => (
            format!("no library of the kata's languages has `{name}`, which the rule `{rule}` names"),
            nearest
                .as_ref()
                .map_or("correct it or remove it".into(), |meant| format!("did you mean `{meant}`?")),
        ),
        Idleness::LeftToWrite { name } => (
            format!(
                "the rule `{rule}` bans nothing by `{name}`: the learner writes it, and no library has one"
            ),
            "name a library's function, or one that the starter has ready-made".into(),
        ),
        Idleness::OnlyAType { name } => (
            format!("the rule `{rule}` binds nothing by `{name}`, which is a type and no constructor"),
            "name the type's constructors".into(),
        ),
        Idleness::NotInLanguage(language) => (
            format!("the rule `{rule}` binds nothing, since every {language} solution keeps it"),
            "remove it, or give it to the language that it is for".into(),
        ),
        Idleness::NoSignatures(language) => (
            format!("the rule `{rule}` binds nothing, since no {language} starter has a signature"),
            "give the starter the signatures to keep".into(),
        ),
    }
}

fn change(original: &str, replacement: &str) -> String {
    let quoted = |code: &str| clip(&Vec::from_iter(code.split_whitespace()).join(" "), LONGEST_QUOTED_CODE);
    match replacement {
        "" => format!("without `{}`", quoted(original)),
        _ => format!("with `{}` in place of `{}`", quoted(replacement), quoted(original)),
    }
}
