//! Turns the katas and files on a command line into tasks.

use std::path::{Path, PathBuf};

use anyhow::bail;

use super::place::folder_of_modules;
use crate::course::{Course, FileDiagnostic, Outline, Solutions};
use crate::grade::only_answers;
use crate::grade::{Task, saved_at, tasks};
use crate::language_id::Language;
use crate::text::fold_name;

#[derive(clap::Args, Default)]
pub struct Choice {
    /// Katas or solution files [default: every kata]
    #[arg(value_name = "KATA|FILE")]
    pub targets: Vec<PathBuf>,
    /// Grade only this language
    #[arg(long, value_name = "L", ignore_case = true)]
    pub lang: Option<Language>,
    /// Where the solutions are [default: solutions/ in the course]
    #[arg(long, value_name = "DIR")]
    pub solutions: Option<PathBuf>,
    /// Grade this file, whatever its name, as the answer to the named kata
    #[arg(long, value_name = "FILE", conflicts_with = "solutions")]
    pub solution: Option<PathBuf>,
}

pub struct Selection {
    /// Holds only the katas that were named, until it is [`Selection::completed`].
    pub course: Course,
    languages: Vec<Language>,
    solutions: Solutions,
    targets: Vec<Target>,
}

struct Target {
    /// As it was typed.
    kata: String,
    file: Option<(PathBuf, Language)>,
}

impl Selection {
    pub fn new(outline: &Outline, args: &Choice) -> anyhow::Result<Selection> {
        let targets = targets(args)?;
        let course = outline.open_only(&Vec::from_iter(targets.iter().map(|target| target.kata.clone())))?;
        let languages = course.chosen_languages(args.lang)?;
        if let Some(folder) = args.solutions.as_ref().filter(|folder| !folder.is_dir()) {
            bail!(FileDiagnostic::new(
                folder,
                "there is no such folder",
                "give `--solutions` the folder that holds the answers"
            ));
        }
        let folder = args.solutions.clone().unwrap_or_else(|| course.solutions_folder());
        let needs_folder = targets.is_empty() || targets.iter().any(|target| target.file.is_none());
        let solutions = if needs_folder {
            only_answers(Solutions::find(&folder, &course.ids), &course)
        } else {
            Solutions::default()
        };
        Ok(Selection { course, languages, solutions, targets })
    }

    /// With every kata, if none was named.
    pub fn completed(self, outline: &Outline, cores: usize) -> Selection {
        if !self.targets.is_empty() {
            return self;
        }
        let course = outline.open(cores);
        Selection { solutions: only_answers(self.solutions, &course), course, ..self }
    }

    /// If no kata was named, the one whose solution was saved last.
    pub fn latest(&self, outline: &Outline) -> Option<Selection> {
        let (id, language, _) =
            self.files().filter(|_| self.targets.is_empty()).max_by_key(|(_, _, file)| saved_at(file))?;
        let course = outline.open_only(std::slice::from_ref(id)).ok()?;
        Some(Selection {
            course,
            languages: vec![language],
            solutions: self.solutions.clone(),
            targets: Vec::new(),
        })
    }

    pub fn has_files(&self) -> bool {
        self.targets.iter().any(|target| target.file.is_some()) || self.files().next().is_some()
    }

    /// Those in the folder, each with its kata and language.
    fn files(&self) -> impl Iterator<Item = (&String, Language, &Path)> {
        let all =
            self.course.ids.iter().flat_map(|id| self.languages.iter().map(move |language| (id, *language)));
        all.filter_map(|(id, language)| Some((id, language, self.solutions.get(id, language)?.ok()?)))
    }

    pub fn tasks(&self) -> Result<Vec<Task<'_>>, FileDiagnostic> {
        let all = tasks(&self.course, &self.languages, &self.solutions);
        if self.targets.is_empty() {
            return Ok(all);
        }
        let mut chosen: Vec<Option<Task>> = vec![None; all.len()];
        for Target { kata, file } in &self.targets {
            let entry = self.course.find(kata)?;
            let language = file.as_ref().map(|(_, language)| *language);
            let is_meant = |task: &Task| {
                task.entry.id == entry.id && language.is_none_or(|language| language == task.language)
            };
            if !all.iter().any(is_meant) {
                let language = language.unwrap_or(self.languages[0]);
                let message = format!("`{}` is not graded in {language} here", entry.id);
                return Err(FileDiagnostic::new(
                    &entry.folder,
                    message,
                    "check `--lang`; `grader list` shows each kata's languages",
                ));
            }
            for (task, slot) in all.iter().zip(&mut chosen).filter(|(task, _)| is_meant(task)) {
                let Some((path, _)) = file else {
                    slot.get_or_insert_with(|| task.clone());
                    continue;
                };
                let files = self.files_of(&entry.id, task.language);
                let rivals = Solutions::of_files(files, &self.course.ids)
                    .get(&entry.id, task.language)
                    .and_then(Result::err);
                *slot = Some(task.with_file(Some(rivals.map_or(Ok(path.clone()), Err))));
            }
        }
        Ok(chosen.into_iter().flatten().collect())
    }

    /// With katas named, only a file that may be meant for one of them matters.
    pub fn warnings(&self) -> Vec<FileDiagnostic> {
        let is_relevant = |warning: &&FileDiagnostic| {
            let stem = warning.file.file_stem().unwrap_or_default().to_string_lossy();
            let meant = crate::text::nearest(&stem, self.course.ids.iter().map(String::as_str));
            self.targets.is_empty() || meant.is_none_or(|id| self.course.find(id).is_ok())
        };
        self.solutions.warnings.iter().filter(is_relevant).cloned().collect()
    }

    /// The file that was named, if nothing else was.
    pub fn only_file(&self) -> Option<&Path> {
        match &self.targets[..] {
            [Target { file: Some((path, _)), .. }] => Some(path),
            _ => None,
        }
    }

    fn files_of(&self, id: &str, language: Language) -> Vec<PathBuf> {
        let files = self
            .targets
            .iter()
            .filter(|target| fold_name(&target.kata) == fold_name(id))
            .flat_map(|target| &target.file);
        files.filter(|(_, own)| *own == language).map(|(path, _)| path.clone()).collect()
    }
}

fn targets(args: &Choice) -> anyhow::Result<Vec<Target>> {
    let name = |path: &Path| path.to_string_lossy().into_owned();
    let file = |path: &Path, kata: String| -> Result<Target, FileDiagnostic> {
        if path.symlink_metadata().is_err() {
            return Err(FileDiagnostic::new(path, "there is no such file", "check the path's spelling"));
        }
        let language = Language::of_file(path).or(args.lang).ok_or_else(|| {
            FileDiagnostic::new(
                path,
                "the file's name does not tell its language",
                "end it in .rs or .hs, or add `--lang`",
            )
        })?;
        Ok(Target { kata, file: Some((path.to_owned(), language)) })
    };
    let named_after_kata = |path: &Path| file(path, name(path.file_stem().unwrap_or_default().as_ref()));
    Ok(match (&args.solution, &args.targets[..]) {
        (Some(path), []) => vec![named_after_kata(path)?],
        (Some(path), [kata]) => vec![file(path, name(kata))?],
        (Some(_), _) => bail!("`--solution` answers one kata, so name only one"),
        (None, targets) => {
            let target = |path: &PathBuf| match Language::of_file(path) {
                Some(language) => match folder_of_modules(path).filter(|_| path.exists()) {
                    Some(folder) => named_after_kata(&folder.with_extension(language.extension())),
                    None => named_after_kata(path),
                },
                None => Ok(Target { kata: name(path), file: None }),
            };
            targets.iter().map(target).collect::<Result<_, _>>()?
        }
    })
}
