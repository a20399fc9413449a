//! Makes a kata from its answers alone.

mod cases;
mod draft;
mod preconditions;
mod probe;
mod starter;
mod tasks;
mod trial;
mod types;

use std::path::{Path, PathBuf};

use self::draft::{Draft, Generation};
use self::trial::Trial;
use crate::course::{
    Course, FileDiagnostic, KATA_FILE, NewFiles, Scaffold, TASK_FILE, place_kata, read_text, replace_file,
    title_of,
};
use crate::grade::outcome::GradeError;
use crate::grade::{Grader, Settings};
use crate::language::answers::{AnswerFile, Untestable};
use crate::language::modules::{OwnFolder, with_modules};
use crate::language::{BuildError, Job, Session, frontend};
use crate::language_id::Language;
use crate::parallel::isolated;
use crate::source::Source;

pub struct Authored {
    /// `None` if no function could be tested, so that nothing was written.
    pub kata: Option<Scaffold>,
    pub tasks: usize,
    pub files: Vec<(Language, PathBuf)>,
    pub remarks: Vec<Remark>,
}

/// What the instructor should know about one function.
pub struct Remark {
    pub language: Language,
    pub line: usize,
    pub function: String,
    pub kind: RemarkKind,
}

pub enum RemarkKind {
    Untested(Untestable),
    /// The reference does not give what a comment says of this call.
    WrongExample(String),
    /// Its generated cases wait for a `requires`.
    NeedsPrecondition,
    /// This `requires` was written for it.
    Precondition(String),
}

struct Answers {
    path: PathBuf,
    language: Language,
    text: String,
    source: Source,
    read: AnswerFile,
}

pub fn kata_from(course_flag: Option<&Path>, name: &str, paths: &[PathBuf]) -> Result<Authored, GradeError> {
    isolated(|| write_kata(course_flag, name, paths)).map_err(GradeError::Internal)?
}

fn write_kata(course_flag: Option<&Path>, name: &str, paths: &[PathBuf]) -> Result<Authored, GradeError> {
    let files = read_all(paths)?;
    let mut remarks = Vec::new();
    let tasks = tasks::of(&files, &mut remarks);
    let languages = Vec::from_iter(files.iter().map(|file| file.language));
    let introduction = files.iter().map(|file| file.read.doc.clone()).find(|doc| !doc.is_empty());
    let mut draft = Draft {
        title: String::new(),
        introduction: introduction.unwrap_or_default(),
        starter_compiles: true,
        tasks,
    };
    let placed = place_kata(course_flag, name, &languages, |folder, id, _| {
        draft.title = title_of(id);
        let mut new = NewFiles::default();
        new.add(folder.join(KATA_FILE), draft.spec());
        files.iter().for_each(|file| file.add_to(folder, &mut new));
        new
    })?;
    let finished = finish(course_flag, &placed, &files, draft, remarks);
    if !finished.as_ref().is_ok_and(|(tasks, _)| *tasks > 0) {
        placed.take_back();
    }
    let (tasks, mut remarks) = finished?;
    remarks.sort_by_key(|remark| (remark.language, remark.line));
    let files = files.into_iter().map(|file| (file.language, file.path)).collect();
    Ok(Authored { kata: (tasks > 0).then_some(placed), tasks, files, remarks })
}

/// Returns how many tasks are left.
fn finish(
    course_flag: Option<&Path>,
    placed: &Scaffold,
    files: &[Answers],
    draft: Draft,
    remarks: Vec<Remark>,
) -> Result<(usize, Vec<Remark>), GradeError> {
    let course = Course::open_only(course_flag, &[])?;
    let grader = Grader::new(Settings::of(&course));
    let mut trial = Trial { grader: &grader, course_flag, placed, draft, remarks };
    if !trial.draft.tasks.is_empty() {
        trial.run()?;
    }
    let Trial { draft, mut remarks, .. } = trial;
    if draft.tasks.is_empty() {
        files.iter().try_for_each(|file| file.confirm_it_compiles(&grader))?;
    }
    for task in &draft.tasks {
        let kind = match (&task.checks[0].generate, &task.checks[0].requires) {
            (Generation::LeftOpen { .. }, _) => RemarkKind::NeedsPrecondition,
            (_, Some(condition)) => RemarkKind::Precondition(condition.clone()),
            _ => continue,
        };
        remarks.push(Remark { language: task.language, line: task.line, function: task.name.clone(), kind });
    }
    replace_file(&placed.folder.join(KATA_FILE), draft.spec().as_bytes())?;
    replace_file(&placed.folder.join(TASK_FILE), draft.task().as_bytes())?;
    Ok((draft.tasks.len(), remarks))
}

/// Rust's first, since its types say more.
fn read_all(paths: &[PathBuf]) -> Result<Vec<Answers>, FileDiagnostic> {
    let mut files = Vec::<Answers>::new();
    for path in paths {
        let problem = |message: &str, help: &str| FileDiagnostic::new(path, message, help);
        let language = Language::of_file(path)
            .ok_or_else(|| problem("this is no file of Rust or Haskell", "name a .rs or a .hs file"))?;
        if files.iter().any(|file| file.language == language) {
            return Err(problem(
                &format!("this is a second file of {language}"),
                "name one file for each language",
            ));
        }
        let text = read_text(path)?;
        let folder = OwnFolder { folder: path.parent().unwrap_or(path), answer_named: &|_| None };
        let source = with_modules(language, path, text.clone(), &[], &folder)?;
        let read = frontend(language).answers().read(&text, &Vec::from_iter(source.texts().skip(1)));
        files.push(Answers { path: path.clone(), language, text, source, read });
    }
    files.sort_by_key(|file| file.language);
    Ok(files)
}

impl Answers {
    /// Its own modules become given code.
    fn add_to(&self, folder: &Path, new: &mut NewFiles) {
        let extension = self.language.extension();
        new.add(folder.join(format!("reference.{extension}")), self.text.as_str());
        new.add(folder.join(format!("starter.{extension}")), starter::of(self));
        for module in self.source.modules() {
            new.add(folder.join(crate::course::GIVEN_FOLDER).join(&module.name), module.text.as_str());
        }
    }

    fn confirm_it_compiles(&self, grader: &Grader) -> Result<(), GradeError> {
        let job = Job { source: &self.source, ..Job::empty(self.language) };
        let Err(BuildError::Failed(_, messages)) =
            grader.toolchain(self.language)?.build(job, &Session::default()).map(drop)
        else {
            return Ok(());
        };
        let error = messages.into_iter().find(|message| message.is_error).unwrap_or_default();
        let place = error.line.map(|line| format!(" at line {line}")).unwrap_or_default();
        let message = format!("the file does not compile{place}: {}", error.summary);
        Err(FileDiagnostic::new(
            &self.path,
            message,
            "mend it; a package or crate must first be declared in grader.toml",
        )
        .into())
    }
}
