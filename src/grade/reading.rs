//! How much a failing case tells, and how easily.

use crate::grade::outcome::CaseDetail;
use crate::language_id::Language;
use crate::value::show;

/// How much there is to read in an input, and then how large its numbers are.
pub fn input_size(detail: &CaseDetail) -> (usize, usize) {
    let texts = detail.case.stdin.iter().chain(&detail.case.args).map(String::len);
    let shown = detail.case.input.iter().map(|value| show(value, Language::Rust));
    shown.fold((texts.sum(), 0), |(length, numbers), text| {
        let digits =
            text.split(|c: char| !c.is_ascii_digit()).filter_map(|number| number.parse::<usize>().ok());
        let parts =
            text.chars().filter(|c| !c.is_ascii_digit() && *c != '-').count() + digits.clone().count();
        (length + parts, digits.fold(numbers, usize::saturating_add))
    })
}

/// Whether the call's value is just what a function of the solution returns.
pub fn is_plain_call(call: &str, source: &str) -> bool {
    let mut depth = 0_usize;
    let is_outside = |c: &char| {
        depth += usize::from("([{".contains(*c));
        let is_outside = depth == 0;
        depth = depth.saturating_sub(usize::from(")]}".contains(*c)));
        is_outside
    };
    let outside: String = call.chars().filter(is_outside).collect();
    let is_name = |c: char| c.is_alphanumeric() || "_'".contains(c);
    let name = call.trim_start().split(|c| !is_name(c)).next().unwrap_or_default();
    let defines = |line: &str| {
        let rest = line.split_once("fn ").map_or(line, |(_, rest)| rest);
        rest.split(|c| !is_name(c)).next() == Some(name)
    };
    !name.is_empty()
        && outside.chars().all(|c| is_name(c) || c.is_whitespace() || c == '"')
        && source.lines().any(defines)
}
