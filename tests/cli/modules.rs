//! Solutions of several files.

use crate::support::{Folder, TOTAL, assert_verdict};

const ROOT: &str = "mod adding;\nfn total(xs: &[i64]) -> i64 { adding::all(xs) }\n";
const ADDING: &str = "pub fn all(xs: &[i64]) -> i64 { xs.iter().sum() }\n";

#[test]
fn a_module_is_no_stray_file_and_a_change_in_it_is_graded() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.rs", ROOT).write("solutions/adding.rs", ADDING);
    course.run(&["check", "--lang", "rust"]).exits(0).omits("matches no kata");
    course.write("solutions/total/adding.rs", ADDING.replace("sum", "product"));
    assert_verdict(&course.check(&[]).result("total", "rust"), "wrong");
}

#[test]
fn a_module_may_be_the_answer_to_another_kata() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("katas/adding/kata.toml", TOTAL.replace("total(", "all("));
    course.write("katas/total/reference.rs", ROOT).write("katas/adding/reference.rs", ADDING);
    course.write("solutions/two/total.rs", ROOT).write("solutions/one/adding.rs", ADDING);
    course.run(&["check", "--lang", "rust"]).exits(0).says("2 passed");
    course.run(&["verify", "total", "--lang", "rust"]).omits("does not compile");
}

#[cfg(unix)]
#[test]
fn no_link_leads_out_of_the_learners_folder() {
    let course = Folder::with_kata("total", TOTAL);
    course.write("solutions/total.rs", ROOT).write("katas/total/private.rs", ADDING);
    std::os::unix::fs::symlink("../katas/total/private.rs", course.path("solutions/adding.rs")).unwrap();
    course.run(&["check", "total", "--lang", "rust"]).exits(1).says("leads out of your folder");
}
