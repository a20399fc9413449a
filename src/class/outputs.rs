//! The names in an `--out` folder, and how to tell that what bears them is ours to replace.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use crate::course::FileDiagnostic;
use crate::value::is_invisible;

pub const LOCK: &str = ".lock";
pub const CLAIM: &str = "grader writes this folder.\n";
pub const MANIFEST: &str = "class.json";
pub const RECORDS: &str = "results";
pub const REPORTS: &str = "reports";
pub const ANSWERS: &str = "answers";
pub const GRADEBOOK: &str = "grades.csv";
pub const LEARNERS: &str = "learners.csv";
pub const PARTS: &str = "parts.csv";
pub const UPLOAD: &str = "upload.csv";
pub const PAGE: &str = "index.html";
/// What is removed when a run starts, and written when it ends.
pub const SUMMARIES: [&str; 5] = [GRADEBOOK, LEARNERS, PARTS, UPLOAD, PAGE];

/// What every version has had near the start of each.
const MARKS: [(&str, &str); 4] = [
    (GRADEBOOK, "\u{feff}learner,score,max_score"),
    (LEARNERS, "\u{feff}learner,name,id,late"),
    (PARTS, "\u{feff}learner"),
    (PAGE, "content=\"default-src 'none'; style-src 'unsafe-inline'"),
];

const LONGEST_NAME: usize = 120;

/// The learner's name, if every system allows a file of that name. Else what is left of it, and a digest.
pub fn file_stem(learner: &str) -> String {
    let allowed = learner.replace(|c| is_invisible(c) || r#"/\<>:"|?*"#.contains(c), "_");
    if allowed == learner && learner.len() <= LONGEST_NAME {
        return allowed;
    }
    let digest = blake3::hash(learner.as_bytes()).to_hex();
    format!("{}-{}", &allowed[..allowed.floor_char_boundary(LONGEST_NAME)], &digest[..12])
}

pub fn refuse_foreign(folder: &Path) -> Result<(), FileDiagnostic> {
    let has_run = [LOCK, MANIFEST].iter().any(|name| folder.join(name).exists());
    // The first release wrote neither of the two that have no mark, and left the lock empty.
    let has_written_all =
        start_of(&folder.join(LOCK)) == CLAIM || start_of(&folder.join(LEARNERS)).contains(MARKS[1].1);
    for name in SUMMARIES.into_iter().chain([ANSWERS]) {
        let file = folder.join(name);
        let is_ours = match MARKS.iter().find(|(marked, _)| *marked == name) {
            Some((_, mark)) => has_run && start_of(&file).contains(mark),
            None => has_written_all,
        };
        if file.symlink_metadata().is_ok() && !is_ours {
            let message = "grader did not write this, or it was saved by another program since, and it would be replaced";
            return Err(FileDiagnostic::new(
                file,
                message,
                "move it away, or give --out a folder of its own",
            ));
        }
    }
    Ok(())
}

fn start_of(file: &Path) -> String {
    let mut bytes = Vec::new();
    // What cannot be read is not known to be ours.
    let _ = File::open(file).and_then(|file| file.take(1024).read_to_end(&mut bytes));
    String::from_utf8_lossy(&bytes).into_owned()
}
