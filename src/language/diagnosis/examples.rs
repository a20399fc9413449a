//! Tests a table of rules on the examples that its rows carry, in two batches for the compiler.

use super::rules::{RepairRule, RepairRules};
use super::{Candidate, Proof, Runs, Stage, Symptoms};
use crate::cache::Cache;
use crate::course::Versions;
use crate::language::{BuildError, CompilerMessage, Fault, Job, Session, Toolchain, find_toolchain};
use crate::language_id::Language;
use crate::source::{FileId, Source};

struct Compiler {
    toolchain: Box<dyn Toolchain>,
    job: Job<'static>,
    session: Session,
}

/// Each example must lead to its own rule, ahead of any other with the same edit, and that edit must help.
pub fn assert_each_rule_fires(language: Language, table: &RepairRules) {
    let toolchain = find_toolchain(language, Versions::default(), &Cache::default()).ok().unwrap();
    let compiler = Compiler { toolchain, job: Job::empty(language), session: Session::default() };
    let examples: Vec<_> =
        table.rules.values().map(|rule| Source::single(format!("{}\n", rule.example))).collect();
    let mut faults = Vec::new();
    let (mut repaired, mut claims) = (Vec::new(), Vec::new());
    for (((key, rule), source), errors) in table.rules.iter().zip(&examples).zip(compiler.errors(&examples)) {
        let before = compiler.symptoms(rule, source, errors);
        let own = compiler.candidates_of(key, rule, source, &before);
        match own.last() {
            None => faults
                .push(format!("{key} is not reached: {:?}", before.first_error().map(|it| &it.complaint))),
            Some(note) if note.proof == Proof::Evident => faults.extend(unfounded(key, rule, &before)),
            Some(_) => {
                let start = repaired.len();
                repaired.extend(own.into_iter().map(|it| Source::single(it.edits.apply(source.root()))));
                claims.push((key, before, start..repaired.len()));
            }
        }
    }
    let results = compiler.errors(&repaired);
    for (key, before, copies) in claims {
        let helps = |errors: &Vec<CompilerMessage>| {
            errors.is_empty() || Symptoms::Rejected(errors.clone()).is_past(&before)
        };
        if !results[copies.clone()].iter().any(helps) {
            faults.push(format!("{key} repairs nothing: {:?}", &repaired[copies]));
        }
    }
    assert!(faults.is_empty(), "{} of {} rules:\n{}", faults.len(), examples.len(), faults.join("\n\n"));
}

/// A note with no repair behind it may quote only the learner's code, and the compiler.
fn unfounded(key: &str, rule: &RepairRule, before: &Symptoms) -> Option<String> {
    let mut quotes = rule.message.split('`').skip(1).step_by(2).filter(|quote| !quote.contains('{'));
    let is_said = |quote: &str| before.errors().iter().any(|error| error.complaint.says(quote));
    let is_missed = |quote: &str| rule.message.contains(&format!("has no `{quote}`"));
    let stray = quotes.find(|quote| !rule.example.contains(quote) && !is_said(quote) && !is_missed(quote))?;
    Some(format!("{key} mentions `{stray}`, which is not in the code"))
}

impl Compiler {
    fn errors(&self, sources: &[Source]) -> Vec<Vec<CompilerMessage>> {
        let texts: Vec<_> = sources.iter().map(|source| source.root().to_owned()).collect();
        self.toolchain.screen(self.job, FileId::ROOT, &texts, &self.session).ok().unwrap()
    }

    fn symptoms(&self, rule: &RepairRule, source: &Source, errors: Vec<CompilerMessage>) -> Symptoms {
        // A screening may tell no more of a syntax error than its line, and gives no warnings.
        let is_vague = errors.iter().any(|it| it.complaint.stage == Stage::Syntax && it.summary.is_empty());
        let mut warnings = Vec::new();
        if is_vague || rule.when.warning.is_some() {
            match self.toolchain.build(Job { source, ..self.job }, &self.session) {
                Ok(built) => warnings = built.warnings,
                Err(BuildError::Failed(_, messages)) => return Symptoms::rejected(messages),
                Err(_) => panic!("cannot build {source:?}"),
            }
        }
        if !errors.is_empty() {
            return Symptoms::Rejected(errors);
        }
        let fault = rule.example_fails.as_deref().map(|message| match message {
            "endless" => Fault::Time { limit_ms: 1, waiting: false },
            _ => Fault::Panic {
                message: message.to_owned(),
                file: FileId::ROOT,
                line: Some(1 + rule.example.matches("import ").count()),
            },
        });
        Symptoms::Built(Runs { faults: Vec::from_iter(fault), warnings, passed: 0, total: 1 })
    }

    /// Those of one rule that the search would come to.
    fn candidates_of(
        &self,
        key: &str,
        rule: &RepairRule,
        source: &Source,
        symptoms: &Symptoms,
    ) -> Vec<Candidate> {
        let mut reached: Vec<Candidate> = Vec::new();
        // Where a rule asks about the kata, the example stands for the kata's code too.
        let of_kata = rule.when.circumstance.map(|_| source.root());
        let job = Job { source, model: of_kata, support: of_kata, ..self.job };
        for candidate in self.toolchain.candidates(&job, FileId::ROOT, symptoms) {
            let ends_search = candidate.proof == Proof::Evident;
            if !reached.iter().any(|it| it.edits == candidate.edits && it.proof == candidate.proof) {
                reached.push(candidate);
            }
            if ends_search {
                break;
            }
        }
        reached.retain(|candidate| candidate.key == key);
        reached
    }
}
