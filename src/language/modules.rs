//! Reads a solution of several files: its root, and every module of the author's that it reaches.

use std::path::{Component, Path, PathBuf};

use super::frontend;
use crate::course::{FileDiagnostic, GivenFile, read_optional};
use crate::language_id::Language;
use crate::source::{FileId, Module, Source};

const MOST_MODULES: usize = 200;

/// A module that a file asks for, which may as well be a library's.
pub struct ModuleRequest {
    /// Its name, if a given module or the answer to another kata could go by it.
    pub module: Option<String>,
    /// The files that it may be in, as [`Module::name`]s.
    pub candidates: Vec<String>,
}

/// The files of one author.
pub trait Files {
    /// `None` if there is no such file.
    fn read(&self, file: &Path) -> Result<Option<String>, FileDiagnostic>;

    /// The author's answer to the kata that a module is named after.
    fn answer_named(&self, _module: &str) -> Option<PathBuf> {
        None
    }
}

/// A folder on disk. No path and no link leads out of it.
pub struct OwnFolder<'a> {
    pub folder: &'a Path,
    pub answer_named: &'a dyn Fn(&str) -> Option<PathBuf>,
}

impl Files for OwnFolder<'_> {
    fn read(&self, file: &Path) -> Result<Option<String>, FileDiagnostic> {
        let Some(real) = file.is_file().then(|| file.canonicalize().ok()).flatten() else { return Ok(None) };
        let folder = if self.folder.as_os_str().is_empty() { Path::new(".") } else { self.folder };
        if !folder.canonicalize().is_ok_and(|folder| real.starts_with(folder)) {
            let message = format!("the module {} is a link that leads out of your folder", name_of(file));
            return Err(FileDiagnostic::new(file, message, "put the file itself there"));
        }
        read_optional(file)
    }

    fn answer_named(&self, module: &str) -> Option<PathBuf> {
        (self.answer_named)(module)
    }
}

/// `text` is that of the `root` file. A module that is not found is left for the compiler to report.
pub fn with_modules(
    language: Language,
    root: &Path,
    text: String,
    given: &[GivenFile],
    files: &dyn Files,
) -> Result<Source, FileDiagnostic> {
    let frontend = frontend(language);
    let beside = root.parent().unwrap_or(Path::new(""));
    let mut folders = vec![root.with_extension(""), frontend.source_folder(root, &text), beside.to_owned()];
    folders.dedup();
    let mut source = Source::single(text);
    let mut next = FileId::ROOT;
    while next.0 <= source.modules().len() {
        let name = source.module(next).map(|module| module.name.as_str());
        for request in frontend.module_requests(source.text(next), name) {
            let is_given = given.iter().any(|file| Some(file.module(language)) == request.module);
            if is_given || request.candidates.iter().any(|name| source.find_module(name).is_some()) {
                continue;
            }
            if let Some(path) = request.candidates.iter().find(|name| !stays_inside(name)) {
                let message = format!("the module path `{path}` leads out of the solution's folder");
                return Err(FileDiagnostic::new(root, message, "move the module beside the solution"));
            }
            let Some(module) = find(&request, &mut folders, root, files)? else { continue };
            if source.modules().len() == MOST_MODULES {
                let message = format!("the solution has more than {MOST_MODULES} modules");
                return Err(FileDiagnostic::new(root, message, "put the code in fewer files"));
            }
            source.add(module);
        }
        next.0 += 1;
    }
    Ok(source)
}

/// The answer to another kata brings its own folders, for the modules that it reaches in turn.
fn find(
    request: &ModuleRequest,
    folders: &mut Vec<PathBuf>,
    root: &Path,
    files: &dyn Files,
) -> Result<Option<Module>, FileDiagnostic> {
    let read = |name: &str, file: PathBuf| -> Result<Option<Module>, FileDiagnostic> {
        // Literate Haskell has become plain text by now.
        let name = name.strip_suffix(".lhs").map_or(name.to_owned(), |stem| format!("{stem}.hs"));
        let text = if file == root { None } else { files.read(&file)? };
        Ok(text.map(|text| Module { name, file, text }))
    };
    for folder in folders.iter() {
        for name in &request.candidates {
            if let Some(module) = read(name, folder.join(name))? {
                return Ok(Some(module));
            }
        }
    }
    let Some(answer) = request.module.as_deref().and_then(|module| files.answer_named(module)) else {
        return Ok(None);
    };
    folders.push(answer.with_extension(""));
    read(&request.candidates[0], answer)
}

/// Whether a module of this name lies inside the folder that it is joined to.
pub fn stays_inside(name: &str) -> bool {
    !name.contains('\\') && Path::new(name).components().all(|step| matches!(step, Component::Normal(_)))
}

fn name_of(file: &Path) -> String {
    file.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
