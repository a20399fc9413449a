//! Workflow commands and the step summary.

use std::fs;

use pulldown_cmark::{Event, Options, Parser, Tag};

use super::*;
use crate::support::run;

/// The lines that the runner would obey, other than those that switch commands off and on.
fn commands(ran: &Ran) -> Vec<&str> {
    let is_command = |line: &&str| line.trim_start().starts_with("::") || line.contains("##[");
    let (mut obeyed, mut resume) = (Vec::from_iter(ran.stderr.lines().filter(is_command)), None);
    for line in ran.stdout.lines().filter(is_command) {
        if resume.is_some() {
            resume.take_if(|resume| line.trim_start() == resume);
        } else if let Some(token) = line.strip_prefix("::stop-commands::") {
            resume = Some(format!("::{token}::"));
        } else {
            obeyed.push(line);
        }
    }
    assert_eq!(resume, None, "commands stay switched off");
    obeyed
}

/// The level and the properties, and the message.
fn parts(command: &str) -> (&str, String) {
    let (head, message) = command[2..].split_once("::").unwrap();
    (head, message.replace("%0A", "\n").replace("%0D", "\r").replace("%25", "%"))
}

fn summary_after(course: &Folder, earlier: &str) -> String {
    let file = course.outside("summary.md");
    fs::write(&file, earlier).unwrap();
    run(course.command(&["check", "--format", "github"]).env("GITHUB_STEP_SUMMARY", &file)).exits(1);
    fs::read_to_string(file).unwrap().strip_prefix(earlier).unwrap().to_owned()
}

#[test]
fn annotations_stand_at_the_learners_lines() {
    let course = every_verdict();
    let ran = check_as(&course, "github");
    let found: Vec<_> = commands(ran.exits(1)).into_iter().map(parts).collect();
    let expected = [
        "error file=solutions/broken.rs,line=2,col=8,title=broken (Rust)%3A does not compile",
        "error file=solutions/crash.rs,line=2,title=crash (Rust)%3A crashed",
        "error file=solutions/rule.rs,line=2,col=34,title=rule (Rust)%3A no recursion",
        "error file=solutions/wrong.rs,line=2,title=wrong (Rust)%3A wrong answer",
    ];
    assert_eq!(Vec::from_iter(found.iter().map(|(head, _)| *head)), expected);
    assert_has(&found[3].1, "expected  -4\n  actual    4");

    let mut in_workspace = course.command(&["check", "--format", "github"]);
    let again = run(in_workspace.env("GITHUB_WORKSPACE", course.outside("")));
    assert_has(commands(&again)[0], "file=my café/solutions/broken.rs,");
    assert_ne!(ran.stdout.lines().next(), again.stdout.lines().next(), "the token can be foreseen");
}

#[test_with::executable(ghc)]
#[test]
fn a_wrong_haskell_answer_is_marked_at_its_definition() {
    let course = Folder::with_kata("total", TOTAL);
    course.write(
        "solutions/Total.hs",
        "module Total (total) where\n\ntotal :: [Int] -> Int\ntotal = abs . sum\n",
    );
    assert_has(commands(&check_as(&course, "github"))[0], "file=solutions/Total.hs,line=3,");
}

#[test]
fn a_learner_issues_no_command_and_sets_no_property() {
    let ran = check_as(&full_of_markup(), "github");
    let obeyed = commands(&ran);
    assert!(obeyed.len() == 2 && obeyed.iter().all(|line| !line.contains("##[")), "{obeyed:#?}");
    let [(error, message), (warning, _)] = [obeyed[0], obeyed[1]].map(parts);
    let names: Vec<_> = error.split(',').map(|property| property.split('=').next().unwrap()).collect();
    assert_eq!(names, ["error file", "line", "title"]);
    assert_has(&message, "::error::forged%0A");
    assert_has(warning, "warning file=solutions/x ");
}

#[test]
fn the_step_summary_has_a_table_and_each_failure() {
    let summary = summary_after(&every_verdict(), "From an earlier command.\n");
    assert_has(&summary, "1 passed, 4 failed. Score: 2 of 12 points.");
    assert_has(&summary, "| right (Rust) | passed, 3 cases | 2 |");
    assert_has(&summary, "expected  -4");
    assert_eq!(summary.matches("\n### ").count(), 4);
}

#[test]
fn markup_stays_text_in_the_step_summary() {
    let course = full_of_markup();
    course.write("grader.toml", "format = 1\ntitle = '<b> *x* [y](z)'\n");
    let summary = summary_after(&course, "");
    let (mut blocks, mut text) = (Vec::new(), String::new());
    for event in Parser::new_ext(&summary, Options::ENABLE_TABLES) {
        match event {
            Event::Text(part) => text += &part,
            Event::Start(Tag::Heading { .. }) => blocks.push("heading"),
            Event::Start(Tag::CodeBlock(_)) => blocks.push("code"),
            Event::Start(Tag::Table(_)) => blocks.push("table"),
            Event::Start(Tag::Paragraph) => blocks.push("paragraph"),
            Event::Start(Tag::TableHead | Tag::TableRow | Tag::TableCell) | Event::End(_) => {}
            other => panic!("{other:?} in\n{summary}"),
        }
    }
    assert_eq!(blocks, ["heading", "paragraph", "table", "heading", "code"]);
    assert_has(&text, "<b> *x* [y](z)");
    assert_has(&text, "````");
}

#[test]
fn annotations_and_the_summary_keep_to_their_limits() {
    let course = verbose(11, 1);
    let ran = check_as(&course, "github");
    let messages: Vec<_> = commands(&ran).into_iter().map(|command| parts(command).1).collect();
    assert_eq!(messages.len(), 10);
    assert!(messages.iter().all(|message| message.len() <= 4096 && message.ends_with("cut short")));

    const ROOM: usize = 20_000;
    let summary = summary_after(&course, &"\n".repeat((1 << 20) - ROOM));
    assert!(summary.len() <= ROOM && summary.ends_with("```\n\nThe rest is in the log.\n"), "{summary}");
    assert_eq!(summary_after(&course, &"\n".repeat(1 << 20)), "");
}
