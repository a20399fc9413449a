//! Tells the items that only `cargo test` builds.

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
        let mut each = attributes.split(|text| *text == "#");
        each.any(|attribute| {
            matches!(
                attribute,
                ["[", "cfg", "(", "test", ")", "]"] | ["[", "cfg", "(", "all", "(", "test", ..]
            ) || is_test(attribute)
        })
    }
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
