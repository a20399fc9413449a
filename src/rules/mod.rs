//! The rule vocabulary, judged over language-neutral facts.

mod combine;
mod explain;
pub mod facts;
mod findings;
mod graph;
mod growth;
mod name;
mod parse;
mod reach;
mod rule;
#[cfg(test)]
mod tests;
mod violation;

pub use growth::{GrowthCause, GrowthLimit};
pub use parse::RuleError;
pub use rule::{Inspection, Rule};
pub use violation::{Violation, evasion};

use crate::language_id::Language;
use facts::Facts;
use graph::Graph;

/// Every place that breaks a rule, in the order of the rules and then of the source.
pub fn judge(rules: &[Rule], facts: &Facts, language: Language) -> Vec<Violation> {
    judge_each(rules, |_| facts, language, "the solution")
}

/// The same for the code that the calls reach. Doubt about that can meet a demand, and never breaks a ban.
pub fn judge_part(rules: &[Rule], facts: &Facts, language: Language) -> Vec<Violation> {
    let [possible, certain] =
        [Graph::possible(facts), Graph::certain(facts)].map(|graph| facts.within_reach(&graph));
    judge_each(rules, |rule| if rule.is_demand() { &possible } else { &certain }, language, "this part")
}

fn judge_each<'a>(
    rules: &[Rule],
    facts_for: impl Fn(&Rule) -> &'a Facts,
    language: Language,
    subject: &str,
) -> Vec<Violation> {
    let mut violations = Vec::new();
    for (index, rule) in rules.iter().enumerate() {
        if !rule.applies_to(language) || rules[..index].contains(rule) {
            continue;
        }
        let mut found = findings::of(rule, facts_for(rule), language);
        found.sort_by_key(|(position, _)| *position);
        found.dedup_by(|(a, finding), (b, _)| a == b && !matches!(finding, findings::Finding::Unused(_)));
        let worded = found
            .iter()
            .map(|(position, finding)| Violation::new(rule, language, *position, finding, subject));
        violations.extend(worded);
    }
    violations
}
