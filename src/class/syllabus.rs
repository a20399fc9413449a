//! What every submission is compared with, read once for the whole class.

use std::collections::BTreeMap;
use std::path::Path;

use super::fingerprint::{content, digest, of_kata};
use crate::course::{COURSE_FILE, Course, Entry};
use crate::grade::Materials;
use crate::language_id::Language;
use crate::text::fold_name;

pub struct Syllabus<'a> {
    pub course: &'a Course,
    /// In course order.
    pub katas: Vec<SetKata<'a>>,
    /// Indexes into `katas`, by folded id.
    places: BTreeMap<String, usize>,
}

pub struct SetKata<'a> {
    pub entry: &'a Entry,
    pub fingerprint: String,
    /// `None` if the kata is broken.
    materials: Option<Materials<'a>>,
}

impl<'a> Syllabus<'a> {
    pub fn read(course: &'a Course) -> Syllabus<'a> {
        let settings = content(&course.root.join(COURSE_FILE));
        let katas = course.entries.iter().map(|entry| SetKata {
            entry,
            fingerprint: of_kata(&settings, entry),
            materials: entry.kata.as_ref().ok().and_then(|kata| Materials::read(kata).ok()),
        });
        let places = course.entries.iter().enumerate().map(|(place, entry)| (fold_name(&entry.id), place));
        Syllabus { course, katas: katas.collect(), places: places.collect() }
    }

    pub fn fingerprint(&self) -> String {
        digest(self.katas.iter().map(|kata| &kata.fingerprint))
    }

    /// The place of the kata that a file answers, and its language, if the kata is set in that.
    pub fn answered_by(&self, file: &Path) -> Option<(usize, Language)> {
        let language = Language::of_file(file).filter(|language| self.course.languages.contains(language))?;
        let place = *self.places.get(&fold_name(&file.file_stem()?.to_string_lossy()))?;
        let kata = self.katas[place].entry.kata.as_ref();
        kata.map_or(true, |kata| kata.tracks.contains_key(&language)).then_some((place, language))
    }
}

impl SetKata<'_> {
    pub fn is_starter(&self, language: Language, source: &str) -> bool {
        self.materials.as_ref().is_some_and(|materials| materials.is_starter(language, source))
    }
}
