//! A scratch course, and `grader` run in it.

use std::fs;
use std::io::{BufRead, BufReader, Lines};
use std::path::{Path, PathBuf};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use serde_json::Value as Json;
use tempfile::TempDir;
use walkdir::WalkDir;

use crate::exercise::Language;
use crate::peers::tool;
use crate::timing::time;

const REPOSITORY: &str = env!("CARGO_MANIFEST_DIR");
pub const LEARNERS: u32 = 20;
pub const KATAS: u32 = 10;

pub struct Course(TempDir);

impl Course {
    /// All of the bundled katas, with no solutions.
    pub fn bundled() -> Result<Course> {
        let course = Course::empty()?;
        fs::copy(Path::new(REPOSITORY).join("grader.toml"), course.path("grader.toml"))?;
        copy_folder(&Path::new(REPOSITORY).join("katas"), &course.path("katas"))?;
        Ok(course)
    }

    /// Each reference stands as the solution.
    pub fn solved() -> Result<Course> {
        let course = Course::bundled()?;
        for entry in WalkDir::new(course.path("katas")) {
            let file = entry?.into_path();
            if file.file_stem().is_some_and(|stem| stem == "reference") {
                let id = file.parent().and_then(Path::file_name).context("a kata has no name")?;
                let solution = course.path("solutions").join(id);
                if file.is_dir() {
                    copy_folder(&file, &solution)?;
                } else {
                    fs::copy(&file, solution.with_extension(file.extension().unwrap_or_default()))?;
                }
            }
        }
        Ok(course)
    }

    /// Copies of `runs`, so that each solution is the work that the peer does.
    pub fn for_a_class() -> Result<Course> {
        let course = Course::empty()?;
        fs::write(course.path("grader.toml"), "format = 1\n")?;
        for kata in 0..KATAS {
            let copy = course.path(&format!("katas/runs{kata}"));
            copy_folder(&Path::new(REPOSITORY).join("katas/folds/runs"), &copy)?;
        }
        Ok(course)
    }

    /// What `grader new` writes: each part has 100 generated cases.
    pub fn with_a_sheet(parts: u8) -> Result<Course> {
        let course = Course::empty()?;
        time(&mut course.grader(&["new", "sheet", "--parts", &parts.to_string()]))?;
        Ok(course)
    }

    /// `runs` with the peer's own tests for its cases, as `import` would write it.
    pub fn with_a_suite() -> Result<Course> {
        let course = Course::empty()?;
        let kata = course.path("katas/runs");
        fs::create_dir_all(&kata)?;
        fs::write(course.path("grader.toml"), "format = 1\n")?;
        fs::write(kata.join("kata.toml"), "format = 1\nhaskell.packages = [\"hspec\"]\n")?;
        fs::write(kata.join("tests.rs"), format!("use super::*;\n{}", include_str!("exercise/tests.rs")))?;
        fs::write(kata.join("tests.hs"), include_str!("exercise/Spec.hs"))?;
        for language in [Language::Rust, Language::Haskell] {
            fs::write(kata.join("reference").with_extension(language.extension()), language.edited_answer())?;
        }
        Ok(course)
    }

    fn empty() -> Result<Course> {
        let course = Course(tempfile::tempdir()?);
        fs::create_dir_all(course.path("solutions"))?;
        Ok(course)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join("course").join(name)
    }

    fn grader(&self, args: &[&str]) -> Command {
        let mut command = tool(env!("CARGO_BIN_EXE_grader"));
        command.args(args).current_dir(self.path("")).env("GRADER_CACHE_DIR", self.0.path().join("cache"));
        command
    }

    fn save(&self, kata: &str, language: Language, answer: &str) -> Result<()> {
        Ok(fs::write(self.path(&format!("solutions/{kata}.{}", language.extension())), answer)?)
    }

    pub fn check(&self) -> Result<Duration> {
        time(&mut self.grader(&["check"]))
    }

    pub fn save_and_check(&self, language: Language, answer: &str) -> Result<Duration> {
        self.save("runs", language, answer)?;
        self.check()
    }

    pub fn edit_and_check(&self, language: Language) -> Result<Duration> {
        self.save_and_check(language, &language.edited_answer())
    }

    fn sheets_reference(&self, language: Language) -> Result<String> {
        Ok(fs::read_to_string(self.path(&format!("katas/sheet/reference.{}", language.extension())))?)
    }

    pub fn edit_and_check_sheet(&self, language: Language) -> Result<Duration> {
        self.save(
            "sheet",
            language,
            &format!("{}\n{}", self.sheets_reference(language)?, language.edited_constant()),
        )?;
        self.check()
    }

    /// The Rust answer has the first part's function, and no other.
    pub fn begin_and_check_sheet(&self) -> Result<Duration> {
        let reference = self.sheets_reference(Language::Rust)?;
        let (first, _) = reference.split_once("\n}\n").context("the reference has no function")?;
        self.save("sheet", Language::Rust, &format!("{first}\n}}\n{}", Language::Rust.edited_constant()))?;
        let (elapsed, report) = self.failing_check()?;
        ensure!(report["score"] == 1, "not one part passed: {report}");
        Ok(elapsed)
    }

    /// The answer has a type error, and its report must say what was misunderstood.
    pub fn slip_and_check(&self, language: Language, answer: &str) -> Result<Duration> {
        self.save("runs", language, answer)?;
        let (elapsed, report) = self.failing_check()?;
        ensure!(has_note(&report), "no diagnosis: {report}");
        Ok(elapsed)
    }

    fn failing_check(&self) -> Result<(Duration, Json)> {
        let start = Instant::now();
        let output = self.grader(&["check", "--format", "json"]).output()?;
        Ok((start.elapsed(), serde_json::from_slice(&output.stdout)?))
    }

    pub fn grade_a_new_class(&self, language: Language, is_right: bool) -> Result<Duration> {
        let class = tempfile::tempdir()?;
        let (submissions, out) = (class.path().join("submissions"), class.path().join("out"));
        for learner in 0..LEARNERS {
            let folder = submissions.join(format!("learner{learner}"));
            fs::create_dir_all(&folder)?;
            for kata in 0..KATAS {
                let answer = if is_right { language.edited_answer() } else { language.edited_wrong_answer() };
                fs::write(folder.join(format!("runs{kata}.{}", language.extension())), answer)?;
            }
        }
        // Wrong answers make it exit with 1, so the gradebook tells whether it worked.
        let start = Instant::now();
        self.grader(&["grade"]).arg(&submissions).arg("--out").arg(&out).output()?;
        let elapsed = start.elapsed();
        let grades = fs::read_to_string(out.join("grades.csv"))?;
        let as_expected = grades.matches(&format!(",{},{KATAS},", if is_right { KATAS } else { 0 })).count();
        ensure!(as_expected == LEARNERS as usize, "not everyone got the expected score:\n{grades}");
        Ok(elapsed)
    }

    pub fn watch(&self, language: Language) -> Result<Watch<'_>> {
        self.save("runs", language, &language.edited_answer())?;
        let mut command = self.grader(&["watch", "--format", "json", "--early"]);
        let mut process = command.stdin(Stdio::null()).stdout(Stdio::piped()).spawn()?;
        let reports = BufReader::new(process.stdout.take().context("no pipe")?).lines();
        let mut watch = Watch { course: self, language, process, reports };
        watch.next_pass()?;
        Ok(watch)
    }
}

pub struct Watch<'a> {
    course: &'a Course,
    language: Language,
    process: Child,
    reports: Lines<BufReader<ChildStdout>>,
}

impl Watch<'_> {
    pub fn save_and_wait(&mut self) -> Result<Duration> {
        let start = Instant::now();
        self.course.save("runs", self.language, &self.language.edited_answer())?;
        Ok(self.next_pass()? - start)
    }

    /// The times to the verdict, and to the note.
    pub fn save_wrong_answer(&mut self) -> Result<[Duration; 2]> {
        let start = Instant::now();
        self.course.save("runs", self.language, &self.language.edited_wrong_answer())?;
        let [(early, verdict), (last, note)] = [self.next_report()?, self.next_report()?];
        ensure!(early["pending"] == true && has_note(&last), "no verdict and note: {early}\n{last}");
        Ok([verdict - start, note - start])
    }

    fn next_pass(&mut self) -> Result<Instant> {
        let (report, arrived) = self.next_report()?;
        ensure!(report["score"] == 1, "no pass: {report}");
        Ok(arrived)
    }

    /// With when it arrived.
    fn next_report(&mut self) -> Result<(Json, Instant)> {
        let (line, arrived) = (self.reports.next().context("`watch` ended")??, Instant::now());
        Ok((serde_json::from_str(&line)?, arrived))
    }
}

fn has_note(report: &Json) -> bool {
    report["results"].as_array().into_iter().flatten().any(|result| result["notes"][0].is_object())
}

impl Drop for Watch<'_> {
    fn drop(&mut self) {
        let _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

fn copy_folder(from: &Path, to: &Path) -> Result<()> {
    for entry in WalkDir::new(from) {
        let entry = entry?;
        let target = to.join(entry.path().strip_prefix(from)?);
        if entry.file_type().is_dir() {
            fs::create_dir_all(target)?;
        } else {
            fs::copy(entry.path(), target)?;
        }
    }
    Ok(())
}
