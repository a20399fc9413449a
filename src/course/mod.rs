//! A course on disk: its settings, its katas and the learner's solutions.

mod build;
mod case;
mod compilers;
mod data;
mod discover;
mod generate;
mod given;
mod growth;
mod kata;
mod known_mistakes;
mod literate;
mod mistakes;
mod open;
mod problem;
mod read;
mod scaffold;
mod solutions;
pub mod spec;
pub mod test_suite;
#[cfg(test)]
mod tests;
mod text;
mod write;

pub use build::{BuildSettings, Declared, EDITIONS};
pub use case::{Case, Dialogue, Origin, Param};
pub use compilers::{Compilers, Version, Versions};
pub use data::{DATA_FOLDER, DataFile};
pub use discover::{is_litter, kata_folder_named};
pub use generate::Generate;
pub use given::{GIVEN_FOLDER, GivenFile};
pub use growth::{GrowingInputs, Growth, SizedInput};
pub use kata::{ANSWER, Check, CheckKind, Kata, Limits, Part, Track};
pub use known_mistakes::{Behaviour, FEEDBACK_FILE, KnownMistake, feedback_text};
pub use mistakes::MistakeFile;
pub use open::{Course, Entry, Outline};
pub use problem::{FileDiagnostic, Snippet};
pub use read::{
    LARGEST_SOURCE_MB, LARGEST_SPEC_MB, encoding_of, read_optional, read_text, text_of, unreadable,
};
pub use scaffold::{Scaffold, place_kata, scaffold, title_of};
pub use solutions::{
    Solutions, holds_no_solution, is_copy_of, is_worth_visiting, kata_of_file, solution_file_name,
};
pub use text::Text;
pub use write::{NewFiles, replace_file, unwritable};

pub const COURSE_FILE: &str = "grader.toml";
pub const KATA_FILE: &str = "kata.toml";
pub const TASK_FILE: &str = "README.md";
pub const KATAS_FOLDER: &str = "katas";
pub const SOLUTIONS_FOLDER: &str = "solutions";
