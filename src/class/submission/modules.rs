//! Reads a file of an upload together with the modules that it reaches there.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::naming::Name;
use crate::class::download::{Content, Upload};
use crate::course::{FileDiagnostic, GivenFile};
use crate::language::frontend;
use crate::language::modules::{Files, with_modules};
use crate::language_id::Language;
use crate::source::{Module, Source};
use crate::text::fold_name;

/// Each file of an upload may be a root, so one module may be read many times over.
const MOST_READ_MB: usize = 64;

/// The source files of one upload.
pub struct UploadedSources<'u> {
    /// By language, and by the folded stem that they were first uploaded under.
    files: BTreeMap<(Language, String), Vec<Uploaded<'u>>>,
    kata_ids: Vec<String>,
    bytes_read: Cell<usize>,
}

#[derive(Clone, Copy)]
struct Uploaded<'u> {
    path: &'u Path,
    text: &'u Result<String, FileDiagnostic>,
    version: u64,
}

/// Why it cannot be told what a solution consists of. That is never held against the learner.
pub struct Unclear(pub String);

/// The reading of one solution.
struct Reader<'a, 'u> {
    sources: &'a UploadedSources<'u>,
    language: Language,
    root: &'a Path,
    unclear: RefCell<Option<Unclear>>,
}

impl<'u> UploadedSources<'u> {
    pub fn of(upload: &'u Upload, kata_ids: &[&str]) -> UploadedSources<'u> {
        let mut files = BTreeMap::<_, Vec<_>>::new();
        for (file, version) in upload {
            if let Content::Source(language, text) = &file.content {
                let uploaded = Uploaded { path: file.path.as_ref(), text, version: *version };
                files.entry((*language, stem_key(&file.path))).or_default().push(uploaded);
            }
        }
        let kata_ids = kata_ids.iter().map(|id| fold_name(id)).collect();
        UploadedSources { files, kata_ids, bytes_read: Cell::new(0) }
    }

    /// The inner error is one that the learner's own `grader check` would give too.
    pub fn load(
        &self,
        language: Language,
        root: &str,
        text: &str,
        given: &[GivenFile],
    ) -> Result<Result<Source, FileDiagnostic>, Unclear> {
        let reader = Reader { sources: self, language, root: root.as_ref(), unclear: RefCell::new(None) };
        let source = with_modules(language, reader.root, text.to_owned(), given, &reader);
        let as_uploaded = |module: &Module| {
            let file = reader.find(&module.file).map_or(module.file.as_path(), |found| found.path);
            Module { file: file.to_owned(), ..module.clone() }
        };
        let source = source
            .map(|source| Source::new(text.to_owned(), source.modules().iter().map(as_uploaded).collect()));
        reader.unclear.into_inner().map_or(Ok(source), Err)
    }
}

impl<'u> Reader<'_, 'u> {
    fn named_like(&self, file: &str) -> impl Iterator<Item = Uploaded<'u>> {
        let files = self.sources.files.get(&(self.language, stem_key(file)));
        files.into_iter().flatten().copied().filter(|file| file.path != self.root)
    }

    /// A platform may have added `-1` to the name, or dropped the folders of `Data/Queue.hs`.
    fn find(&self, wanted: &Path) -> Option<Uploaded<'u>> {
        let is_it = |file: &Uploaded| {
            let source_folder = |text| frontend(self.language).source_folder(wanted, text);
            file.path.parent() == wanted.parent()
                || file.text.as_deref().is_ok_and(|text| file.path.parent() == Some(&source_folder(text)))
        };
        let files: Vec<_> = self.named_like(&wanted.to_string_lossy()).filter(is_it).collect();
        let standing = |file: &Uploaded| (file.version, file.path == wanted);
        let best = files.iter().copied().max_by_key(standing)?;
        if files.iter().any(|other| standing(other) == standing(&best) && other.text != best.text) {
            let message = format!("more than one file could be its module {}", wanted.display());
            self.unclear.replace(Some(Unclear(message)));
        }
        Some(best)
    }
}

impl Files for Reader<'_, '_> {
    fn read(&self, file: &Path) -> Result<Option<String>, FileDiagnostic> {
        let Some(found) = self.find(file) else { return Ok(None) };
        let bytes_read = &self.sources.bytes_read;
        bytes_read.set(bytes_read.get() + found.text.as_ref().map_or(0, String::len));
        if bytes_read.get() > MOST_READ_MB << 20 {
            self.unclear.replace(Some(Unclear(format!(
                "the upload's modules are past the limit of {MOST_READ_MB} MB"
            ))));
            return Ok(None);
        }
        found.text.clone().map(Some)
    }

    /// Of several, the one that shares the most folders with the root.
    fn answer_named(&self, module: &str) -> Option<PathBuf> {
        let shared = |file: &Uploaded| file.path.iter().zip(self.root).take_while(|(a, b)| a == b).count();
        let is_kata = self.sources.kata_ids.contains(&fold_name(module));
        Some(self.named_like(module).filter(|_| is_kata).max_by_key(shared)?.path.to_owned())
    }
}

fn stem_key(path: &str) -> String {
    fold_name(Name::of(path).first_stem())
}
