//! Over random rosters and downloads, no row ever gets another's grade.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::*;

/// They collide as people, as teams, and once a platform has cleaned them.
const NAMES: [&str; 14] = [
    "Ann Lee", "Lee Ann", "Ann", "Zoë Wu", "Zoe Wu", "O'Neil", "R&D", "RD", "T1-11", "T11-1", "A_B", "A B",
    "C++", "C",
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Platform {
    Moodle,
    /// With the header of the column of teams.
    MoodleTeams(&'static str),
    /// With the headers of the name.
    Canvas(&'static str),
}

#[derive(Clone, Debug)]
struct Student {
    name: &'static str,
    /// An index into `NAMES`. A team's number is one more, so it is also some participant's.
    team: usize,
    hands_in: bool,
}

fn students() -> impl Strategy<Value = Vec<Student>> {
    let student = (select(&NAMES[..]), 0..NAMES.len(), proptest::bool::weighted(0.7));
    proptest::collection::vec(
        student.prop_map(|(name, team, hands_in)| Student { name, team, hands_in }),
        2..14,
    )
}

fn as_moodle_writes(name: &str) -> String {
    name.replace('&', "amp;").replace('\'', "").replace('_', " ")
}

/// The learner that the student's work goes by, and its file.
fn hand_in(platform: Platform, id: usize, student: &Student) -> (String, String) {
    let in_folder = |name: &str, number: usize| {
        let folder = format!("{}_{number}_assignsubmission_file", as_moodle_writes(name));
        (folder.clone(), folder + "/answer.pdf")
    };
    match platform {
        Platform::Moodle => in_folder(student.name, id),
        Platform::MoodleTeams(_) => in_folder(NAMES[student.team], student.team + 1),
        Platform::Canvas(_) => {
            let learner =
                format!("{}_{id}", student.name.to_lowercase().replace(|c: char| !c.is_alphabetic(), ""));
            (learner.clone(), learner + "_900_answer.pdf")
        }
    }
}

/// The grade is the last cell but one.
fn roster(platform: Platform, students: &[Student]) -> String {
    let mut text = match platform {
        Platform::Moodle => "Identifier,Full name,Grade,Maximum Grade\n".to_owned(),
        Platform::MoodleTeams(header) => format!("Identifier,Full name,{header},Grade,Maximum Grade\n"),
        Platform::Canvas(names) => format!("{names},ID,Section,Week 1 (55),Current Score\n"),
    };
    for (id, Student { name, team, .. }) in (1..).zip(students) {
        text += &match platform {
            Platform::Moodle => format!("Participant {id},{name},,100\n"),
            Platform::MoodleTeams(_) => format!("Participant {id},{name},{},,100\n", NAMES[*team]),
            Platform::Canvas("Student") => format!("{name},{id},S,,\n"),
            Platform::Canvas(_) => format!("{name},Jo,{id},S,,\n"),
        };
    }
    text
}

proptest! {
    #![proptest_config(Config { cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn no_row_gets_the_grade_of_another(
        platform in select(vec![
            Platform::Moodle,
            Platform::MoodleTeams("Group"),
            Platform::MoodleTeams("Ryhmä"),
            Platform::Canvas("Student"),
            Platform::Canvas("LastName,FirstName"),
        ]),
        students in students(),
    ) {
        // Each hand-in gets a score of its own through --adjust, so nothing has to be compiled.
        let folder = Folder::with_kata("total", &TOTAL.replace("format = 1", "format = 1\npoints = 100"));
        let mut scores = BTreeMap::new();
        for (id, student) in (1..).zip(&students).filter(|(id, student)| student.hands_in || *id == 1) {
            let (learner, file) = hand_in(platform, id, student);
            folder.write(&format!("class/{file}"), "%PDF-");
            scores.entry(learner).or_insert(id.to_string());
        }
        let adjustments: String = scores.iter().map(|(learner, score)| format!("{learner},total,{score}\n")).collect();
        folder.write("adjust.csv", format!("learner,kata,score\n{adjustments}"));
        folder.write("roster.csv", roster(platform, &students));
        let ran = grade_with(&folder, &["--roster", "roster.csv", "--adjust", "adjust.csv"]);

        let upload = rows_of(&folder, "upload.csv");
        for ((id, student), row) in (1..).zip(&students).zip(&upload) {
            let own = scores.get(&hand_in(platform, id, student).0).map_or("", String::as_str);
            let written = row.rsplit(',').nth(1).unwrap();
            let is_left_in_doubt = written.is_empty() && ran.code == 2 && matches!(platform, Platform::MoodleTeams(_));
            prop_assert!(written == own || is_left_in_doubt, "{row} should have {own:?}\n{ran:#?}");
        }
    }
}
