//! Ids and names in the forms in which they are compared.

use crate::text::fold_accents;

/// Spreadsheets drop leading zeros and add `.0`, and platforms guard ids with `#`, `'` or `="..."`.
pub fn id_key(id: &str) -> String {
    let id = fold_accents(id.trim_start_matches(['#', '\'', '=', '"']).trim_end_matches('"').trim());
    let digits = id.strip_suffix(".00").or(id.strip_suffix(".0")).unwrap_or(&id);
    digits.parse::<u128>().map_or_else(|_| id.clone(), |number| number.to_string())
}

/// The same whichever part of the name comes first. Numbers keep their order: `Pair 1-2` is not `Pair 2-1`.
pub fn name_key(name: &str) -> String {
    let mut words = words(name);
    words.sort_by_key(|word| Some(word.clone()).filter(|word| !word.contains(char::is_numeric)));
    words.join(" ")
}

/// As Canvas and logins write a name. Two numbers never join: `T1-11` is not `T11-1`.
pub fn run_together(words: impl IntoIterator<Item = String>) -> String {
    let mut key = String::new();
    for word in words {
        if key.ends_with(char::is_numeric) && word.starts_with(char::is_numeric) {
            key.push('.');
        }
        key += &word;
    }
    key
}

/// Whether one name has all the words of the other. A platform may add a user name, or drop a middle name.
pub fn names_agree(a: &str, b: &str) -> bool {
    let (a, b) = (words(a), words(b));
    let is_within =
        |few: &[String], many: &[String]| !few.is_empty() && few.iter().all(|word| many.contains(word));
    is_within(&a, &b) || is_within(&b, &a) || run_together(a) == run_together(b)
}

/// In lower case and without accents. `C++` and `C#` stay apart.
pub fn words(name: &str) -> Vec<String> {
    let name = fold_accents(name).replace(['\'', '’'], "");
    let is_gap = |c: char| !c.is_alphanumeric() && !matches!(c, '+' | '#');
    name.split(is_gap).filter(|word| !word.is_empty()).map(str::to_owned).collect()
}
