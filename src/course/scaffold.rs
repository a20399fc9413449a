//! Writes a small working kata for an instructor to edit, and a course around it if there is none.

use std::path::{Path, PathBuf};

use super::write::{NewFiles, replace_file};
use super::{COURSE_FILE, Course, FileDiagnostic, KATA_FILE, KATAS_FOLDER, Kata, discover, spec, unreadable};
use crate::language_id::Language;
use crate::text::fold_name;

const LONGEST_NAME: usize = 64;

/// In a sheet's files, what follows this line is written once for each part.
const FOR_EACH_PART: &str = "EACH\n";

macro_rules! template {
    ($($name:literal),+) => {
        [$(($name, include_str!(concat!("template/", $name)), include_str!(concat!("template/sheet/", $name)))),+]
    };
}

/// Each file's name, its text in a plain kata, and its text in a sheet.
const TEMPLATE: [(&str, &str, &str); 8] = template!(
    "kata.toml",
    "README.md",
    "starter.rs",
    "starter.hs",
    "reference.rs",
    "reference.hs",
    "mistakes/adds-everything.rs",
    "mistakes/adds-everything.hs"
);

#[derive(Clone)]
pub struct Scaffold {
    pub id: String,
    pub folder: PathBuf,
    /// The grader.toml that was written, if a course was started.
    pub new_course: Option<PathBuf>,
}

impl Scaffold {
    /// The kata, once its spec is this text.
    pub fn reopen_with(&self, spec: &str, course_flag: Option<&Path>) -> Result<Kata, FileDiagnostic> {
        replace_file(&self.folder.join(KATA_FILE), spec.as_bytes())?;
        let course = Course::open_only(course_flag, std::slice::from_ref(&self.id))?;
        course.find(&self.id)?.kata.clone().map_err(|problems| problems[0].clone())
    }

    /// Removes what was written for the kata, and the folders that this leaves empty.
    pub fn take_back(&self) {
        let _ = std::fs::remove_dir_all(&self.folder);
        let made = self.folder.ancestors().skip(1).take_while(|it| !it.ends_with(KATAS_FOLDER));
        made.for_each(|topic| drop(std::fs::remove_dir(topic)));
    }
}

/// `name` is an id, after any topic folders: `folds/total`. With no `languages`, those of the course are used.
pub fn scaffold(
    course_flag: Option<&Path>,
    name: &str,
    languages: &[Language],
    parts: Option<u8>,
) -> Result<Scaffold, FileDiagnostic> {
    place_kata(course_flag, name, languages, |folder, id, languages| kata_files(folder, id, languages, parts))
}

/// `files` gets the kata's folder within the course, its id and its languages.
pub fn place_kata(
    course_flag: Option<&Path>,
    name: &str,
    languages: &[Language],
    files: impl FnOnce(&Path, &str, &[Language]) -> NewFiles,
) -> Result<Scaffold, FileDiagnostic> {
    let course =
        discover::root(course_flag).ok().map(|root| Course::open_only(Some(&root), &[])).transpose()?;
    let given = course_flag.unwrap_or(Path::new("."));
    let here = std::path::absolute(given).map_err(|error| unreadable(given, &error))?;
    let root = course.as_ref().map_or(&here, |course| &course.root);
    let (within, id) = place_of(name).ok_or_else(|| {
        let help = format!(
            "use up to {LONGEST_NAME} letters, digits, `-` and `_`, like `sum-three`; `folds/sum-three` adds a topic"
        );
        FileDiagnostic::new(root, format!("`{name}` cannot be a kata's id"), help)
    })?;
    let folder = root.join(&within);
    if let Some(taken) =
        course.iter().flat_map(|course| &course.ids).find(|other| fold_name(other) == fold_name(id))
    {
        return Err(FileDiagnostic::new(
            root,
            format!("the course already has a kata `{taken}`"),
            format!(
                "choose another id, such as `{}`",
                match within.iter().nth(1).filter(|_| within.iter().count() > 2) {
                    Some(topic) => format!("{}-{id}", topic.display()),
                    None => format!("{id}-2"),
                }
            ),
        ));
    }
    check_apart(root, &folder)?;
    let of_course = course.as_ref().map_or(&Language::ALL[..], |course| &course.languages);
    if let Some(language) = languages.iter().find(|language| !of_course.contains(language)) {
        let help = format!("add \"{}\" to its `languages`", language.id());
        return Err(FileDiagnostic::new(
            root.join(COURSE_FILE),
            format!("the course is not in {language}"),
            help,
        ));
    }
    let mut files = files(&within, id, if languages.is_empty() { of_course } else { languages });
    if course.is_none() {
        files.add(COURSE_FILE, format!("format = {}\n", spec::FORMAT));
    }
    files.write(root)?;
    Ok(Scaffold { id: id.to_owned(), folder, new_course: course.is_none().then(|| root.join(COURSE_FILE)) })
}

/// A folder is a topic or a kata, never both.
fn check_apart(root: &Path, folder: &Path) -> Result<(), FileDiagnostic> {
    for other in discover::kata_folders(root)? {
        if folder.starts_with(&other) {
            return Err(FileDiagnostic::new(
                other,
                "this is a kata, so it cannot be a topic",
                "choose another topic",
            ));
        }
        if other.starts_with(folder) {
            let help = "to add a kata to it, write `grader new TOPIC/ID`";
            return Err(FileDiagnostic::new(folder, "this is a topic, so it cannot be a kata", help));
        }
    }
    Ok(())
}

/// The kata's folder within the course, and its id.
fn place_of(name: &str) -> Option<(PathBuf, &str)> {
    let name = name.trim_end_matches('/');
    let parts: Vec<_> = name.strip_prefix("katas/").unwrap_or(name).split('/').collect();
    let well_formed = |part: &&str| {
        part.starts_with(char::is_alphanumeric)
            && part.chars().count() <= LONGEST_NAME
            && part.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_'))
    };
    let id = *parts.last()?;
    parts.iter().all(well_formed).then(|| ([KATAS_FOLDER].iter().chain(&parts).collect(), id))
}

pub fn title_of(id: &str) -> String {
    let mut letters = id.chars().map(|c| if matches!(c, '-' | '_') { ' ' } else { c });
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}

fn kata_files(folder: &Path, id: &str, languages: &[Language], parts: Option<u8>) -> NewFiles {
    let title = title_of(id);
    let left_out: Vec<_> =
        Language::ALL.into_iter().filter(|language| !languages.contains(language)).collect();
    let is_wanted =
        |line: &&str| !left_out.iter().any(|language| line.starts_with(&format!("{} = ", language.id())));
    let mut files = NewFiles::default();
    for (name, plain, sheet) in TEMPLATE {
        let text = parts.map_or(plain.to_owned(), |parts| repeated(sheet, parts));
        if Language::of_file(Path::new(name)).is_none_or(|language| languages.contains(&language)) {
            let text: String = text.split_inclusive('\n').filter(is_wanted).collect();
            files.add(folder.join(name), text.replace("TITLE", &title));
        }
    }
    files
}

fn repeated(template: &str, parts: u8) -> String {
    let (head, each) = template.split_once(FOR_EACH_PART).unwrap_or((template, ""));
    let text =
        (1..=parts).fold(head.to_owned(), |text, number| text + &each.replace("NUMBER", &number.to_string()));
    format!("{}\n", text.trim_end())
}
