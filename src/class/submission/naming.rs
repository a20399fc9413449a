//! What the path of a file says of its purpose.

use std::path::Path;
use std::sync::LazyLock;

use regex::Regex;

use crate::class::download::source_name;
use crate::course::{COURSE_FILE, KATA_FILE, SOLUTIONS_FOLDER};
use crate::language_id::Language;
use crate::text::fold_name;

/// What browsers, platforms and people add to the name of a newer copy.
const COPY_WORDS: [&str; 8] = ["copy", "final", "fixed", "new", "updated", "version", "kopie", "copie"];
const ASIDE_WORDS: [&str; 9] = ["old", "backup", "bak", "draft", "scratch", "test", "tests", "spec", "bench"];
const ASIDE_FOLDERS: [&str; 6] = ["test", "tests", "spec", "bench", "benches", "examples"];
const KATA_PARTS: [&str; 4] = ["reference", "support", "feedback", "tests"];

/// Canvas adds one to a name that has been uploaded many times.
static UUID: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"[-_]?[[:xdigit:]]{8}(-[[:xdigit:]]{4}){3}-[[:xdigit:]]{12}").expect("a valid pattern")
});

/// From the least sure.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Naming {
    Silent,
    /// The id is among other words, or is the name of a folder.
    Loose,
    /// The id, with at most the marks of a copy.
    Close,
}

pub struct Name<'a> {
    path: &'a str,
    folders: Vec<&'a str>,
    stem: String,
    words: Vec<String>,
}

impl<'a> Name<'a> {
    pub fn of(path: &'a str) -> Name<'a> {
        let mut folders: Vec<_> = path.split('/').collect();
        let file = Path::new(folders.pop().unwrap_or_default());
        let file = source_name(path).map_or(file, |(meant, _)| meant);
        let stem = file.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        // Some editors add their ending to one that was typed.
        let stem = UUID.replace_all(&stem, "").into_owned();
        let stem = Language::of_file(stem.as_ref())
            .and(stem.rsplit_once('.'))
            .map_or(&*stem, |(stem, _)| stem)
            .to_owned();
        Name { path, folders, words: words(&stem), stem }
    }

    /// How the path names each of the ids. Where one id is part of another, only the longer is named.
    pub fn namings(&self, ids: &[&str]) -> Vec<Naming> {
        if ids.iter().any(|id| self.is_exactly(id)) {
            return ids
                .iter()
                .map(|id| if self.is_exactly(id) { Naming::Close } else { Naming::Silent })
                .collect();
        }
        let runs: Vec<_> = ids.iter().map(|id| self.run_of(id)).collect();
        let naming = |(id, run): (&&str, &Option<(usize, usize)>)| match *run {
            Some((start, end))
                if !runs
                    .iter()
                    .flatten()
                    .any(|other| *other != (start, end) && other.0 <= start && end <= other.1) =>
            {
                let is_mark =
                    |word: &String| word.len() == 1 || is_number(word) || COPY_WORDS.contains(&word.as_str());
                let is_close = self.words[..start].iter().chain(&self.words[end..]).all(is_mark);
                if is_close { Naming::Close } else { Naming::Loose }
            }
            _ if self
                .folders
                .iter()
                .any(|folder| fold_name(folder.split('.').next().unwrap_or_default()) == fold_name(id)) =>
            {
                Naming::Loose
            }
            _ => Naming::Silent,
        };
        ids.iter().zip(&runs).map(naming).collect()
    }

    /// Whether the learner's own `grader check` would grade this file for the kata.
    pub fn is_in_solutions(&self, id: &str) -> bool {
        self.is_exactly(id)
            && Language::of_file(self.path.as_ref()).is_some()
            && self.folders.contains(&SOLUTIONS_FOLDER)
    }

    /// Whether it is the file of that module of a Cargo project, such as `week1::lists`.
    pub fn is_module(&self, module: &[String]) -> bool {
        let path = format!("/{}", self.path);
        let file = format!("/src/{}", module.join("/"));
        !module.is_empty() && [".rs", "/mod.rs"].iter().any(|end| path.ends_with(&format!("{file}{end}")))
    }

    /// Whether it is marked as a test or a draft.
    pub fn is_aside(&self, ids: &[&str]) -> bool {
        let is_marked = self.words.iter().any(|word| ASIDE_WORDS.contains(&word.as_str()));
        let is_aside =
            |folder: &&str| ASIDE_FOLDERS.contains(&folder.to_lowercase().as_str()) && !ids.contains(folder);
        (is_marked && !ids.iter().any(|id| self.is_exactly(id))) || self.folders.iter().any(is_aside)
    }

    /// The stem without the `-1` that Canvas adds to a second upload.
    pub fn first_stem(&self) -> &str {
        let counted = self.stem.rsplit_once('-').filter(|(_, count)| count.parse::<u8>().is_ok());
        counted.map_or(&self.stem, |(stem, _)| stem)
    }

    /// Whether a project has such a file whatever the task.
    pub fn is_scaffolding(&self) -> bool {
        ["lib", "main", "mod", "build", "setup"].contains(&self.stem.to_lowercase().as_str())
    }

    /// Whether it is one of a Cargo project's further programs.
    pub fn is_program(&self) -> bool {
        self.folders.windows(2).any(|pair| pair == ["src", "bin"])
    }

    /// Whether it belongs to the learner's copy of the course. A starter does not: it may have been filled in.
    pub fn is_of_the_course(&self, has_file: impl Fn(&str) -> bool) -> bool {
        let holds =
            |depth: usize, name: &str| has_file(&[&self.folders[..depth], &[name]].concat().join("/"));
        let depth = self.folders.len();
        let is_in =
            |folder: &str, mark: &str| (0..depth).any(|at| self.folders[at] == folder && holds(at, mark));
        (KATA_PARTS.contains(&self.stem.as_str()) && holds(depth, KATA_FILE))
            || (self.stem == "lib" && holds(depth, COURSE_FILE))
            || is_in("mistakes", KATA_FILE)
    }

    fn is_exactly(&self, id: &str) -> bool {
        fold_name(&self.stem) == fold_name(id)
    }

    /// The words that spell the id. Two numbers never join, so `ex1 (1)` is not `ex11`.
    fn run_of(&self, id: &str) -> Option<(usize, usize)> {
        let spelt = |words: &[String]| {
            let gaps = words
                .windows(2)
                .map(|pair| if is_number(&pair[0]) && is_number(&pair[1]) { "." } else { "" });
            words
                .iter()
                .zip(gaps.chain([""]))
                .flat_map(|(word, gap)| [word.as_str(), gap])
                .collect::<String>()
        };
        let (id, count) = (spelt(&words(id)), self.words.len());
        let starts = (0..count).filter(|start| id.starts_with(&self.words[*start]));
        let mut runs =
            starts.flat_map(|start| (start + 1..=count.min(start + id.len())).map(move |end| (start, end)));
        runs.find(|(start, end)| spelt(&self.words[*start..*end]) == id)
    }
}

fn is_number(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_digit())
}

/// `s123_SumThree (1)` has `s`, `123`, `sum`, `three` and `1`.
fn words(name: &str) -> Vec<String> {
    let letters: Vec<_> = name.chars().collect();
    let joins = |a: &char, b: &char| {
        a.is_alphanumeric()
            && b.is_alphanumeric()
            && a.is_numeric() == b.is_numeric()
            && !(a.is_lowercase() && b.is_uppercase())
    };
    let words = letters.chunk_by(joins).filter(|word| word[0].is_alphanumeric());
    words.map(|word| String::from_iter(word).to_lowercase()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_tells_its_kata_as_surely_as_it_can() {
        let ids = ["runs", "runs-fold", "ex1", "ex11", "sum-three"];
        for (path, expected) in [
            ("RunsFold.hs", vec![("runs-fold", Naming::Close)]),
            ("runs (1).hs", vec![("runs", Naming::Close)]),
            ("runs.hs (1).txt", vec![("runs", Naming::Close)]),
            ("runs-3f2504e0-4f89-41d3-9a0c-0305e82c3301.hs", vec![("runs", Naming::Close)]),
            ("runs.hs.hs", vec![("runs", Naming::Close)]),
            ("s123_runs_fold.rs", vec![("runs-fold", Naming::Close)]),
            ("ex1 (1).hs", vec![("ex1", Naming::Close)]),
            ("Ex11-2.lhs", vec![("ex11", Naming::Close)]),
            ("kim_sumthree.rs", vec![("sum-three", Naming::Loose)]),
            ("runs/src/lib.rs", vec![("runs", Naming::Loose)]),
            ("runs_and_ex1.hs", vec![("runs", Naming::Loose), ("ex1", Naming::Loose)]),
            ("reruns.hs", vec![]),
        ] {
            let named = ids.into_iter().zip(Name::of(path).namings(&ids));
            assert_eq!(
                Vec::from_iter(named.filter(|(_, naming)| *naming != Naming::Silent)),
                expected,
                "{path}"
            );
        }
    }
}
