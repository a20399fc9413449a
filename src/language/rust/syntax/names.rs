//! The names and signatures in Rust source, which need not compile.

use unicode_normalization::UnicodeNormalization;

use super::declarations::body_start;
use super::{Kind as TokenKind, Syntax, Token};
use crate::language::declaration::{Declaration, Kind, defined_names};
use crate::language::names::Names;
use crate::language::parsing::without_comments;

/// With its accents composed, as rustc compares names.
pub fn name_of(token: &Token) -> String {
    token.text.nfc().collect()
}

impl Syntax<'_> {
    /// Every identifier and keyword.
    pub fn mentioned(&self) -> Names {
        self.tokens.iter().filter(|token| token.kind == TokenKind::Word).map(name_of).collect()
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.tokens.iter().any(|token| token.kind == TokenKind::Word && token.text == word)
    }

    /// The identifiers that are looked up in scope: those that follow neither `::` nor `.`.
    pub fn unqualified(&self) -> Names {
        let is_member = |at: usize| at > 0 && matches!(self.tokens[at - 1].text, "::" | ".");
        let words = self.tokens.iter().enumerate().filter(|(_, token)| token.kind == TokenKind::Word);
        words.filter(|(at, _)| !is_member(*at)).map(|(_, token)| name_of(token)).collect()
    }

    /// The names of the top-level items, other than macros.
    pub fn declared(&self) -> Names {
        let mut declarations = self.declarations();
        declarations.retain(|found| found.kind != Kind::Macro);
        defined_names(&declarations)
    }

    pub fn aliases(&self) -> Names {
        let mut declarations = self.declarations();
        declarations.retain(|found| self.keyword_of(found) == "type");
        defined_names(&declarations)
    }

    /// The names that top-level `use` items bring in one by one.
    pub fn imported(&self) -> Names {
        let declarations = self.declarations();
        let is_at_top = |found: &&Declaration| {
            let mut around = std::iter::successors(Some(*found), |inner| Some(&declarations[inner.parent?]));
            around.all(|outer| outer.kind == Kind::Import)
        };
        declarations.iter().filter(is_at_top).flat_map(|found| found.names.iter().cloned()).collect()
    }

    /// What the globs of this text bring in from the enums and modules of `homes`, or of the prelude's names
    /// from `std`.
    pub fn imported_by_globs<'h>(&self, homes: impl Iterator<Item = &'h str>) -> Names {
        let globs = self.tokens.windows(3).filter(|path| (path[1].text, path[2].text) == ("::", "*"));
        let opened: Names = globs.map(|path| name_of(&path[0])).collect();
        let mut names = Names::new();
        if ["fmt", "io", "thread"].iter().any(|module| opened.contains(*module)) {
            names.insert("Result".to_owned());
        }
        for home in homes.filter(|_| !opened.is_empty()).map(Syntax::of) {
            let declarations = home.declarations();
            let is_opened = |found: &Declaration| !found.type_names.is_disjoint(&opened);
            for found in &declarations {
                if found.parent.is_some_and(|parent| is_opened(&declarations[parent]))
                    && found.defines_names()
                {
                    names.extend(found.all_names().cloned());
                } else if is_opened(found) && home.keyword_of(found) == "enum" {
                    names.extend(home.variants(found));
                }
            }
        }
        names
    }

    /// Each function and method, with the text from its `fn` to its body.
    pub fn signatures(&self) -> Vec<(String, String)> {
        let (declarations, mut signatures) = (self.declarations(), Vec::new());
        for found in declarations.iter().filter(|found| found.kind == Kind::Function) {
            if found.parent.is_some_and(|parent| declarations[parent].kind == Kind::Module) {
                continue;
            }
            let Some(name) = &found.name else { continue };
            let before = self.tokens_in(&(found.bytes.start..name.start));
            let rest = self.tokens_in(&(name.start..found.bytes.end));
            let last = rest[..body_start(rest)].iter().rfind(|token| token.text != ";");
            if let Some((keyword, last)) = before.last().zip(last) {
                let text = without_comments(self.text, keyword.offset..last.bytes().end, &self.comments);
                signatures.push((name_of(&rest[0]), text));
            }
        }
        signatures
    }

    /// The word before a declaration's name.
    fn keyword_of(&self, declaration: &Declaration) -> &str {
        let end = declaration.name.as_ref().map_or(declaration.bytes.start, |name| name.start);
        self.tokens_in(&(declaration.bytes.start..end)).last().map_or("", |token| token.text)
    }

    fn variants(&self, declaration: &Declaration) -> Names {
        let (tokens, mut depth) = (self.tokens_in(&declaration.bytes), 0);
        let mut variants = Names::new();
        for token in &tokens[body_start(tokens)..] {
            depth += token.nesting();
            if depth == 1 && token.kind == TokenKind::Word {
                variants.insert(name_of(token));
            }
        }
        variants
    }
}
