//! Tells the items that only `cargo test` builds.

use quote::ToTokens;

use super::Syntax;
use crate::language::declaration::Declaration;

impl Syntax<'_> {
    /// Whether it is under `#[cfg(test)]`, or is a test.
    pub fn is_for_tests(&self, found: &Declaration) -> bool {
        let (mut depth, mut attributes) = (0, Vec::new());
        for token in self.tokens_in(&found.bytes) {
            depth += token.nesting();
            if depth == 0 && !matches!(token.text, "#" | "]") {
                break;
            }
            attributes.push(token.text);
        }
        attributes.split(|text| *text == "#").any(marks_test_code)
    }
}

/// The same for an item of syn's tree.
pub fn is_for_tests(attributes: &[syn::Attribute]) -> bool {
    let mut marks = attributes.iter().filter(|attribute| !attribute.path().is_ident("doc"));
    marks.any(|attribute| {
        let text = attribute.to_token_stream().to_string();
        marks_test_code(&Vec::from_iter(Syntax::of(&text).tokens.iter().skip(1).map(|token| token.text)))
    })
}

/// The attribute is given by its tokens after the `#`.
fn marks_test_code(attribute: &[&str]) -> bool {
    matches!(attribute, ["[", "cfg", "(", "test", ")", "]"] | ["[", "cfg", "(", "all", "(", "test", ..])
        || is_test(attribute)
}

fn is_test(attribute: &[&str]) -> bool {
    let path = attribute.iter().skip(1).take_while(|text| !matches!(**text, "(" | "]" | "="));
    attribute.first() == Some(&"[")
        && path.last().is_some_and(|last| ["test", "rstest", "test_case", "quickcheck"].contains(last))
}

pub fn has_tests(code: &str) -> bool {
    let texts: Vec<_> = Syntax::of(code).tokens.iter().map(|token| token.text).collect();
    texts.split(|text| *text == "#").skip(1).any(is_test)
}
