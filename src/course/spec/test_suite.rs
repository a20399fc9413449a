//! Validates the keys that choose among a suite's tests.

use super::place::{Place, SpecError};
use super::raw::RawKata;
use crate::course::test_suite::TestSuites;

pub fn validate_kata(raw: &RawKata, suites: &TestSuites) -> Result<(), SpecError> {
    let parts = Place::Top.key("part");
    validate(&Place::Top, "skip", &raw.skip, suites)?;
    for (index, part) in raw.part.iter().enumerate() {
        validate(&parts.index(index), "tests", &part.tests, suites)?;
    }
    if !suites.is_empty() && !raw.part.is_empty() && raw.part.iter().all(|part| part.tests.is_empty()) {
        let help = "give a part `tests = [..]`, with pieces of their paths";
        return Err(parts.index(0).flaw("the tests of the kata's suite would belong to no part", help));
    }
    Ok(())
}

fn validate(table: &Place, key: &str, texts: &[String], suites: &TestSuites) -> Result<(), SpecError> {
    let list = table.key(key);
    if !texts.is_empty() && suites.is_empty() {
        let help = "put tests.rs or tests.hs beside this file, or remove the key";
        return Err(list.key_flaw(format!("`{key}` names tests, but the kata has no suite"), help));
    }
    match texts.iter().position(String::is_empty) {
        Some(index) => {
            Err(list.index(index).flaw("every path holds an empty text", "give a piece of a test's path"))
        }
        None => Ok(()),
    }
}
