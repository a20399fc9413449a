//! What the failing cases have in common.

mod pattern;
mod reading;

pub use pattern::of_failures;
pub use reading::{input_size, is_plain_call};

fn note(kind: &str) -> crate::language::Note {
    let wording: toml::Table =
        toml::from_str(include_str!("wording.toml")).expect("the wording is well formed");
    let key = format!("same-difference/{kind}");
    let text = wording[&key].as_str().unwrap_or_default().to_owned();
    crate::language::Candidate::new(&key, None, text).note(crate::source::FileId::ROOT, false)
}
