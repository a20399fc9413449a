//! Verifies the bundled course: one trial for each kata and language.

fn main() -> std::process::ExitCode {
    grader::test_course(env!("CARGO_MANIFEST_DIR"))
}
