//! `--roster`: the platform's own export, filled in.

use super::*;
use crate::support::TOTAL_RS;

/// Ann passes, Bo gets two thirds, and Cy's file is unmatched.
fn class_named(names: [&str; 3]) -> Folder {
    let folder = class_of(&[(names[0], TOTAL_RS), (names[1], WRONG_RS), (names[2], "fn other() {}")]);
    folder.write("grader.toml", "format = 1\npartial_credit = true\n");
    folder
}

/// In `text`, `{a|b}` is a cell that holds `a` in the roster and `b` in the upload.
#[track_caller]
fn assert_filled(folder: &Folder, text: &str, flags: &[&str], encode: fn(&str) -> Vec<u8>) -> Ran {
    let side = |side: usize| {
        let pieces = text.split(['{', '}']).enumerate();
        encode(
            &pieces
                .map(|(at, piece)| if at % 2 == 0 { piece } else { piece.split('|').nth(side).unwrap() })
                .collect::<String>(),
        )
    };
    let ran = grade_with(folder.write("roster.csv", side(0)), &[&["--roster", "roster.csv"], flags].concat());
    let upload = fs::read(folder.path("out/upload.csv")).unwrap_or_else(|_| panic!("{ran:#?}"));
    assert_eq!(upload.escape_ascii().to_string(), side(1).escape_ascii().to_string());
    ran
}

fn utf8(text: &str) -> Vec<u8> {
    text.into()
}

#[test]
fn moodle_goes_by_its_own_numbers_in_any_language() {
    let folder = class_named([
        "Ann Lee_1_assignsubmission_file/total.rs",
        "Ann Lee_2_assignsubmission_file/total.rs",
        "Cy_3_assignsubmission_file/hw.rs",
    ]);
    let english = "\u{feff}Identifier,\"Full name\",Grade,\"Maximum Grade\",\"Feedback comments\"\n\
                   \"Participant 2\",\"Ann Lee\",{|6.67},10.00,\"Two\nlines, \"\"quoted\"\"\"\n\
                   \"Participant 1\",\"Ann Lee\",{3.00|20},20.00,\n\
                   \"Participant 3\",Cy,{5.00|},10.00,\n\
                   \"Participant 4\",Di,7.00,10.00,";
    assert_filled(&folder, english, &[], utf8).exits(2).says("handed in nothing: Di (Participant 4)");
    assert_has(&folder.read("out/index.html"), ">Ann Lee (2)<");
    let german = "ID;Vollständiger Name;Bewertung;Bestwertung\r\nTeilnehmer/in2;Ann Lee;{|6,67};10,00\r\n";
    assert_filled(&folder, german, &[], |text| encoding_rs::WINDOWS_1252.encode(text).0.into())
        .says("not in the roster: Ann Lee_1_assignsubmission_file; Cy_3");
}

#[test]
fn a_team_gives_its_grade_to_each_member() {
    let folder = class_of(&[("Owls_2_assignsubmission_file/total.rs", TOTAL_RS)]);
    let roster = "Identifier,Full name,Group,Grade,Maximum Grade\n\
                  Participant 1,Ann,Owls,{|5},5\nParticipant 2,Bo,Larks,,5\nParticipant 3,Cy,Owls,{|5},5\n";
    assert_filled(&folder, roster, &[], utf8).exits(0);
    folder.write(
        "gap.csv",
        "Identifier,Group,Grade,Maximum Grade\nParticipant 1,Owls,,5\nParticipant 3,Owls,,\n",
    );
    grade_with(&folder, &["--roster", "gap.csv"]).exits(2).says("gap.csv:3").says("has no maximum");
}

#[test]
fn canvas_needs_its_column_named() {
    let folder = class_named(["leeann_1_9_total.rs", "daybo_2_9_total.rs", "wucy_3_9_hw.rs"]);
    let roster = "Student,ID,SIS User ID,Week 10 (56),Week 1 (55),Current Score\n\
                  \x20   Points Possible,,,5.00,30.00,(read only)\n\
                  \"Lee, Ann\",1,2,1,{|30},\n\"Day, Bo\",2,1{|,,20}\n\"Wu, Cy\",9,3,,,\n";
    grade_with(folder.write("all.csv", roster), &["--roster", "all.csv"])
        .exits(2)
        .says("`Week 10 (56)`, `Week 1 (55)`");
    assert!(!folder.path("out").exists());
    assert_filled(&folder, roster, &["--column", "week 1"], utf8).says("not in the roster: wucy_3");
}

#[test]
fn blackboard_and_brightspace_state_the_maximum_in_the_header() {
    let names = ["al", "bd", "cw"].map(|login| format!("W1_{login}_attempt_2026-09-24-21-26-00_hw.rs"));
    let folder = class_named(names.each_ref().map(String::as_str));
    let roster = "\u{feff}\"Last Name\"\t\"Username\"\t\"Total [Total Pts: up to 9] |1\"\t\"W1 [Total Pts: 6 Score] |2\"\r\n\
                  \"Lée\"\t\"AL\"\t\"\"\t\"{Needs Grading|6}\"\r\n\"Day\"\t\"bd\"\t\"\"\t\"{|4}\"\r\n";
    assert_filled(&folder, roster, &[], |text| text.encode_utf16().flat_map(u16::to_le_bytes).collect());

    let names = ["7-1 - al Ann Lee", "8-1 - Bo Day", "9-1 - Cy Wu"]
        .map(|who| format!("{who} - Oct 2, 2026 905 AM/hw.rs"));
    let folder = class_named(names.each_ref().map(String::as_str));
    let roster = "OrgDefinedId,Username,Last Name,First Name,W1 Points Grade <Numeric MaxPoints:3 Weight:10>,End-of-Line Indicator\n\
                  #8,#al,Lee,Ann,{|3},#\n#7,#bd,Day,Bo,{|2},#\n";
    assert_filled(&folder, roster, &[], utf8);
}

#[test]
fn nobody_is_guessed_between_two_people() {
    let folder = class_of(&[
        ("Ann Lee/total.rs", TOTAL_RS),
        ("Zoë Wu/total.rs", TOTAL_RS),
        ("0042/total.rs", TOTAL_RS),
    ]);
    let roster = "Autumn term,,\n\nName,Student number,Grade\n\"Lee, Ann\",1,\nAnn Lee,2,\nWU Zoe,3,{|1}\nDi,42,{|1}\n";
    assert_filled(&folder, roster, &[], utf8).exits(2).says("Ann Lee could be Lee, Ann (1) or Ann Lee (2)");
    assert_filled(&folder, "Name,Grade\nNobody,\n", &[], utf8).exits(2).says("No row of the roster fits");
    grade_with(&folder, &["--roster", "out/upload.csv"]).exits(2).says("would replace this file");
    grade_with(folder.write("book.xlsx", zipped(&[("a", "")])), &["--roster", "book.xlsx"])
        .exits(2)
        .says("save it as CSV");
    folder.run(&GRADE).exits(0);
    assert!(!folder.path("out/upload.csv").exists());
}

#[test]
fn a_teams_number_is_no_participants() {
    let folder = class_of(&[
        ("Ramp;D_3_assignsubmission_file/total.rs", TOTAL_RS),
        ("T1-11_4_assignsubmission_file/total.rs", TOTAL_RS),
        ("Gone_2_assignsubmission_file/total.rs", TOTAL_RS),
        ("Default group_assignsubmission_file/total.rs", TOTAL_RS),
    ]);
    for header in ["Group", "Ryhmä"] {
        let roster = format!("Identifier,Full name,{header},Grade,Maximum Grade\n")
            + "Participant 1,A,R&D,{|5},5\nParticipant 2,B,T11-1,,5\nParticipant 3,C,T1-11,{|5},5\n\
               Participant 4,D,Green,,5\nParticipant 5,E,Default group,{|5},5\n";
        assert_filled(&folder, &roster, &[], utf8).exits(0).says("not in the roster: Gone_2");
    }
    let roster = "Identifier,Full name,Grade,Maximum Grade\nParticipant 2,B,,5\n";
    assert_filled(&folder, roster, &[], utf8)
        .exits(2)
        .says("has the number of B (Participant 2), but not the name");
}

#[test]
fn only_numbers_are_replaced_and_each_is_named() {
    let folder = class_of(&[("leejo_1_9_total.rs", TOTAL_RS), ("leejo_2_9_total.rs", TOTAL_RS)]);
    let export = |maximum: &str, [first, second]: [&str; 2]| {
        let head = "LastName,FirstName,ID,Section,Week 1 (55)\n    Points Possible,,,,";
        format!("{head}{maximum}\nLee,Jo,1,S,{first}\nLee,Jo,2,S,{second}\nLee,Jo,3,S,\n")
    };
    assert_filled(&folder, &export("10", ["EX", "{4|10}"]), &[], utf8)
        .exits(0)
        .says("Lee Jo (1) keeps EX, and would get 10")
        .says("Grades replaced: Lee Jo (2) had 4, now 10")
        .says("handed in nothing: Lee Jo (3) If this is a group assignment");
    assert_filled(&folder, &export("0.00", ["{|1}", "{|1}"]), &[], utf8).exits(0).says("it is out of 0");
    assert_filled(&folder, &export("10", ["complete", ""]), &[], utf8).exits(2).says("letters or words");

    let folder = class_of(&[("A_1_assignsubmission_file/total.rs", TOTAL_RS)]);
    let scale = "Identifier,Full name,Grade,Scale\nParticipant 1,A,,\"Weak\nGood\"\n";
    assert_filled(&folder, scale, &[], utf8).exits(2).says("letters or words");
}
