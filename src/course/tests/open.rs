//! Finding a course's katas, and putting them in order.

use super::{SPEC, folder_of};
use crate::course::Course;

#[test]
fn katas_come_by_topic_then_order_then_path() {
    let ordered = |order: i64| format!("order = {order}\n{SPEC}");
    let folder = folder_of(&[
        ("grader.toml", "format = 1\ntopics = ['zips', 'folds']"),
        ("katas/arrays/sixth/kata.toml", SPEC),
        ("katas/folds/a-fifth/kata.toml", SPEC),
        ("katas/folds/deep/er/fourth/kata.toml", &ordered(20)),
        ("katas/folds/third/kata.toml", &ordered(3)),
        ("katas/zips/first/kata.toml", SPEC),
        ("katas/zips/second/kata.toml", "broken"),
        ("katas/zips/first.bak/kata.toml", SPEC),
        ("katas/.trash/gone/kata.toml", SPEC),
    ]);
    let course = Course::open(Some(folder.path())).unwrap();
    assert_eq!(course.ids, ["first", "second", "third", "fourth", "a-fifth", "sixth"]);
    assert_eq!(course.katas().count(), 5);
    assert_eq!(course.find("FOURTH").unwrap().topic.as_deref(), Some("folds"));
    assert_eq!(course.find("thrid").unwrap_err().help, "did you mean `third`?");
}

#[test]
fn opening_some_katas_still_knows_the_rest() {
    let folder = folder_of(&[
        ("grader.toml", "format = 1"),
        ("katas/a/sum-up/kata.toml", SPEC),
        ("katas/b/SumUp/kata.toml", SPEC),
        ("katas/other/kata.toml", SPEC),
    ]);
    let open = |name: &str| Course::open_only(Some(folder.path()), &[name.to_owned()]);
    let course = open("sum_up").unwrap();
    assert_eq!((course.entries.len(), course.ids.len()), (1, 2));
    let problem = &course.entries[0].kata.as_ref().unwrap_err()[0];
    assert!(problem.file.ends_with("b/SumUp/kata.toml") && problem.message.contains("sum-up"), "{problem}");
    assert_eq!(open("otter").unwrap_err().help, "did you mean `other`?");
}

#[test]
fn a_missing_course_says_how_to_get_one() {
    let help = Course::open(Some(folder_of(&[]).path())).unwrap_err().help;
    assert!(help.contains("grader init") && help.contains("grader new"));
}
