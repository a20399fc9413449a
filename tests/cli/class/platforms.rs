//! Downloads as the learning platforms lay them out.

use super::*;
use crate::support::TOTAL_RS;

/// Grades the files as a folder, within a wrapper, and as a zip. Each time `learners.csv` has these rows, and
/// everybody passes.
#[track_caller]
fn assert_read(files: &[(&str, &str)], layout: &str, learners: &[&str]) {
    let folder = class_of(files);
    for (name, content) in files {
        folder.write(&format!("wrapped/download/{name}"), content);
    }
    folder.write("class.zip", zipped(files));
    for source in ["class", "wrapped", "class.zip"] {
        folder.run(&["grade", source, "--out", "out"]).exits(0).says(layout).omits("not graded");
        assert_eq!(rows_of(&folder, "learners.csv"), learners, "{source}");
        assert!(rows(&folder).iter().all(|row| row.ends_with(",1,1,1")), "{:?}", rows(&folder));
    }
}

#[test]
fn moodle_with_and_without_folders() {
    let files = [
        (".NET fans_7_assignsubmission_file/total.rs", TOTAL_RS),
        ("Zoe\u{308} Li_12_assignsubmission_file_/src/lib.rs", TOTAL_RS),
        ("Zoe\u{308} Li_12_assignsubmission_onlinetext_/onlinetext.html", "<p>Done</p>"),
        ("Zoë Li_13_assignsubmission_file_my_total.rs", TOTAL_RS),
        ("__MACOSX/._Zoë Li_13_assignsubmission_file_my_total.rs", "litter"),
    ];
    let learners = [
        ".NET fans_7_assignsubmission_file,.NET fans,7,,total.rs",
        "Zoë Li_12_assignsubmission_file_,Zoë Li,12,,src/lib.rs",
        "Zoë Li_13,Zoë Li,13,,my_total.rs",
    ];
    assert_read(&files, "a Moodle download", &learners);
    class_of(&[])
        .write("class/saved.zip", zipped(&files))
        .run(&GRADE)
        .exits(0)
        .says("Moodle download, with 3");
}

#[test]
fn canvas_takes_the_later_attachment() {
    let files = [
        ("LATE_anon_x7Kq2_80_total.rs", TOTAL_RS),
        ("doejo_21_900_total.rs", WRONG_RS),
        ("doejo_21_1000_total-1.rs", TOTAL_RS),
        ("doejo_21_999_total-3f2504e0-4f89-41d3-9a0c-0305e82c3301.rs", WRONG_RS),
        ("ek_23_902_total-1.rs", WRONG_RS),
        ("ek_23_903_total-3f2504e0-4f89-41d3-9a0c-0305e82c3301.rs", TOTAL_RS),
        ("doejo_21_1001_notes.pdf", "%PDF-"),
        ("doejo_21_text.html", "<p>Done</p>"),
        ("van_ek_LATE_22_901_1_2_total.rs", TOTAL_RS),
    ];
    let folder = class_of(&files);
    folder.run(&GRADE).exits(0).says("a Canvas download, with 4 learners");
    let learners = [
        "anon_x7Kq2,anon,x7Kq2,yes,total.rs",
        "doejo_21,doejo,21,,total-1.rs",
        "ek_23,ek,23,,total-3f2504e0-4f89-41d3-9a0c-0305e82c3301.rs",
        "van_ek_22,van_ek,22,yes,1_2_total.rs",
    ];
    assert_eq!(rows_of(&folder, "learners.csv"), learners);
}

#[test]
fn blackboard_takes_the_latest_attempt() {
    let files = [
        ("Week_1_s_1_attempt_2026-09-24-21-26-00.txt", "Name: Ann Lee (s_1)\nAssignment: Week_1\n"),
        ("Week_1_s_1_attempt_2026-09-24-21-26-00_total.rs", WRONG_RS),
        ("Week_1_s_1_attempt_2026-10-01-08-00-00_hw.rs", TOTAL_RS),
        ("Week_1_t_2_attempt_2026-09-24-21-26-00_total.rs", TOTAL_RS),
    ];
    assert_read(&files, "a Blackboard download", &["s_1,Ann Lee,s_1,,hw.rs", "t_2,,t_2,,total.rs"]);
}

#[test]
fn brightspace_orders_uploads_by_their_dates() {
    let files = [
        ("5-77 - Ann Lee - Sep 24, 2026 926 PM/total.rs", WRONG_RS),
        ("5-77 - Ann Lee - Oct 2, 2026 1205 AM/total.rs", WRONG_RS),
        ("5-77 - Ann Lee - Oct 2, 2026 905 AM/total.rs", TOTAL_RS),
        ("6-77 - Bo Day-Wu - Oct 1, 2026 905 AM/total.rs", TOTAL_RS),
        ("6-77 - Bo Day-Wu - Oct 3, 2026 905 AM/report.pdf", "%PDF-"),
        ("index.html", "<p>Files</p>"),
    ];
    let learners = [
        r#""5-77 - Ann Lee - Oct 2, 2026 905 AM",Ann Lee,5,,total.rs"#,
        r#""6-77 - Bo Day-Wu - Oct 3, 2026 905 AM",Bo Day-Wu,6,,total.rs"#,
    ];
    assert_read(&files, "a Brightspace download", &learners);
}

#[test]
fn an_earlier_upload_does_not_stand_in_for_one_that_is_in_doubt() {
    let folder = class_of(&[
        ("5-77 - Ann - Sep 24, 2026 926 PM/total.rs", TOTAL_RS),
        ("5-77 - Ann - Oct 2, 2026 905 AM/total.zip", "PK, cut short"),
        ("6-77 - Bo - 01.02.2026 926/total.rs", TOTAL_RS),
        ("6-77 - Bo - 02.01.2026 926/total.rs", WRONG_RS),
    ]);
    folder.run(&GRADE).exits(2).says("total.zip: cannot be opened").says("02.01.2026 926/total.rs");
    assert_eq!(rows(&folder).iter().filter(|row| row.ends_with(",unmatched")).count(), 2);
}

#[test]
fn gradescope_takes_names_from_its_metadata() {
    let metadata = "---\nsubmission_9:\n  :submitters:\n  - :name: Ann Lee\n    :sid: '007'\n  :score: 0.0\n\
                    submission_10:\n  :submitters:\n  - :name: Ann Lee\n    :sid: '007'\n\
                    submission_11:\n  :submitters:\n  - :name: Bo\n    :sid: 8\n  - :name: Cy\n    :sid:\n";
    let files = [
        ("assignment_4_export/submission_metadata.yml", metadata),
        ("assignment_4_export/submission_9/total.rs", WRONG_RS),
        ("assignment_4_export/submission_10/total.rs", TOTAL_RS),
        ("assignment_4_export/submission_11/total.rs", TOTAL_RS),
        ("assignment_4_export/submission_12/total.rs", TOTAL_RS),
    ];
    let learners = [
        "submission_10,Ann Lee,007,,total.rs",
        "submission_11,Bo & Cy,8,,total.rs",
        "submission_12,,,,total.rs",
    ];
    assert_read(&files, "a Gradescope export", &learners);
}

#[test]
fn clones_and_plain_folders() {
    let files = [
        ("hw-1-submissions/hw-1-ann-l/total.rs", TOTAL_RS),
        ("hw-1-submissions/hw-1-ann-m/total.rs", TOTAL_RS),
    ];
    assert_read(
        &files,
        "Git clones",
        &["hw-1-ann-l,ann-l,ann-l,,total.rs", "hw-1-ann-m,ann-m,ann-m,,total.rs"],
    );
    let files = [
        (".NET fans/total.rs", TOTAL_RS),
        (".git/total.rs", ""),
        (".tool/notes", ""),
        ("b/total.rs", TOTAL_RS),
    ];
    assert_read(&files, "a folder for each learner", &[".NET fans,.NET fans,,,total.rs", "b,b,,,total.rs"]);
    let files = [("alone/src/total.rs", TOTAL_RS), ("alone/notes/week.md", "")];
    class_of(&files).run(&GRADE).exits(0).says("with 1 learner.");
}
