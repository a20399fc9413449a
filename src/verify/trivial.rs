//! Finds functions whose cases a constant would pass, or an input handed back.

use std::collections::BTreeSet;

use petgraph::unionfind::UnionFind;

use super::finding::{Fault, Finding};
use super::reach::{functions_called, words};
use super::subject::Subject;
use crate::course::{Case, Check};
use crate::grade::outcome::GradeError;
use crate::rules::Rule;
use crate::value::{Type, Value};

pub fn findings(subject: &Subject) -> Result<Vec<Finding>, GradeError> {
    let kata = subject.kata_sources.kata;
    let suite = subject.grader.suite(subject.kata_sources, subject.language)?;
    let called = functions_called(subject)?;
    let rules = subject.rules();
    let mut findings = Vec::new();
    let groups = sharing_functions(&called);
    for group in &groups {
        let trials = suite.trials.iter().filter(|trial| group.contains(&trial.check));
        let cases: Vec<_> = trials.map(|trial| (&kata.checks[trial.check], &trial.case)).collect();
        let call = |index: &usize| kata.checks[*index].calls[&subject.language].as_str();
        let is_direct =
            group.iter().all(|index| gives_result_of(call(index), &called[*index], &kata.checks[*index]));
        let Some((first, _)) = cases.first() else { continue };
        let takes_input = cases.iter().any(|(_, case)| has_input(case))
            || group.iter().any(|index| is_direct && words(call(index)).count() > 1);
        // A law has one answer by design, and so has a task whose point is how the answer is made.
        let is_by_design = (!is_direct && (cases.len() > 1 || first.returns == Some(Type::Bool)))
            || (cases.iter().any(|(_, case)| case.generated) && rules.iter().copied().any(is_demand));
        // Beside other functions, one run of a program or one open answer is taken for an illustration.
        let is_illustration = groups.len() > 1
            && !kata.is_sheet
            && matches!(cases[..], [(check, case)] if check.returns.is_none() || case.expected.len() > 1);
        if takes_input && !is_by_design && !is_illustration {
            let fault = constant(&cases).or_else(|| handed_back(&cases));
            findings.extend(fault.map(|fault| Finding::at_check(kata, group[0], fault)));
        }
    }
    Ok(findings)
}

/// Groups of checks. A function that is pinned down by one check cannot be trivial in another.
fn sharing_functions(called: &[BTreeSet<&str>]) -> Vec<Vec<usize>> {
    let mut groups = UnionFind::new(called.len());
    for (later, functions) in called.iter().enumerate() {
        for earlier in (0..later).filter(|earlier| !called[*earlier].is_disjoint(functions)) {
            groups.union(earlier, later);
        }
    }
    let mut checks: Vec<_> = (0..called.len()).filter(|check| !called[*check].is_empty()).collect();
    checks.sort_by_key(|check| groups.find(*check));
    checks.chunk_by(|a, b| groups.equiv(*a, *b)).map(<[_]>::to_vec).collect()
}

/// Whether the call's result is that of one of the functions, rather than something worked out from it.
fn gives_result_of(call: &str, functions: &BTreeSet<&str>, check: &Check) -> bool {
    let mut depth = 0_usize;
    let is_outside = |c: &char| {
        depth = (depth + usize::from("([{".contains(*c))).saturating_sub(usize::from(")]}".contains(*c)));
        depth == 0
    };
    let outside: String = call.chars().filter(is_outside).collect();
    let outside = outside.split("::<").next().unwrap_or_default();
    words(outside).next().is_some_and(|first| functions.contains(first))
        && !outside.contains(|c| "=<>+-*/%&|$`!;".contains(c))
        && !(outside.contains('.') && check.returns == Some(Type::Bool))
}

fn has_input(case: &Case) -> bool {
    !case.input.is_empty()
        || case.stdin.is_some()
        || !case.args.is_empty()
        || !case.files.is_empty()
        || case.dialogue.is_some()
}

fn is_demand(rule: &Rule) -> bool {
    matches!(
        rule,
        Rule::Uses(_)
            | Rule::UsesRecursion
            | Rule::UsesListComprehension
            | Rule::UsesDoNotation
            | Rule::UsesPatternMatching
    )
}

fn constant(cases: &[(&Check, &Case)]) -> Option<Fault> {
    let (check, first) = cases[0];
    let printed: BTreeSet<_> = cases.iter().filter_map(|(_, case)| case.stdout.as_ref()).collect();
    let is_always_right = |answer| cases.iter().all(|(check, case)| accepts(check, case, answer));
    let effects = |case: &Case| {
        (case.dialogue.clone(), case.stderr.clone(), case.exit_code, case.expected_files.clone())
    };
    let has_one_effect = cases.iter().all(|(_, case)| effects(case) == effects(first));
    let has_one_result =
        cases.iter().all(|(check, _)| check.returns.is_none()) || first.expected.iter().any(is_always_right);
    (printed.len() <= 1
        && has_one_effect
        && has_one_result
        && cases.iter().all(|(_, case)| case.panics.is_none()))
    .then(|| Fault::ConstantPasses { check: check.name.clone() })
}

fn handed_back(cases: &[(&Check, &Case)]) -> Option<Fault> {
    let (check, _) = cases[0];
    let is_always_right = |place: usize| {
        cases.iter().all(|(check, case)| {
            check.params.get(place).map(|param| &param.kind) == check.returns.as_ref()
                && case.stdout.as_ref().is_none_or(|text| text.matches(""))
                && case.input.get(place).is_some_and(|input| accepts(check, case, input))
        })
    };
    let place = (0..check.params.len()).find(|place| is_always_right(*place))?;
    Some(Fault::InputPasses { check: check.name.clone(), param: check.params[place].name.clone() })
}

fn accepts(check: &Check, case: &Case, answer: &Value) -> bool {
    case.expected.iter().any(|expected| check.comparison.accepts(expected, answer))
}
