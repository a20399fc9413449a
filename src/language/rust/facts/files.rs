//! Puts a solution's modules into its root, as one tree.
//!
//! A token knows its line but not its file, so each file's lines are numbered on from the file before it.

use proc_macro2::{Span, TokenStream};

use super::tokens::{self, unanalysable};
use crate::language::rust::syntax::modules;
use crate::rules::facts::Unanalysable;
use crate::source::{FileId, Position, Source};

pub struct Files<'a> {
    source: &'a Source,
    /// For each file, how many lines come before it.
    lines_before: Vec<usize>,
    pub streams: Vec<TokenStream>,
}

impl<'a> Files<'a> {
    pub fn of(source: &'a Source) -> Result<Files<'a>, Unanalysable> {
        let (mut files, mut lines) = (Files { source, lines_before: Vec::new(), streams: Vec::new() }, 0);
        for text in source.texts() {
            files.lines_before.push(lines);
            let stream =
                tokens::lex(&("\n".repeat(lines) + text)).map_err(|failure| files.located(failure))?;
            files.streams.push(stream);
            lines += text.split('\n').count();
        }
        Ok(files)
    }

    /// A span of each file.
    pub fn spans(&self) -> Vec<Span> {
        self.streams.iter().filter_map(|stream| Some(stream.clone().into_iter().next()?.span())).collect()
    }

    pub fn lines(&self) -> Vec<&'a str> {
        self.source.texts().flat_map(|text| text.split('\n')).collect()
    }

    /// How many lines come before the file that rustc knows by this name.
    pub fn lines_before(&self, name: &str) -> Option<usize> {
        Some(self.lines_before[crate::language::rust::diagnostics::file_named(self.source, name)?.0])
    }

    pub fn locate(&self, position: &mut Position) {
        let file = self.lines_before.partition_point(|before| *before < position.line).saturating_sub(1);
        (position.file, position.line) = (FileId(file), position.line - self.lines_before[file]);
    }

    pub fn located(&self, mut failure: Unanalysable) -> Unanalysable {
        failure.position.iter_mut().for_each(|position| self.locate(position));
        failure
    }

    pub fn tree(&self) -> Result<syn::File, Unanalysable> {
        self.tree_of(FileId::ROOT, &mut Vec::new())
    }

    /// `open` holds the files around this one, for a `#[path]` may lead in a circle.
    fn tree_of(&self, file: FileId, open: &mut Vec<FileId>) -> Result<syn::File, Unanalysable> {
        let parsed = syn::parse2::<syn::File>(self.streams[file.0].clone());
        let mut tree = parsed.map_err(|error| unanalysable(error.span(), error.to_string()))?;
        if self.streams.len() == 1 {
            return Ok(tree);
        }
        let name = self.source.module(file).map(|module| module.name.as_str());
        let requests = modules::requests(self.source.text(file), name);
        open.push(file);
        let mut pending: Vec<_> = tree.items.iter_mut().collect();
        while let Some(item) = pending.pop() {
            let syn::Item::Mod(module) = item else { continue };
            // The file was read with a line break for each line before it.
            let end = module.ident.span().byte_range().end - self.lines_before[file.0];
            let request = requests.iter().find(|(name, _)| name.end == end).map(|(_, request)| request);
            let found =
                request.and_then(|it| it.candidates.iter().find_map(|name| self.source.find_module(name)));
            if let Some(inner) = found.filter(|inner| !open.contains(inner)) {
                let inner = self.tree_of(inner, open)?;
                module.attrs.extend(inner.attrs);
                module.content = Some((Default::default(), inner.items));
            } else if let Some((_, items)) = &mut module.content {
                pending.extend(items);
            }
        }
        open.pop();
        Ok(tree)
    }
}
