//! Opens a course: its settings, and its katas in teaching order.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use indexmap::IndexMap;

use super::spec::{self, Settings};
use super::{
    COURSE_FILE, Compilers, FileDiagnostic, KATA_FILE, KATAS_FOLDER, Kata, SOLUTIONS_FOLDER, discover,
    read_text,
};
use crate::language_id::Language;
use crate::parallel::{cores, on_cores};
use crate::text::{fold_name, nearest};

#[derive(Clone, Debug)]
pub struct Course {
    /// Absolute.
    pub root: PathBuf,
    pub title: String,
    pub seed: u64,
    pub languages: Vec<Language>,
    pub partial_credit: bool,
    pub compilers: Compilers,
    /// In course order, with no id twice.
    pub entries: Vec<Entry>,
    /// Of every kata, even those that [`Course::open_only`] left out.
    pub ids: Vec<String>,
}

#[derive(Clone, Debug)]
pub struct Entry {
    pub id: String,
    pub topic: Option<String>,
    pub folder: PathBuf,
    pub kata: Result<Kata, Vec<FileDiagnostic>>,
}

impl Course {
    /// Opens the course in the given folder, or else in the current folder or the nearest above it.
    pub fn open(course_flag: Option<&Path>) -> Result<Course, FileDiagnostic> {
        Ok(Outline::read(course_flag)?.open(cores()))
    }

    /// Reads only the specs of the named katas.
    pub fn open_only(course_flag: Option<&Path>, ids: &[String]) -> Result<Course, FileDiagnostic> {
        Outline::read(course_flag)?.open_only(ids)
    }

    /// Whether the current folder is in a course, sound or not.
    pub fn is_near() -> bool {
        discover::root(None).is_ok()
    }

    pub fn find(&self, name: &str) -> Result<&Entry, FileDiagnostic> {
        let key = key_of(name);
        let found = self.entries.iter().find(|entry| fold_name(&entry.id) == key);
        found.ok_or_else(|| unknown_kata(&self.root, name, &self.ids))
    }

    /// Those whose specs are sound.
    pub fn katas(&self) -> impl Iterator<Item = &Kata> {
        self.entries.iter().filter_map(|entry| entry.kata.as_ref().ok())
    }

    /// The one that `--lang` names, or else all of the course's.
    pub fn chosen_languages(&self, language_flag: Option<Language>) -> Result<Vec<Language>, FileDiagnostic> {
        match language_flag {
            None => Ok(self.languages.clone()),
            Some(language) if self.languages.contains(&language) => Ok(vec![language]),
            Some(language) => Err(FileDiagnostic::new(
                self.root.join(COURSE_FILE),
                format!("the course is not in {language}"),
                "leave `--lang` out, or add the language to `languages`",
            )),
        }
    }

    /// For a command that found nothing to work on in these languages.
    pub fn no_katas(&self, languages: &[Language]) -> FileDiagnostic {
        let folder = self.root.join(KATAS_FOLDER);
        match languages {
            [language] if !self.entries.is_empty() => FileDiagnostic::new(
                folder,
                format!("no chosen kata is in {language}"),
                format!("give a check a `{}` call, or choose another language", language.id()),
            ),
            _ => FileDiagnostic::new(folder, "the course has no katas", "`grader new ID` writes one"),
        }
    }

    pub fn solutions_folder(&self) -> PathBuf {
        self.root.join(SOLUTIONS_FOLDER)
    }
}

/// A course's settings and the folders of its katas, before any spec is read.
pub struct Outline {
    root: PathBuf,
    settings: Settings,
    /// By folded id.
    folders: IndexMap<String, Vec<PathBuf>>,
}

impl Outline {
    pub fn read(course_flag: Option<&Path>) -> Result<Outline, FileDiagnostic> {
        let root = discover::root(course_flag)?;
        let settings = Settings::read(&root.join(COURSE_FILE))?;
        let mut folders = IndexMap::<String, Vec<PathBuf>>::new();
        for folder in discover::kata_folders(&root)? {
            folders.entry(fold_name(&name_of(&folder))).or_default().push(folder);
        }
        Ok(Outline { root, settings, folders })
    }

    pub fn open(&self, cores: usize) -> Course {
        let course = self.course(&Vec::from_iter(self.folders.values()), cores);
        Course { ids: course.entries.iter().map(|entry| entry.id.clone()).collect(), ..course }
    }

    pub fn open_only(&self, names: &[String]) -> Result<Course, FileDiagnostic> {
        if let Some(name) = names.iter().find(|name| !self.folders.contains_key(&key_of(name))) {
            return Err(unknown_kata(&self.root, name, &self.ids()));
        }
        let wanted: BTreeSet<_> = names.iter().map(|name| key_of(name)).collect();
        let chosen = self.folders.iter().filter(|(key, _)| wanted.contains(*key));
        Ok(self.course(&Vec::from_iter(chosen.map(|(_, folders)| folders)), cores()))
    }

    fn ids(&self) -> Vec<String> {
        self.folders.values().map(|folders| name_of(&folders[0])).collect()
    }

    fn course(&self, chosen: &[&Vec<PathBuf>], cores: usize) -> Course {
        let Outline { root, settings, .. } = self;
        let mut placed = on_cores(cores, chosen, |folders| read_entry(root, folders, settings));
        placed.sort_by(|(a, _), (b, _)| a.cmp(b));
        Course {
            title: settings.title.clone().unwrap_or_else(|| name_of(root)),
            root: root.clone(),
            seed: settings.seed,
            languages: settings.languages.clone(),
            partial_credit: settings.partial_credit,
            compilers: settings.compilers,
            entries: placed.into_iter().map(|(_, entry)| entry).collect(),
            ids: self.ids(),
        }
    }
}

/// Where a kata comes in the course. Ties go by path.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Place {
    listed_topic: usize,
    topic: Option<String>,
    order: i64,
}

/// `folders` all have the same id, so more than one is a fault.
fn read_entry(root: &Path, folders: &[PathBuf], settings: &Settings) -> (Place, Entry) {
    let folder = folders[0].clone();
    let id = name_of(&folder);
    let within = folder.strip_prefix(root.join(KATAS_FOLDER)).unwrap_or(&folder);
    let first = within.iter().next().map(|name| name.to_string_lossy().into_owned());
    let listed_topic =
        settings.topics.iter().position(|topic| Some(topic) == first.as_ref()).unwrap_or(usize::MAX);
    let topic = first.filter(|_| within.iter().count() > 1);
    let (order, kata) = match folders {
        [_] if let Some(file) = discover::misnamed_spec(&folder) => (
            None,
            Err(vec![FileDiagnostic::new(
                file,
                "a spec is not read under this name",
                "rename it to kata.toml",
            )]),
        ),
        [_] => spec::read_kata(&id, topic.as_deref(), &folder, settings),
        _ => (None, Err(folders[1..].iter().map(|twin| duplicate(root, &folder, twin)).collect())),
    };
    let place = Place { listed_topic, topic: topic.clone(), order: order.unwrap_or(i64::MAX) };
    (place, Entry { id, topic, folder, kata })
}

fn duplicate(root: &Path, first: &Path, twin: &Path) -> FileDiagnostic {
    let file = twin.join(KATA_FILE);
    let other = first.strip_prefix(root).unwrap_or(first).join(KATA_FILE);
    let topic =
        twin.parent().filter(|topic| Some(*topic) != first.parent() && *topic != root.join(KATAS_FOLDER));
    let free =
        topic.map_or_else(|| name_of(twin) + "-2", |topic| format!("{}-{}", name_of(topic), name_of(twin)));
    let problem = FileDiagnostic::new(
        &file,
        format!("duplicate kata id `{}`: {} has it too", name_of(twin), other.display()),
        format!("rename this folder to `{free}`, say; ids must differ in more than letter case, `-` and `_`"),
    );
    match read_text(&file) {
        Ok(text) => problem.at(&text, 0..text.len()),
        Err(_) => problem,
    }
}

fn unknown_kata(root: &Path, name: &str, ids: &[String]) -> FileDiagnostic {
    let help = match nearest(name, ids.iter().map(String::as_str)) {
        Some(id) => format!("did you mean `{id}`?"),
        None => "`grader list` shows the course's katas".to_owned(),
    };
    FileDiagnostic::new(root, format!("there is no kata `{name}`"), help)
}

/// A kata may be named by its folder's path, as a shell completes it.
fn key_of(name: &str) -> String {
    fold_name(&name_of(Path::new(name)))
}

fn name_of(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}
