//! Runs one of a kata's test functions, and tells its failed assertion from a crash of the solution's.
//! It is a module of the harness.

use std::any::Any;
use std::fmt::Debug;
use std::panic::{self, AssertUnwindSafe, PanicHookInfo};
use std::process::ExitCode;
use std::sync::{Mutex, Once, PoisonError};

/// A line of tests.rs, a message, and the left and right sides of an `assert_eq!`.
pub type Failure = (i64, String, Option<(String, String)>);

const LONGEST_TEXT: usize = 20_000;

/// Of the latest panic, if the tests raised it.
static FAILURE: Mutex<Option<Failure>> = Mutex::new(None);

/// What a test function may return.
pub trait Ending {
    fn failure(self) -> Option<Failure>;
}

impl Ending for () {
    fn failure(self) -> Option<Failure> {
        None
    }
}

impl Ending for ExitCode {
    fn failure(self) -> Option<Failure> {
        (self != ExitCode::SUCCESS).then(|| (0, "The test returned a failing `ExitCode`.".to_owned(), None))
    }
}

impl<T: Ending, E: Debug> Ending for Result<T, E> {
    fn failure(self) -> Option<Failure> {
        match self {
            Ok(ending) => ending.failure(),
            Err(error) => Some((0, clipped(&format!("Error: {error:?}")), None)),
        }
    }
}

pub fn run<T: Ending>(test: fn() -> T) -> Option<Failure> {
    run_to_its_end(&|| test().failure())
}

/// Not generic, so that it is built once, and not with each solution.
fn run_to_its_end(test: &dyn Fn() -> Option<Failure>) -> Option<Failure> {
    static HOOK: Once = Once::new();
    HOOK.call_once(|| {
        let on_crash = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !record(info) {
                on_crash(info);
            }
        }));
    });
    replace_failure(None);
    match panic::catch_unwind(AssertUnwindSafe(test)) {
        Ok(failure) => failure,
        Err(crash) => Some(replace_failure(None).unwrap_or_else(|| panic::resume_unwind(crash))),
    }
}

/// For a test that this build does not have.
pub fn absent() -> Option<Failure> {
    std::process::abort()
}

/// Returns whether the panic is the tests' own.
fn record(info: &PanicHookInfo<'_>) -> bool {
    let text = text_of(info.payload());
    // Joining a thread that panicked panics again, with less to say.
    if text.ends_with("Any { .. }") || text == "a scoped thread panicked" {
        return false;
    }
    // A `todo!()` in a macro of the solution's has the place of the test that uses the macro.
    let place = info.location().filter(|place| place.file() == "grader_tests.rs" && !is_stub(text));
    replace_failure(place.map(|place| match split_sides(text) {
        Some((message, left, right)) => {
            (i64::from(place.line()), clipped(message), Some((clipped(left), clipped(right))))
        }
        None => (i64::from(place.line()), clipped(text), None),
    }));
    place.is_some()
}

fn text_of(payload: &(dyn Any + Send)) -> &str {
    let text = payload.downcast_ref::<&str>().copied();
    text.or(payload.downcast_ref::<String>().map(String::as_str)).unwrap_or_default()
}

/// Whether `todo!()` or `unimplemented!()` said this.
fn is_stub(text: &str) -> bool {
    ["not yet implemented", "not implemented"].contains(&text.split(':').next().unwrap_or_default())
}

fn split_sides(text: &str) -> Option<(&str, &str, &str)> {
    let (message, sides) =
        text.strip_prefix("assertion `left == right` failed")?.rsplit_once("\n  left: ")?;
    let (left, right) = sides.split_once("\n right: ")?;
    Some((message.strip_prefix(": ").unwrap_or(message), left, right))
}

fn replace_failure(failure: Option<Failure>) -> Option<Failure> {
    std::mem::replace(&mut *FAILURE.lock().unwrap_or_else(PoisonError::into_inner), failure)
}

fn clipped(text: &str) -> String {
    text.chars().take(LONGEST_TEXT).collect()
}
