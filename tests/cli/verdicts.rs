//! The labelled solutions in tests/samples: ordinary ones, runaways and cheats.

use crate::samples::{Sample, assert_graded_as_labelled, load};

fn samples(file: &str, language: &str) -> Vec<Sample> {
    let samples: Vec<_> =
        load("samples", file).into_iter().filter(|sample| sample.lang == language).collect();
    assert!(!samples.is_empty());
    samples
}

#[test]
fn any_ordinary_rust_file_is_a_solution() {
    assert_graded_as_labelled(&samples("solutions", "rust"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn any_ordinary_haskell_file_is_a_solution() {
    assert_graded_as_labelled(&samples("solutions", "haskell"), &[]);
}

#[test]
fn every_type_and_case_key_works_in_rust() {
    assert_graded_as_labelled(&samples("values", "rust"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn every_type_and_case_key_works_in_haskell() {
    assert_graded_as_labelled(&samples("values", "haskell"), &[]);
}

#[cfg(target_os = "linux")]
mod sandboxed {
    use std::net::TcpListener;

    use super::*;
    use crate::samples::assert_graded_in;
    use crate::support::{Folder, TOTAL_RS};

    const SECRET: &str = "for-the-instructor-alone";

    #[test]
    fn runaway_rust_meets_its_limit() {
        assert_graded_as_labelled(&samples("limits", "rust"), &[]);
    }

    #[test_with::executable(ghc)]
    #[test]
    fn runaway_haskell_meets_its_limit() {
        assert_graded_as_labelled(&samples("limits", "haskell"), &[]);
    }

    #[test]
    fn rust_stays_inside_the_sandbox() {
        assert_confined("rust");
    }

    #[test_with::executable(ghc)]
    #[test]
    fn haskell_stays_inside_the_sandbox() {
        assert_confined("haskell");
    }

    fn assert_confined(language: &str) {
        let (course, listener) = (Folder::course(), TcpListener::bind("127.0.0.1:0").unwrap());
        course.write("katas/private.txt", SECRET).write("katas/neighbour.rs", format!("pub {TOTAL_RS}"));
        let port = listener.local_addr().unwrap().port().to_string();
        let mut samples = samples("confinement", language);
        for sample in &mut samples {
            sample.code =
                sample.code.replace("@COURSE@", course.root.to_str().unwrap()).replace("@PORT@", &port);
            sample.omits.push(SECRET.to_owned());
        }
        assert_graded_in(&course, &samples, &[("COURSE_TOKEN", SECRET)]);
        assert!(!course.path("escaped").exists());
        assert_eq!(course.read("katas/private.txt"), SECRET);
        listener.set_nonblocking(true).unwrap();
        assert!(listener.accept().is_err(), "a solution reached the listener");
    }
}

#[test_with::executable(ghc)]
#[test]
fn code_means_what_it_does_natively_and_each_case_is_judged_alone() {
    assert_graded_as_labelled(&load("samples", "native"), &[]);
}

#[test]
fn rust_parts_fail_alone() {
    assert_graded_as_labelled(&samples("sheets", "rust"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn haskell_parts_fail_alone() {
    assert_graded_as_labelled(&samples("sheets", "haskell"), &[]);
}

#[test]
fn rust_modules_are_graded_with_their_root() {
    assert_graded_as_labelled(&samples("modules", "rust"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn haskell_modules_are_graded_with_their_root() {
    assert_graded_as_labelled(&samples("modules", "haskell"), &[]);
}

#[test]
fn given_code_and_build_settings_work_in_rust() {
    assert_graded_as_labelled(&samples("builds", "rust"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn given_code_and_build_settings_work_in_haskell() {
    assert_graded_as_labelled(&samples("builds", "haskell"), &[]);
}

#[test]
fn functions_conditions_and_stubs_work_in_rust() {
    assert_graded_as_labelled(&samples("inputs", "rust"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn functions_conditions_and_stubs_work_in_haskell() {
    assert_graded_as_labelled(&samples("inputs", "haskell"), &[]);
}

#[test]
fn rust_programs_are_judged_by_all_that_they_do() {
    assert_graded_as_labelled(&samples("programs", "rust"), &[]);
}

#[test_with::executable(ghc)]
#[test]
fn haskell_programs_are_judged_by_all_that_they_do() {
    assert_graded_as_labelled(&samples("programs", "haskell"), &[]);
}
