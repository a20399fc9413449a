//! How much a failing case tells, and how easily.

use crate::grade::outcome::CaseDetail;
use crate::language::frontend;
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
pub fn is_plain_call(language: Language, call: &str, source: &str) -> bool {
    let (frontend, mut depth) = (frontend(language), 0_usize);
    let mut outside = frontend.tokens(call);
    outside.retain(|token| {
        depth += usize::from(matches!(*token, "(" | "[" | "{"));
        let is_outside = depth == 0;
        depth = depth.saturating_sub(usize::from(matches!(*token, ")" | "]" | "}")));
        is_outside
    });
    let is_operand = |token: &&str| token.starts_with(|c: char| c.is_alphanumeric() || "_'\"".contains(c));
    let function = Vec::from_iter(outside.first().copied());
    outside.iter().all(is_operand) && !frontend.functions_among(source, function).is_empty()
}
