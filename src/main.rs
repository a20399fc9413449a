use std::process::ExitCode;

fn main() -> ExitCode {
    grader::run_command_line()
}
