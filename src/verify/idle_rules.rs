//! Finds the rules that can bind nothing, so that every solution keeps them or none can.

use super::finding::{Fault, Finding, Idleness};
use super::subject::Subject;
use crate::course::{COURSE_FILE, KATA_FILE, read_optional};
use crate::language::provided::StarterNames;
use crate::language::{Job, Kind, frontend};
use crate::language_id::Language;
use crate::rules::{Inspection, Rule};
use crate::text::nearest;

pub fn findings(subject: &Subject) -> Vec<Finding> {
    let mut findings = Vec::new();
    for rule in subject.rules() {
        let rule_text = rule.to_string();
        let words = match &rule.library_names()[..] {
            [] => vec![rule_text.as_str()],
            names => names.iter().map(|name| name.name()).collect(),
        };
        // A rule of the course's may be meant for another language, or for other katas.
        let is_own = words.iter().all(|word| position(&subject.kata_sources.kata.spec, word).is_some());
        let in_each = Language::ALL.map(|language| Subject { language, ..*subject });
        let bound: Vec<_> = in_each.iter().filter(|it| !is_own || it.rules().contains(&rule)).collect();
        let mut report = |word: &str, why: Idleness| {
            findings.push(located(subject, Fault::IdleRule { rule: rule_text.clone(), why }, word, is_own));
        };
        if is_own && !bound.iter().any(|it| rule.applies_to(it.language)) {
            report(words[0], Idleness::NotInLanguage(subject.language));
        } else if is_own && *rule == Rule::Inspected(Inspection::Signatures) && !has_signatures(subject) {
            report(words[0], Idleness::NoSignatures(subject.language));
        } else {
            for name in rule.library_names() {
                if let Some(why) = idleness_of_name(&bound, rule, name.name(), is_own) {
                    report(name.name(), why);
                }
            }
        }
    }
    findings
}

fn job<'a>(subject: &Subject<'a>) -> Job<'a> {
    subject.kata_sources.job(subject.language, Job::empty(subject.language).source)
}

fn has_signatures(subject: &Subject) -> bool {
    job(subject).starter.source.texts().any(|text| !frontend(subject.language).signatures(text).is_empty())
}

/// `bound` has the kata in each language that the rule holds in.
fn idleness_of_name(bound: &[&Subject], rule: &Rule, name: &str, is_own: bool) -> Option<Idleness> {
    let is_word = |name: &str| name.starts_with(char::is_alphabetic);
    let bare = name.strip_suffix('!').filter(|bare| is_word(bare)).unwrap_or(name);
    let known: Vec<_> = bound.iter().flat_map(|it| frontend(it.language).library_names()).collect();
    let starters: Vec<_> = bound.iter().map(|it| StarterNames::of(job(it))).collect();
    let is_task = starters.iter().any(|starter| starter.is_task(bare));
    let is_ready_made = starters.iter().any(|starter| starter.is_ready_made(bare));
    if known.contains(&bare) || is_ready_made || bound.iter().any(|it| may_supply(it, bare)) {
        return None;
    }
    let name = name.to_owned();
    if is_task {
        return (is_own && !rule.is_demand()).then_some(Idleness::LeftToWrite { name });
    }
    for job in bound.iter().map(|it| job(it)) {
        for text in job.starter.source.texts() {
            let types =
                job.frontend().declarations(text).into_iter().filter(|found| found.kind == Kind::Type);
            if types.flat_map(|found| found.type_names).any(|declared| declared == bare) {
                return Some(Idleness::OnlyAType { name });
            }
        }
    }
    let nearest = nearest(bare, known.into_iter().filter(|known| is_word(known) == is_word(bare)));
    Some(Idleness::UnknownName { name, nearest: nearest.map(str::to_owned) })
}

/// Whether the name may come from the course's given code, or from a library that is not listed.
fn may_supply(subject: &Subject, name: &str) -> bool {
    let (job, build) = (job(subject), &subject.kata_sources.kata.build);
    let is_in = |text: &str| job.frontend().mentioned(text).contains(name);
    build.names_libraries(subject.language) || job.given.iter().any(|file| is_in(&file.text))
}

fn located(subject: &Subject, fault: Fault, word: &str, is_own: bool) -> Finding {
    let kata = subject.kata_sources.kata;
    let file = if is_own { kata.folder.join(KATA_FILE) } else { kata.course_root.join(COURSE_FILE) };
    let text = read_optional(&file).ok().flatten().unwrap_or_default();
    let rules = text.find("rules").unwrap_or(0);
    match position(&text[rules..], word) {
        Some(start) => Finding::new(file, fault).at(&text, rules + start..rules + start + word.len()),
        None => Finding::new(file, fault),
    }
}

/// Where a spec first has the word as a whole.
fn position(spec: &str, word: &str) -> Option<usize> {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let mut starts = spec.match_indices(word).map(|(start, _)| start);
    starts
        .find(|start| !spec[..*start].ends_with(is_part) && !spec[start + word.len()..].starts_with(is_part))
}
