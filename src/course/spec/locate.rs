//! Finds a check in a kata's spec again, for a problem that only running it shows.

use super::place::Place;
use crate::course::{Check, FileDiagnostic, KATA_FILE, Kata};

/// A problem at the end of these keys in a check's table, or as far along them as exists.
pub fn at_check_key(kata: &Kata, check: usize, keys: &[&str], message: String, help: &str) -> FileDiagnostic {
    fn along(kata: &Kata, table: &Place, keys: &[&str], message: String, help: &str) -> FileDiagnostic {
        match keys.split_first() {
            Some((key, rest)) => along(kata, &table.key(key), rest, message, help),
            None => table.flaw(message, help).locate(&kata.folder.join(KATA_FILE), &kata.spec),
        }
    }
    in_check(kata, check, |table| along(kata, table, keys, message, help))
}

pub fn at_listed_case(kata: &Kata, check: usize, case: usize, message: String, help: &str) -> FileDiagnostic {
    let flaw = in_check(kata, check, |table| table.key("cases").index(case).flaw(message, help));
    flaw.locate(&kata.folder.join(KATA_FILE), &kata.spec)
}

fn in_check<T>(kata: &Kata, check: usize, find: impl FnOnce(&Place) -> T) -> T {
    let part = kata.parts.iter().position(|part| part.checks.contains(&check)).unwrap_or_default();
    let earlier = &kata.checks[kata.parts[part].checks.start..check];
    let place = earlier.iter().filter(|check| is_written(check)).count();
    let parts = Place::Top.key("part");
    let owner = if kata.is_sheet { parts.index(part) } else { Place::Top };
    find(&owner.key("check").index(place))
}

/// Whether the check has a table in the spec.
pub(super) fn is_written(check: &Check) -> bool {
    check.selection().is_none()
}
