//! Makes the learners' copy of a course. It is built up from what they may see, never copied and pruned.

mod destination;
mod freeze;
mod kata_files;

pub use destination::check_destination;

use crate::course::spec::rewrite::course_text;
use crate::course::{COURSE_FILE, Course, Kata, NewFiles, Problem};
use crate::grade::outcome::Obstacle;
use crate::grade::{Grader, in_parallel};

#[derive(Default)]
pub struct LearnersCopy {
    pub files: NewFiles,
    pub katas: usize,
    /// What had to be left out.
    pub warnings: Vec<Problem>,
}

/// Holds `course.languages` alone. Calls `on_kata` as each kata is done.
pub fn learners_copy(
    grader: &Grader,
    course: &Course,
    on_kata: impl Fn() + Sync,
) -> Result<LearnersCopy, Vec<Obstacle>> {
    let broken = course.entries.iter().filter_map(|entry| entry.kata.as_ref().err()).flatten();
    let mut obstacles: Vec<_> = broken.cloned().map(Obstacle::Course).collect();
    let katas: Vec<_> = course.katas().filter(|_| obstacles.is_empty()).collect();
    let parts = in_parallel(&katas, |kata| {
        let part = copy_of_kata(grader, course, kata);
        on_kata();
        part
    });
    let mut copy = LearnersCopy::default();
    for part in parts {
        match part {
            Ok(part) => copy.extend(part),
            Err(obstacle) if obstacles.contains(&obstacle) => {}
            Err(obstacle) => obstacles.push(obstacle),
        }
    }
    if !obstacles.is_empty() {
        return Err(obstacles);
    }
    if copy.katas == 0 {
        let reasons =
            if copy.warnings.is_empty() { vec![course.no_katas(&course.languages)] } else { copy.warnings };
        return Err(reasons.into_iter().map(Obstacle::Course).collect());
    }
    copy.files.add(
        COURSE_FILE,
        course_text(course, &course.root.join(COURSE_FILE)).map_err(|problem| vec![problem.into()])?,
    );
    Ok(copy)
}

fn copy_of_kata(grader: &Grader, course: &Course, kata: &Kata) -> Result<LearnersCopy, Obstacle> {
    let mut copy = LearnersCopy::default();
    if let Some(frozen) = freeze::freeze(grader, kata, &course.languages, &mut copy.warnings)? {
        copy.files = kata_files::kata_files(course, &frozen)?;
        copy.katas = 1;
    }
    Ok(copy)
}

impl LearnersCopy {
    fn extend(&mut self, other: LearnersCopy) {
        self.files.extend(other.files);
        self.katas += other.katas;
        for warning in other.warnings {
            if !self.warnings.contains(&warning) {
                self.warnings.push(warning);
            }
        }
    }
}
