//! Finds each kata's answer among what one learner handed in, or says that it cannot.

mod claims;
mod draft;
mod modules;
mod naming;
mod upload;

use std::collections::{BTreeMap, BTreeSet};

use super::assignment::{Assignment, SetKata};
use super::download::Upload;
use super::fingerprint::digest;
use crate::course::{Entry, FileDiagnostic};
use crate::language_id::Language;
use crate::report::class::{Reason, Relevance, Ungraded};
use crate::source::Source;
use draft::Draft;
use naming::{Name, Naming};
use upload::Sorted;

const MOST_LISTED: usize = 100;
/// A whole repository has many files that have nothing to do with any kata.
const MOST_UNRELATED: usize = 10;

#[derive(Default)]
pub struct Submission<'a> {
    pub answers: Vec<Answer<'a>>,
    /// The katas whose answer may be in a file that could not be placed.
    pub unmatched: Vec<String>,
    pub ungraded: Vec<Ungraded>,
    /// How many further files were not graded.
    pub unlisted: usize,
    pub has_no_source: bool,
}

pub struct Answer<'a> {
    pub entry: &'a Entry,
    pub language: Language,
    /// Within the upload.
    pub file: String,
    /// Or why the file is refused.
    pub source: Result<Source, FileDiagnostic>,
    pub shape: Option<String>,
    /// Of everything that the result depends on.
    pub fingerprint: String,
}

impl<'a> Submission<'a> {
    /// Takes the uploads from the latest. For each kata, the first that has an answer counts.
    pub fn read(mut uploads: impl Iterator<Item = Upload>, assignment: &Assignment<'a>) -> Submission<'a> {
        let mut submission = Submission::default();
        let mut open: BTreeSet<_> =
            (0..assignment.katas.len()).filter(|at| assignment.katas[*at].is_chosen).collect();
        let mut has_work = false;
        while let Some(upload) = (!open.is_empty()).then(|| uploads.next()).flatten() {
            let Sorted { drafts, rest, has_starter } = upload::sort(&upload, assignment);
            has_work |= has_starter || !drafts.is_empty();
            let mut rivals = BTreeMap::<_, Vec<_>>::new();
            for draft in drafts.into_iter().filter(|draft| open.contains(&draft.claim.kata)) {
                rivals.entry((draft.claim.kata, draft.language)).or_default().push(draft);
            }
            for ((place, _), drafts) in rivals {
                open.remove(&place);
                submission.choose(&assignment.katas[place], drafts);
            }
            if rest.iter().any(|each| each.reason.may_hide_an_answer()) {
                let unanswered = std::mem::take(&mut open).into_iter();
                submission.unmatched.extend(unanswered.map(|place| assignment.katas[place].entry.id.clone()));
            }
            submission.ungraded.extend(rest);
        }
        submission.tidy(has_work);
        submission
    }

    fn choose(&mut self, kata: &SetKata<'a>, mut drafts: Vec<Draft>) {
        let uploads: Vec<_> = drafts.iter().map(|draft| (upload_name(draft), draft.version)).collect();
        let standing = |draft: &Draft| {
            let own = upload_name(draft);
            let is_latest = uploads.iter().all(|(name, version)| *name != own || *version <= draft.version);
            (is_latest, draft.claim.rank, draft.version)
        };
        drafts.sort_by_cached_key(|draft| std::cmp::Reverse(standing(draft)));
        let mut seen = BTreeSet::new();
        drafts.retain(|draft| seen.insert(content(draft)));
        let (best, others) =
            drafts.split_at(drafts.partition_point(|draft| standing(draft) == standing(&drafts[0])));
        let mut list = |drafts: &[Draft], reason: Reason| {
            let listed =
                drafts.iter().map(|draft| Ungraded { file: draft.file.to_owned(), reason: reason.clone() });
            self.ungraded.extend(listed);
        };
        let [draft] = best else {
            list(best, Reason::Rival(kata.entry.id.clone()));
            return self.unmatched.push(kata.entry.id.clone());
        };
        list(
            others,
            if Name::of(draft.file).is_in_solutions(&kata.entry.id) {
                Reason::Outranked
            } else {
                Reason::PassedOver(draft.file.to_owned())
            },
        );
        self.answers.push(Answer {
            entry: kata.entry,
            language: draft.language,
            file: draft.file.to_owned(),
            source: draft.source.clone(),
            shape: draft.claim.shape.clone(),
            fingerprint: kata.fingerprint_with(draft.file, &content(draft)),
        });
    }

    fn tidy(&mut self, has_work: bool) {
        // A README beside an answer is no news, but a PDF in place of one is.
        self.ungraded.retain(|each| match each.reason {
            Reason::NoSource => !has_work,
            Reason::Outranked | Reason::PassedOver(_) => {
                self.answers.iter().all(|answer| answer.file != each.file)
            }
            _ => true,
        });
        self.has_no_source = !has_work && self.unmatched.is_empty();
        self.ungraded.sort_by_key(|each| each.reason.relevance());
        let (all, mut unrelated) = (self.ungraded.len(), 0);
        self.ungraded.retain(|each| {
            unrelated += usize::from(each.reason.relevance() == Relevance::Unrelated);
            each.reason.relevance() != Relevance::Unrelated || unrelated <= MOST_UNRELATED
        });
        self.ungraded.truncate(MOST_LISTED);
        self.unlisted = all - self.ungraded.len();
    }
}

/// The same for a file and its later uploads. `None` for all that are named after the kata.
fn upload_name(draft: &Draft) -> Option<String> {
    let is_close = draft.claim.rank.naming == Naming::Close && draft.claim.rank.is_meant;
    (!is_close).then(|| Name::of(draft.file).first_stem().to_owned())
}

/// The same for two copies of one answer.
fn content(draft: &Draft) -> String {
    let of_modules = draft.modules().iter().flat_map(|module| [module.name.as_str(), &module.text]);
    match &draft.source {
        Ok(source) => digest([source.root()].into_iter().chain(of_modules)),
        Err(refusal) => refusal.message.clone(),
    }
}
