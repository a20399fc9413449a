//! A sheet with some stand-ins in place, and the way from its positions back to the original's.

use std::collections::BTreeSet;

use super::graph::{Graph, NodeId};
use crate::source::{Edits, FileId, LineIndex, OffsetMap, Position, Source};

#[derive(Clone)]
pub struct Version {
    pub source: Source,
    /// These two have an entry for each file.
    maps: Vec<OffsetMap>,

    lines: Vec<LineIndex<'static>>,
}

impl Version {
    /// With every stand-in but those of the nodes that are `kept`.
    pub fn of(original: &Source, graph: &Graph, kept: &BTreeSet<NodeId>) -> Version {
        let mut edits: Vec<_> = original.files().map(|_| Edits::default()).collect();
        for (file, stand_in) in
            graph.ids().filter(|node| !kept.contains(node)).filter_map(|node| graph.stand_in(node))
        {
            for (bytes, text) in &stand_in.edits {
                edits[file.0].overwrite(bytes.clone(), text);
            }
        }
        let mut version = Version { source: original.clone(), maps: Vec::new(), lines: Vec::new() };
        for ((file, text), edits) in original.files().zip(edits) {
            let (text, map) = edits.apply_with_map(text);
            version.source = version.source.with_text(file, &text);
            version.lines.push(LineIndex::new(text));
            version.maps.push(map);
        }
        version
    }

    pub fn offset(&self, position: Position) -> Option<usize> {
        self.lines[position.file.0].offset(position.line, position.column)
    }

    /// A compiler may point at white space, or past the end.
    pub fn nearest_code(&self, file: FileId, line: usize, column: usize) -> Option<usize> {
        let text = self.source.text(file);
        let offset = self.offset(Position { file, line, column }).unwrap_or(text.len());
        let is_at_code = text[offset..].starts_with(|c: char| !c.is_whitespace());
        if is_at_code { Some(offset) } else { text[..offset].trim_end().len().checked_sub(1) }
    }

    pub fn original_offset(&self, file: FileId, offset: usize) -> usize {
        self.maps[file.0].original(offset)
    }

    pub fn original_place(&self, position: Position) -> Option<usize> {
        Some(self.original_offset(position.file, self.offset(position)?))
    }

    pub fn node_at(&self, position: Position, graph: &Graph) -> Option<NodeId> {
        graph.node_at(position.file, self.original_place(position)?)
    }
}
