//! What a second run keeps, and what it grades again.

use super::*;
use crate::support::{TOTAL_RS, run};

fn graded_pair() -> Folder {
    let folder = class_of(&[("a/total.rs", TOTAL_RS), ("b/total.rs", WRONG_RS)]);
    folder.run(&GRADE).exits(1).says("2 to grade, 0 already graded");
    folder
}

#[test]
fn what_is_done_needs_no_compiler() {
    let folder = graded_pair();
    let before = files_in(&folder.path("out"));
    run(folder.command(&GRADE).env("PATH", "")).exits(1).says("0 to grade, 2 already graded");
    assert_eq!(files_in(&folder.path("out")), before);
}

#[test]
fn a_changed_solution_is_graded_again_even_with_the_same_size_and_time() {
    let folder = graded_pair();
    let file = folder.path("class/b/total.rs");
    let modified = file.metadata().unwrap().modified().unwrap();
    fs::write(&file, WRONG_RS.replace(".abs()", "      ")).unwrap();
    fs::File::options().write(true).open(&file).unwrap().set_modified(modified).unwrap();
    folder.run(&GRADE).exits(0).says("1 to grade, 1 already graded");
    assert_eq!(rows(&folder), ["a,1,1,1", "b,1,1,1"]);
}

#[test]
fn only_a_changed_kata_is_graded_again() {
    let folder = graded_pair();
    folder.write("katas/twice/kata.toml", TOTAL).write("class/a/twice.rs", TOTAL_RS);
    folder.run(&GRADE).says("1 to grade, 2 already graded");
    folder.write("katas/total/kata.toml", TOTAL.replace("expected = -4", "expected = 4"));
    folder.run(&GRADE).says("2 to grade, 1 already graded");
    assert_eq!(rows(&folder), ["a,1,2,0,1", "b,1,2,1,0"]);
    for file in ["reference.rs", "support.rs", "starter.rs", "mistakes/none.rs"] {
        folder.write(&format!("katas/twice/{file}"), "// Nothing yet.\n");
        folder.run(&GRADE).says("1 to grade, 2 already graded");
    }
    folder.write("katas/twice/README.md", "Add up.").run(&GRADE).says("0 to grade");
}

#[test]
fn what_was_withdrawn_leaves_no_trace() {
    let folder = graded_pair();
    fs::remove_file(folder.path("class/a/total.rs")).unwrap();
    fs::remove_dir_all(folder.path("class/b")).unwrap();
    folder.run(&GRADE).exits(1);
    assert_eq!(rows(&folder), ["a,0,1,0"]);
    folder.run(&["grade", "class", "--out", "fresh"]);
    assert_eq!(files_in(&folder.path("out")), files_in(&folder.path("fresh")));
}

#[test]
fn a_damaged_result_is_made_again() {
    let folder = graded_pair();
    let before = files_in(&folder.path("out"));
    let record = folder.read("out/results/a.json");
    folder.write("out/results/a.json", &record[..record.len() / 2]).write("out/class.json", "");
    folder.write("out/results/a.json.partial", "{");
    folder.run(&GRADE).exits(1).says("1 to grade, 1 already graded");
    assert_eq!(files_in(&folder.path("out")), before);
}

#[test]
fn two_runs_cannot_share_a_folder() {
    let folder = graded_pair();
    let lock = fs::File::open(folder.path("out/.lock")).unwrap();
    lock.lock().unwrap();
    folder.run(&GRADE).exits(2).says("another grader is writing");
    assert_eq!(rows(&folder).len(), 2);
}

#[test]
fn results_of_a_later_format_are_left_alone() {
    let folder = graded_pair();
    folder.write("out/class.json", r#"{ "format": 2 }"#);
    folder.run(&GRADE).exits(2).says("use a newer grader");
    folder.run(&["merge", "out", "--out", "merged"]).exits(2).says("use a newer grader");
    assert_eq!(rows(&folder).len(), 2);
}
