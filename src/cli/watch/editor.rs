//! Opens a solution in the learner's editor, at the line that matters.

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::report::failure::annotation::first_location;
use crate::report::failure::location::Location;
use crate::report::screen::watch::NotOpened;
use crate::watch::CourseState;
use crate::workspace::Exercise;

/// It opens at the first finding, or else at the function that is to be written.
pub fn command(state: &CourseState, exercise: &Exercise) -> Result<Command, NotOpened> {
    let words = chosen_editor().ok_or(NotOpened::NoEditor)?;
    let (name, flags) = words.split_first().ok_or(NotOpened::NoEditor)?;
    let program = which::which(name).map_err(|_| NotOpened::NotFound(name.clone()))?;
    let (file, line, column) = place(state, exercise).unwrap_or_else(|| (state.path(exercise), 1, 1));
    let mut command = Command::new(program);
    command.args(flags).args(arguments(Path::new(name), &file, line, column));
    Ok(command)
}

pub fn run(mut command: Command) -> Result<(), NotOpened> {
    let reason = match command.status() {
        Ok(status) if status.success() => return Ok(()),
        Ok(status) => status.to_string(),
        Err(error) => error.to_string(),
    };
    Err(NotOpened::Failed(reason))
}

/// The program, and then its flags.
fn chosen_editor() -> Option<Vec<String>> {
    let mut settings = ["VISUAL", "EDITOR"].into_iter().filter_map(|name| env::var(name).ok());
    match settings.find(|setting| !setting.trim().is_empty()) {
        // A path may hold spaces or backslashes.
        Some(setting) if Path::new(&setting).is_file() => Some(vec![setting]),
        Some(setting) => shlex::split(&setting).or(Some(vec![setting])),
        None => (env::var_os("TERM_PROGRAM")? == "vscode").then(|| vec!["code".to_owned()]),
    }
}

fn place(state: &CourseState, exercise: &Exercise) -> Option<(PathBuf, usize, usize)> {
    let result = state.result(exercise)?;
    let called = || state.stage(exercise)?.calls().find_map(|call| Location::of_called(result, call));
    let location = first_location(result).or_else(called)?;
    let file = result.source_file(location.file).0?.to_owned();
    Some((file, location.line, location.characters(result).start + 1))
}

/// Most editors take a line as `vi` does.
fn arguments(editor: &Path, file: &Path, line: usize, column: usize) -> Vec<OsString> {
    let mut place = file.as_os_str().to_owned();
    place.push(format!(":{line}:{column}"));
    match editor.file_stem().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        "code" | "code-insiders" | "code-oss" | "codium" | "cursor" => vec!["--goto".into(), place],
        "hx" | "helix" | "subl" | "zed" | "zeditor" => vec![place],
        "kate" | "mate" | "idea" | "rustrover" => vec!["--line".into(), line.to_string().into(), file.into()],
        "notepad" | "open" | "xdg-open" => vec![file.into()],
        _ => vec![format!("+{line}").into(), file.into()],
    }
}
