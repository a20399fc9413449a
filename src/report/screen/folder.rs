//! What `init` and `reset` did to a learner's folder.

use std::path::Path;

use crate::grade::outcome::GradeError;
use crate::language_id::Language;
use crate::report::failure::words;
use crate::report::text::style::{ADVICE, GOOD, STRONG, paint};
use crate::report::text::{WIDTH, count, indent, paths, plain_line, prose, stack};
use crate::workspace::{Installed, Reset, Was, katas_in};

const IN_THE_EDITOR: &str = "Helix and VS Code are set up to show the verdict beside your code.\n\
                             For Neovim, copy the few lines of .nvim.lua into your init.lua.";

/// `folder` is as it was typed.
pub fn installed(installed: &Installed, folder: &Path) -> String {
    let Installed { course, is_new, changes, new_katas, own_settings } = installed;
    let languages = stack(course.languages.iter().map(ToString::to_string), " and ");
    let contents = format!("{} in {languages}", count(katas_in(course).count(), "kata"));
    let news = match changes.files {
        _ if *is_new => format!("{} {contents}, in {}", paint(GOOD, "Ready:"), paths::shown(folder)),
        0 => format!("{} {contents}.", paint(GOOD, "Up to date:")),
        files => {
            format!(
                "{} {}. Your solutions are as you left them.",
                paint(GOOD, "Updated"),
                count(files, "file")
            )
        }
    };
    let mut topics: Vec<_> = new_katas.iter().filter_map(|entry| entry.topic.clone()).collect();
    topics.dedup();
    let added = match (new_katas.len(), topics.join(", ")) {
        (0, _) => String::new(),
        (number, topics) if topics.is_empty() => format!("Added {}.", count(number, "new kata")),
        (number, topics) => format!("Added {}, in {topics}.", count(number, "new kata")),
    };
    let left_alone = own_settings.iter().map(|(own, ours)| {
        format!(
            "Your own {} is as you left it. grader's settings are in\n  {}",
            paths::shown(own),
            paths::shown(ours)
        )
    });
    let copies = changes.copies.iter().map(|(original, copy)| {
        format!("Your version of {} is kept as\n  {}", paths::shown(original), paths::shown(copy))
    });
    let is_here = std::env::current_dir().is_ok_and(|here| here == course.root);
    let enter = (!is_here).then(|| plain_line(&words::command(["cd", &*folder.to_string_lossy()])));
    let commands = enter.into_iter().chain(["grader watch".to_owned()]).map(|line| paint(ADVICE, line));
    let blocks = [
        format!("{}\n{news}", paint(STRONG, prose(&course.title, WIDTH))),
        prose(&added, WIDTH),
        stack(copies.chain(left_alone), "\n"),
        format!("Open the folder in your editor, and run:\n\n{}", indent(&stack(commands, "\n"), 2)),
        "It shows your task, and grades your answer each time you save.".to_owned(),
        if *is_new { IN_THE_EDITOR.to_owned() } else { String::new() },
    ];
    stack(blocks, "\n\n") + "\n"
}

pub fn not_yet_gradable(language: Language, obstacle: &GradeError) -> String {
    format!(
        "\n{}\n",
        prose(&format!("{language} cannot be graded yet: {}", words::obstacle(obstacle)), WIDTH)
    )
}

/// Of several files, only those that changed are named.
pub fn reset(files: &[Reset]) -> String {
    let changed: String =
        files.iter().filter(|file| !matches!(file.was, Was::TheStarter)).map(one_reset).collect();
    if changed.is_empty() { files.first().map(one_reset).unwrap_or_default() } else { changed }
}

fn one_reset(reset: &Reset) -> String {
    let file = paths::shown(&reset.file);
    match &reset.was {
        Was::TheStarter => format!("{file} is already the starter.\n"),
        Was::Missing => format!("{} {file}\n", paint(GOOD, "Wrote")),
        Was::KeptAs(copy) => {
            format!("{} {file}\n  Your version is kept as {}\n", paint(GOOD, "Reset"), paths::shown(copy))
        }
    }
}
