//! Settles whose method or operator each site means, with the compiler's help where there is any.

mod calls;
mod demangled;
mod instances;
mod ir;

use super::files::Files;
use super::items::{Member, Owner};
use super::library;
use super::scopes::Meaning;
use super::walk::{Form, Site, Walked};
use crate::rules::facts::{Construct, ConstructKind, Facts, LibraryUse, Reference, Subject, Unanalysable};
use calls::{Evidence, Paired};

pub fn resolve(subject: &Subject, files: &Files, walked: &mut Walked) -> Result<(), Unanalysable> {
    let instances = subject.compiler_dump.map(|dump| instances::find(dump, subject, files, walked));
    if instances.as_ref().is_some_and(Vec::is_empty) {
        let reason = "none of the solution's functions is in the LLVM IR that rustc wrote".to_owned();
        return Err(Unanalysable::gap(None, reason));
    }
    let Paired { references, evidence, run } = calls::pair(walked, instances.as_deref().unwrap_or_default());
    walked.facts.run = instances.map(|_| run);
    let mut found = Facts { references, ..Facts::default() };
    for (site, evidence) in walked.sites.iter().zip(evidence) {
        settle(site, evidence, walked, &mut found);
    }
    walked.facts.references.extend(found.references);
    walked.facts.library_uses.extend(found.library_uses);
    walked.facts.constructs.extend(found.constructs);
    Ok(())
}

impl Walked {
    fn members_named(&self, name: &str) -> impl Iterator<Item = &Member> {
        self.members.iter().filter(move |member| self.facts.definitions[member.definition].name == name)
    }
}

/// Whether a method of this name could be what a site runs.
fn may_run(site: &Site, method: &str) -> bool {
    if site.form != Form::Operator {
        return site.name == method;
    }
    library::operator_method(&site.name) == Some(method)
        || matches!(
            (site.name.as_str(), method),
            ("-", "neg")
                | ("!=", "ne")
                | ("<", "lt")
                | ("<=", "le")
                | (">", "gt")
                | (">=", "ge")
                | ("[]", "index" | "index_mut")
        )
}

fn settle(site: &Site, evidence: Evidence, walked: &Walked, found: &mut Facts) {
    let could_be = |member: &&Member| {
        may_run(site, &walked.facts.definitions[member.definition].name)
            && !matches!(
                (&site.qualifier, &member.owner),
                (Some(Meaning::Library(_)), Owner::InherentImpl(_))
            )
    };
    let namesakes: Vec<_> = walked.members.iter().filter(could_be).collect();
    let is_library = !evidence.homes.is_empty()
        // These become plain instructions instead of calls.
        || (evidence.compiled && (site.form == Form::Operator || (site.form, site.name.as_str()) == (Form::Call, "len")));
    if evidence.runs_own_code {
        return;
    }
    let is_settled = is_library || (evidence.compiled && site.within == walked.harness);
    for member in namesakes.iter().filter(|member| !is_settled || !member.is_function) {
        let certain = site.same_method == Some(member.definition);
        let (from, to) = (site.within, member.definition);
        found.references.push(Reference {
            from,
            to,
            position: site.position,
            tail_call: site.tail_call,
            certain,
        });
    }
    if site.is_learners
        && site.qualifier != Some(Meaning::Trait)
        && (is_library || site.same_method.is_none())
    {
        library_use(site, evidence, is_library || namesakes.is_empty(), found);
    }
}

fn library_use(site: &Site, evidence: Evidence, certain: bool, found: &mut Facts) {
    let (within, position, name) = (Some(site.within), site.position, site.name.as_str());
    let mut homes = evidence.homes;
    if let Some(Meaning::Library(path)) = &site.qualifier {
        homes.extend(path.last().cloned());
    }
    if homes.is_empty() && evidence.compiled && name == "len" {
        homes.push("slice".to_owned());
    }
    let kind = match name {
        _ if library::PARTIAL.contains(&name) => Some(ConstructKind::PartialFunction),
        _ if library::INDEXING.contains(&name) => Some(ConstructKind::Indexing),
        _ => None,
    };
    let construct =
        kind.filter(|_| certain).map(|kind| Construct { kind, spelling: name.to_owned(), within, position });
    found.constructs.extend(construct);
    for name in [name].into_iter().chain(library::operator_spelt(name)) {
        found.library_uses.push(LibraryUse {
            name: name.to_owned(),
            homes: homes.clone(),
            within,
            position,
            certain,
        });
    }
}
