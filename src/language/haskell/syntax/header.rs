//! A module's header and imports, from its tokens alone, so that it need not compile.

use std::ops::Range;

use super::Syntax;
use super::lexer::{Kind, Token};
use crate::language::names::Names;
use crate::language::parsing::without_comments;

pub struct Header<'a> {
    pub module: &'a str,
    /// The bytes of the export list, if there is one.
    pub(super) exports: Range<usize>,
    /// The bytes from `module` to `where`; without a header, empty and before the first token.
    pub whole: Range<usize>,
}

impl<'a> Header<'a> {
    pub fn has_exports(&self) -> bool {
        !self.exports.is_empty()
    }

    /// The tokens of each entry of the export list.
    pub fn exports(&self, tokens: &[Token<'a>]) -> Vec<Vec<Token<'a>>> {
        let (mut entries, mut depth) = (vec![Vec::new()], 0_usize);
        for token in tokens.iter().filter(|token| self.exports.contains(&token.offset)) {
            depth = depth.saturating_sub(usize::from(token.text == ")"));
            match (depth, token.text) {
                (0, _) => {}
                (1, ",") => entries.push(Vec::new()),
                _ => entries.last_mut().into_iter().for_each(|entry| entry.push(*token)),
            }
            depth += usize::from(token.text == "(");
        }
        entries.retain(|entry| !entry.is_empty());
        entries
    }
}

impl<'a> Syntax<'a> {
    pub fn header(&self) -> Header<'a> {
        let after = |token: &Token| token.bytes().end;
        // Directives of the C preprocessor may come first.
        let mut directive = 0;
        let is_directive = |token: &&Token| {
            if token.indent == 1 && token.text.starts_with('#') {
                directive = token.position.line;
            }
            token.position.line == directive
        };
        let tokens = &self.tokens[self.tokens.iter().take_while(is_directive).count()..];
        match (tokens, tokens.iter().position(|token| token.text == "where")) {
            ([keyword, name, inside @ ..], Some(end @ 2..))
                if keyword.text == "module" && name.kind == Kind::Upper =>
            {
                let inside = &inside[..end - 2];
                let is_list = inside
                    .first()
                    .zip(inside.last())
                    .is_some_and(|ends| (ends.0.text, ends.1.text) == ("(", ")"));
                let exports = if is_list { inside[0].offset..tokens[end].offset } else { 0..0 };
                Header { module: name.text, exports, whole: keyword.offset..after(&tokens[end]) }
            }
            _ => {
                let start = tokens.first().map_or(self.text.len(), |token| token.offset);
                Header { module: "Main", exports: 0..0, whole: start..start }
            }
        }
    }

    pub fn imports(&self) -> Vec<Import<'a>> {
        let tokens = &self.tokens;
        let read = |start: usize| {
            let keyword = &tokens[start];
            let own: Vec<_> = tokens[start + 1..]
                .iter()
                .take_while(|next| next.indent > keyword.indent && next.text != ";")
                .collect();
            let (head, list) =
                own.split_at(own.iter().position(|token| token.text == "(").unwrap_or(own.len()));
            let mut modules = head.iter().filter(|token| token.kind == Kind::Upper).map(|token| token.text);
            // With explicit braces, layout says nothing.
            let module = modules
                .next()
                .or(tokens[start..].iter().find(|token| token.kind == Kind::Upper).map(|token| token.text))?;
            let is_plain = !head.iter().any(|token| matches!(token.text, "qualified" | "hiding"));
            let listed = list.iter().filter(|_| is_plain).map(|token| token.name.to_owned()).collect();
            Some(Import {
                module,
                qualifier: modules.next().unwrap_or(module),
                listed,
                line: keyword.position.line,
            })
        };
        (0..tokens.len()).filter(|at| tokens[*at].text == "import").filter_map(read).collect()
    }

    /// Each type signature that starts a line, with the name that it declares.
    pub fn signatures(&self) -> Vec<(String, String)> {
        let tokens = &self.tokens;
        let mut found = Vec::new();
        // Those in a `where` block are the reference's own business.
        let mut in_declaration_block = false;
        for (at, first) in tokens.iter().enumerate() {
            if at > 0 && tokens[at - 1].last_line == first.position.line {
                continue;
            }
            if first.indent == 1 {
                in_declaration_block = matches!(first.text, "class" | "instance");
            }
            let name = match &tokens[at..] {
                [open, name, close, mark, ..] if [open.text, close.text, mark.text] == ["(", ")", "::"] => {
                    name
                }
                [name, mark, ..] if mark.text == "::" && name.kind == Kind::Lower => name,
                _ => continue,
            };
            let last = tokens[at + 1..].iter().take_while(|next| next.indent > first.indent).last();
            if let Some(last) = last.filter(|_| first.indent == 1 || in_declaration_block) {
                found.push((
                    name.text.to_owned(),
                    without_comments(self.text, first.offset..last.bytes().end, &self.comments),
                ));
            }
        }
        found
    }
}

/// Like [`with_flags`], and with all that the text defines exported, as well as `reexports`.
pub fn export_all(source: &str, file: &str, flags: &[&str], reexports: &[String]) -> String {
    let header = Syntax::of(source).header();
    let mut text = source.to_owned();
    let mut list = blanked(&source[header.exports.clone()]);
    if !reexports.is_empty() {
        list.insert_str(0, &format!("(module {}, {})", header.module, reexports.join(", ")));
    }
    text.replace_range(header.exports.clone(), &list);
    with_flags(&text, file, flags)
}

/// The text with `flags` after its own pragmas, under the name `file`. Its code keeps its lines and columns.
pub fn with_flags(source: &str, file: &str, flags: &[&str]) -> String {
    let (header, mut text) = (Syntax::of(source).header(), source.to_owned());
    let before = &source[..header.whole.start];
    let line = line_pragma(before.matches('\n').count() + 1, file);
    let indent = blanked(before.rsplit('\n').next().unwrap_or_default());
    // GHC has more to say about a broken header than about a second one.
    let first_word = source[header.whole.start..].split_whitespace().next();
    let module =
        if header.whole.is_empty() && first_word != Some("module") { "module Main where\n" } else { "" };
    let flags = flags.join(" ");
    text.insert_str(header.whole.start, &format!("\n{{-# OPTIONS_GHC {flags} #-}}\n{module}{line}{indent}"));
    text
}

pub fn blanked(text: &str) -> String {
    text.chars().map(|c| if matches!(c, '\n' | '\t') { c } else { ' ' }).collect()
}

pub fn line_pragma(line: usize, file: &str) -> String {
    format!("{{-# LINE {line} \"{file}\" #-}}\n")
}

pub struct Import<'a> {
    pub module: &'a str,
    /// What the module's names can be qualified with.
    pub qualifier: &'a str,
    /// What it brings into scope by name, unqualified.
    pub listed: Names,
    pub line: usize,
}
