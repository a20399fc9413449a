//! The docs stay true.

use std::fs;

use pulldown_cmark::{Event, Parser, Tag};

use crate::support::{Folder, repository};

fn first_block<'a>(page: &'a str, language: &str) -> &'a str {
    let (_, rest) = page.split_once(&format!("```{language}\n")).unwrap();
    rest.split_once("```").unwrap().0
}

#[test]
fn the_readme_shows_a_real_failure() {
    let readme = fs::read_to_string(repository().join("README.md")).unwrap().replace("\r\n", "\n");
    let (command, shown) = first_block(&readme, "console").split_once('\n').unwrap();
    let args: Vec<_> = command.strip_prefix("$ grader ").unwrap().split(' ').collect();
    let course = Folder::with_bundled(&["digit-sum"]);
    course.write("solutions/digit_sum.rs", first_block(&readme, "rust"));
    assert_eq!(course.run(&args).exits(1).stdout, shown);
}

#[test_with::executable(ghc)]
#[test]
fn the_readme_shows_a_real_trace() {
    let readme = fs::read_to_string(repository().join("README.md")).unwrap().replace("\r\n", "\n");
    let after_code = &readme[readme.find("```haskell").unwrap()..];
    let (command, shown) = first_block(after_code, "console").split_once('\n').unwrap();
    let (words, expression) = command.strip_prefix("$ grader ").unwrap().split_once(" '").unwrap();
    let args: Vec<_> = words.split(' ').chain(expression.strip_suffix('\'')).collect();
    let course = Folder::with_bundled(&["swap-pairs"]);
    course.write("solutions/SwapPairs.hs", first_block(&readme, "haskell"));
    let printed = course.run(&args).exits(0).stdout.clone();
    assert!(printed.starts_with(shown), "{printed}");
}

#[test]
fn links_lead_to_files_and_headings() {
    let docs = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = docs.filter(|path| path.extension().is_some_and(|it| it == "md"));
    for page in pages.chain(["README.md", "CHANGELOG.md"].map(|name| repository().join(name))) {
        for event in Parser::new(&fs::read_to_string(&page).unwrap()) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event else {
                continue;
            };
            if dest_url.contains("://") {
                continue;
            }
            let (file, anchor) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            assert!(target.exists(), "{page:?} links to {dest_url}");
            if !anchor.is_empty() {
                let text = fs::read_to_string(target).unwrap();
                let mut headings = text.lines().filter(|line| line.starts_with('#'));
                assert!(headings.any(|line| anchor_of(line) == anchor), "{page:?} links to {dest_url}");
            }
        }
    }
}

fn anchor_of(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
    words.chars().filter(|c| c.is_alphanumeric() || matches!(c, '-' | '_')).collect()
}
