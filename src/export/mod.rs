//! Makes the learners' copy of a course. It is built up from what they may see, never copied and pruned.

mod destination;
mod freeze;
mod kata_files;

use std::path::Path;

pub use destination::check_destination;

use self::freeze::{Frozen, freeze};
use crate::course::spec::rewrite::course_text;
use crate::course::{COURSE_FILE, Course, Entry, FileDiagnostic, NewFiles};
use crate::grade::Grader;
use crate::grade::outcome::GradeError;
use crate::parallel::in_parallel;
use crate::workspace::learner_files;

pub struct LearnersCopy {
    files: NewFiles,
    pub katas: usize,
    /// What had to be left out.
    pub warnings: Vec<FileDiagnostic>,
}

/// Holds `course.languages` alone. Calls `on_kata` as each kata is done.
pub fn learners_copy(
    grader: &Grader,
    course: &Course,
    on_kata: impl Fn() + Sync,
) -> Result<LearnersCopy, Vec<GradeError>> {
    let broken = course.entries.iter().filter_map(|entry| entry.kata.as_ref().err()).flatten();
    let mut obstacles: Vec<_> = broken.cloned().map(GradeError::Course).collect();
    let katas: Vec<_> = course.katas().filter(|_| obstacles.is_empty()).collect();
    let parts = in_parallel(&katas, |kata| {
        let mut warnings = Vec::new();
        let frozen = freeze(grader, kata, &course.languages, &mut warnings);
        on_kata();
        (frozen, warnings)
    });
    let (mut frozen, mut warnings) = (Vec::new(), Vec::new());
    for (part, own_warnings) in parts {
        for warning in own_warnings {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        match part {
            Ok(kata) => frozen.extend(kata),
            Err(obstacle) if obstacles.contains(&obstacle) => {}
            Err(obstacle) => obstacles.push(obstacle),
        }
    }
    if !obstacles.is_empty() {
        return Err(obstacles);
    }
    if frozen.is_empty() {
        let reasons = if warnings.is_empty() { vec![course.no_katas(&course.languages)] } else { warnings };
        return Err(reasons.into_iter().map(GradeError::Course).collect());
    }
    let files = files(course, &frozen).map_err(|problem| vec![problem.into()])?;
    Ok(LearnersCopy { files, katas: frozen.len(), warnings })
}

fn files(original: &Course, frozen: &[Frozen]) -> Result<NewFiles, FileDiagnostic> {
    let entry = |Frozen { kata, .. }: &Frozen| Entry {
        id: kata.id.clone(),
        topic: kata.topic.clone(),
        folder: kata.folder.clone(),
        kata: Ok(kata.clone()),
    };
    // The copy generates nothing, and the seed would tell which inputs the class is graded on.
    let course = Course { entries: frozen.iter().map(entry).collect(), seed: 0, ..original.clone() };
    let mut files = learner_files(&course)?;
    files.add(COURSE_FILE, course_text(&course, &course.root.join(COURSE_FILE))?);
    for kata in frozen {
        files.extend(kata_files::kata_files(&course, kata)?);
    }
    Ok(files)
}

impl LearnersCopy {
    pub fn write(&self, folder: &Path) -> Result<(), FileDiagnostic> {
        let mut files = NewFiles::default();
        // A clone that was emptied for a new export still has its own.
        let is_kept = |path: &Path| path == ".gitignore" && folder.join(path).exists();
        self.files.iter().filter(|(path, _)| !is_kept(path)).for_each(|(path, bytes)| files.add(path, bytes));
        files.write(folder)
    }
}
