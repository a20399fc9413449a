//! Finds the names in `forbid` and `uses` that no library has.

use super::finding::{Fault, Finding};
use super::reach::words;
use super::subject::Subject;
use crate::course::{COURSE_FILE, KATA_FILE, read_optional};
use crate::language::frontend;
use crate::language_id::Language;
use crate::text::nearest;

pub fn findings(subject: &Subject) -> Vec<Finding> {
    let kata = subject.kata_sources.kata;
    let mut findings = Vec::new();
    for rule in subject.rules() {
        // A rule of the course's may be meant for a language that this kata is not set in.
        let is_own = rule.library_names().iter().all(|name| position(&kata.spec, name.name()).is_some());
        let binds = |language: &Language| {
            !is_own || Subject { language: *language, ..*subject }.rules().contains(&rule)
        };
        let languages: Vec<_> = Language::ALL.into_iter().filter(binds).collect();
        let known = || languages.iter().flat_map(|language| frontend(*language).library_names());
        for name in rule.library_names() {
            let bare = name.name().strip_suffix('!').filter(|bare| words(bare).count() == 1);
            let bare = bare.unwrap_or(name.name());
            if known().any(|known| known == bare)
                || languages.iter().any(|one| may_supply(subject, *one, bare))
            {
                continue;
            }
            let is_word = |name: &str| name.starts_with(char::is_alphabetic);
            let nearest =
                nearest(bare, known().filter(|known| is_word(known) == is_word(bare))).map(str::to_owned);
            let fault = Fault::UnknownName { name: name.to_string(), rule: rule.to_string(), nearest };
            findings.push(located(subject, fault, name.name(), is_own));
        }
    }
    findings
}

/// Whether the name may come from the course's own code, or from a library that is not listed.
fn may_supply(subject: &Subject, language: Language, name: &str) -> bool {
    let (sources, build) = (subject.kata_sources.sources(language), &subject.kata_sources.kata.build);
    let mut code = sources.support.iter().chain(sources.given.iter().map(|file| &file.text));
    build.names_libraries(language) || code.any(|source| position(source, name).is_some())
}

fn located(subject: &Subject, fault: Fault, name: &str, is_own: bool) -> Finding {
    let kata = subject.kata_sources.kata;
    let settings = kata.folder.ancestors().map(|folder| folder.join(COURSE_FILE)).find(|file| file.exists());
    let file = settings.filter(|_| !is_own).unwrap_or_else(|| kata.folder.join(KATA_FILE));
    let text = read_optional(&file).ok().flatten().unwrap_or_default();
    let rules = ["forbid", "uses"].iter().filter_map(|word| text.find(word)).min().unwrap_or(0);
    match position(&text[rules..], name) {
        Some(start) => Finding::new(file, fault).at(&text, rules + start..rules + start + name.len()),
        None => Finding::new(file, fault),
    }
}

/// Where the name first stands as a whole word.
fn position(text: &str, name: &str) -> Option<usize> {
    let is_part = |c: char| c.is_alphanumeric() || c == '_';
    let mut starts = text.match_indices(name).map(|(start, _)| start);
    starts
        .find(|start| !text[..*start].ends_with(is_part) && !text[start + name.len()..].starts_with(is_part))
}
