//! Runs `grader` and its peers alternately, and prints median ratios: `cargo bench --bench speed [TEXT]..`.
//!
//! It needs rustlings, GHC and hspec. Each `TEXT` picks the rows whose name holds it.

mod course;
mod exercise;
mod peers;
mod timing;

use anyhow::Result;

use course::{Course, KATAS, LEARNERS};
use exercise::Language::{self, Haskell, Rust};
use exercise::padding;
use peers::{Peer, Pool};
use timing::{Comparison, alternate};

const ROUNDS: usize = 21;
const CLASS_ROUNDS: usize = 5;

/// A name, the highest ratio that we accept if there is one, and the measurement.
type Row = (&'static str, Option<f64>, fn() -> Result<Comparison>);

const ROWS: &[Row] = &[
    ("Rust `check` after an edit / `rustlings run`", Some(0.16), || check(Rust, Peer::rustlings()?)),
    ("Rust `check` after an edit / `cargo test --lib`", Some(0.55), || check(Rust, Peer::cargo_test()?)),
    ("Rust save to verdict in `watch` / `cargo test --lib`", None, || {
        watch(Course::bundled()?, Rust, Peer::cargo_test()?)
    }),
    ("Haskell `check` after an edit / `runghc`", Some(0.65), || check(Haskell, Peer::hspec()?)),
    ("Haskell save to verdict in `watch` / `runghc`", Some(0.10), || {
        watch(Course::bundled()?, Haskell, Peer::hspec()?)
    }),
    ("Solved course, nothing changed / `cargo test --lib`", Some(0.25), solved_course),
    ("Rust `grade` / `cargo test --lib` on every core", Some(1.0 / 2.0), || class(Rust, Peer::cargo_test)),
    ("Haskell `grade` / `runghc` on every core", Some(1.0 / 6.0), || class(Haskell, Peer::hspec)),
    ("Rust sheet of ten parts / one kata", None, || sheet(Rust)),
    ("Haskell sheet of ten parts / one kata", None, || sheet(Haskell)),
    ("Rust failure with its diagnosis / a pass", Some(3.0), || failure(Rust)),
    ("Haskell failure with its diagnosis / a pass", Some(3.0), || failure(Haskell)),
    ("Haskell wrong save to verdict in `watch --early` / `runghc`", Some(0.12), || wrong_save(0)),
    ("Haskell wrong save to its note in `watch` / `runghc`", Some(0.7), || wrong_save(1)),
    ("Rust `grade` on wrong answers / on right ones", Some(2.5), || wrong_class(Rust)),
    ("Haskell `grade` on wrong answers / on right ones", Some(3.0), || wrong_class(Haskell)),
    ("One type error in 1,000 lines of Haskell / a pass", Some(4.0), long_file),
    ("Rust sheet of 50 parts with one written / finished", Some(4.0), begun_sheet),
    ("Rust suite after an edit / `cargo test --lib`", Some(0.8), || suite(Rust, Peer::cargo_test()?)),
    ("Haskell suite after an edit / `runghc`", Some(0.8), || suite(Haskell, Peer::hspec()?)),
    ("Haskell suite in `watch` / `runghc`", Some(0.25), || {
        watch(Course::with_a_suite()?, Haskell, Peer::hspec()?)
    }),
];

fn main() -> Result<()> {
    let wanted: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let is_wanted = |name: &str| wanted.is_empty() || wanted.iter().any(|text| name.contains(text));
    println!("| `grader` / peer | `grader`, ms | Peer, ms | Ratio | Bar |\n|---|---|---|---|---|");
    for (name, bar, measure) in ROWS.iter().filter(|(name, ..)| is_wanted(name)) {
        let Comparison { ours, theirs, ratio } = measure()?;
        let bar = bar.map(|bar| format!("{bar:.2}{}", if ratio > bar { ", missed" } else { "" }));
        println!("| {name} | {ours:.0} | {theirs:.0} | {ratio:.2} | {} |", bar.unwrap_or_default());
    }
    Ok(())
}

fn check(language: Language, mut peer: Peer) -> Result<Comparison> {
    let course = Course::bundled()?;
    alternate(ROUNDS, &mut || course.edit_and_check(language), &mut || peer.edit_and_run())
}

fn suite(language: Language, mut peer: Peer) -> Result<Comparison> {
    let course = Course::with_a_suite()?;
    alternate(ROUNDS, &mut || course.edit_and_check(language), &mut || peer.edit_and_run())
}

/// `step` is 0 for the verdict, and 1 for the note.
fn wrong_save(step: usize) -> Result<Comparison> {
    let (course, mut peer) = (Course::bundled()?, Peer::hspec()?);
    let mut watch = course.watch(Haskell)?;
    alternate(ROUNDS, &mut || Ok(watch.save_wrong_answer()?[step]), &mut || peer.edit_and_run())
}

fn watch(course: Course, language: Language, mut peer: Peer) -> Result<Comparison> {
    let mut watch = course.watch(language)?;
    alternate(ROUNDS, &mut || watch.save_and_wait(), &mut || peer.edit_and_run())
}

fn sheet(language: Language) -> Result<Comparison> {
    let (sheet, plain) = (Course::with_a_sheet(10)?, Course::bundled()?);
    alternate(ROUNDS, &mut || sheet.edit_and_check_sheet(language), &mut || plain.edit_and_check(language))
}

fn failure(language: Language) -> Result<Comparison> {
    let course = Course::bundled()?;
    alternate(ROUNDS, &mut || course.slip_and_check(language, &language.edited_slip()), &mut || {
        course.edit_and_check(language)
    })
}

fn long_file() -> Result<Comparison> {
    let course = Course::bundled()?;
    alternate(
        ROUNDS,
        &mut || course.slip_and_check(Haskell, &(Haskell.edited_slip() + &padding())),
        &mut || course.save_and_check(Haskell, &(Haskell.edited_answer() + &padding())),
    )
}

fn begun_sheet() -> Result<Comparison> {
    let course = Course::with_a_sheet(50)?;
    alternate(ROUNDS, &mut || course.begin_and_check_sheet(), &mut || course.edit_and_check_sheet(Rust))
}

fn wrong_class(language: Language) -> Result<Comparison> {
    let course = Course::for_a_class()?;
    let grade = |is_right| course.grade_a_new_class(language, is_right);
    alternate(CLASS_ROUNDS, &mut || grade(false), &mut || grade(true))
}

fn solved_course() -> Result<Comparison> {
    let (course, mut peer) = (Course::solved()?, Peer::cargo_test()?);
    alternate(ROUNDS, &mut || course.check(), &mut || peer.edit_and_run())
}

fn class(language: Language, peer: fn() -> Result<Peer>) -> Result<Comparison> {
    let (course, mut pool) = (Course::for_a_class()?, Pool::of(peer)?);
    alternate(CLASS_ROUNDS, &mut || course.grade_a_new_class(language, true), &mut || {
        pool.time_for(LEARNERS * KATAS)
    })
}
