//! A table as a spreadsheet or a platform saved it, which can be written back with only some cells changed.

use std::ops::Range;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use serde::{Deserialize, Serialize};

use super::download::legacy_encoding;
use crate::course::{FileDiagnostic, LARGEST_SPEC_MB, encoding_of, unreadable};
use crate::text::fold_accents;

const SEPARATORS: [u8; 4] = [b'|', b'\t', b';', b','];
const SAVE_AS_CSV: &str = "save it as CSV";

/// It is stored with a run, so that merging needs no other file: add only fields that have a default.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spreadsheet {
    /// Where it was read. Shards may have it in different places.
    #[serde(skip)]
    pub file: PathBuf,
    /// With its byte order mark and its line ends.
    text: String,
    encoding: String,
}

pub struct Table {
    pub separator: u8,
    /// Without the empty ones.
    pub rows: Vec<Row>,
}

pub struct Row {
    /// Trimmed.
    pub cells: Vec<String>,
    /// Its bytes in the text, without the line end.
    span: Range<usize>,
}

impl Spreadsheet {
    pub fn read(file: &Path) -> Result<Spreadsheet, FileDiagnostic> {
        let refused = |message: &str| FileDiagnostic::new(file, message, SAVE_AS_CSV);
        if file.metadata().map_err(|error| unreadable(file, &error))?.len() > LARGEST_SPEC_MB << 20 {
            return Err(refused(&format!("the file is too large: the limit is {LARGEST_SPEC_MB} MB")));
        }
        let bytes = std::fs::read(file).map_err(|error| unreadable(file, &error))?;
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err(refused("this is a spreadsheet's own format, and not text"));
        }
        let decoded = |encoding: &'static Encoding| {
            let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes)?;
            let is_faithful = !text.contains('\0') && encode(&text, encoding) == bytes;
            is_faithful.then(|| Spreadsheet {
                file: file.to_owned(),
                text: text.into(),
                encoding: encoding.name().to_owned(),
            })
        };
        let sheet = decoded(encoding_of(&bytes).0).or_else(|| decoded(legacy_encoding(&bytes)));
        sheet.or_else(|| decoded(WINDOWS_1252)).ok_or_else(|| refused("the file is binary, or damaged text"))
    }

    /// The separator is the one that gives the most cells in rows of one width.
    pub fn table(&self) -> Table {
        let tables = SEPARATORS.map(|separator| Table { separator, rows: self.rows(separator) });
        let fit = |table: &Table| {
            let widths: Vec<_> = table.rows.iter().take(100).map(|row| row.cells.len()).collect();
            let cells = |width: &usize| (widths.iter().filter(|other| *other == width).count(), *width);
            widths.iter().filter(|width| **width > 1).map(cells).max()
        };
        let [first, rest @ ..] = tables;
        rest.into_iter().fold(first, |best, table| if fit(&table) >= fit(&best) { table } else { best })
    }

    fn rows(&self, separator: u8) -> Vec<Row> {
        let body = self.text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
        let offset = self.text.len() - self.text.trim_start_matches('\u{FEFF}').len();
        let mut reader = csv::ReaderBuilder::new();
        let mut reader =
            reader.delimiter(separator).has_headers(false).flexible(true).from_reader(body.as_bytes());
        let (mut rows, mut record, mut start) = (Vec::new(), csv::StringRecord::new(), 0);
        while let Ok(true) = reader.read_record(&mut record) {
            let end = reader.position().byte() as usize;
            let line = body[start..end].trim_start_matches(['\r', '\n']);
            let from = offset + end - line.len();
            let cells: Vec<_> = record.iter().map(|cell| cell.trim().to_owned()).collect();
            if cells.iter().any(|cell| !cell.is_empty()) && !line.starts_with("sep=") {
                rows.push(Row { cells, span: from..from + line.trim_end_matches(['\r', '\n']).len() });
            }
            start = end;
        }
        rows
    }

    pub fn problem(&self, row: &Row, message: impl Into<String>, help: impl Into<String>) -> FileDiagnostic {
        // Where lines end in a bare carriage return, that has to count as a line end.
        let text = self.text.replace("\r\n", " \n").replace('\r', "\n");
        FileDiagnostic::new(&self.file, message, help).at(&text, row.span.clone())
    }

    /// The file's bytes, with these values in one column. The rows come in order.
    pub fn filled(&self, separator: u8, column: usize, values: &[(&Row, String)]) -> Vec<u8> {
        let (mut text, mut done, mark) = (String::new(), 0, char::from(separator));
        for (row, value) in values {
            let (cell, missing) = self.cell_span(row, column, separator);
            let is_quoted = self.text[cell.clone()].starts_with('"') || value.contains(mark);
            let quote = if is_quoted { "\"" } else { "" };
            text.extend([
                &self.text[done..cell.start],
                &mark.to_string().repeat(missing),
                quote,
                value,
                quote,
            ]);
            done = cell.end;
        }
        text.push_str(&self.text[done..]);
        encode(&text, Encoding::for_label(self.encoding.as_bytes()).unwrap_or(UTF_8))
    }

    /// Also how many separators a short row lacks. The csv crate does not tell where a field lies.
    fn cell_span(&self, row: &Row, column: usize, separator: u8) -> (Range<usize>, usize) {
        let (bytes, mut start, mut index, mut in_quotes) = (self.text.as_bytes(), row.span.start, 0, false);
        for at in row.span.clone() {
            if bytes[at] == b'"'
                && (in_quotes || at == start || (bytes[start] == b'"' && bytes[at - 1] == b'"'))
            {
                in_quotes = !in_quotes;
            } else if bytes[at] == separator && !in_quotes {
                if index == column {
                    return (start..at, 0);
                }
                (start, index) = (at + 1, index + 1);
            }
        }
        (if index == column { start } else { row.span.end }..row.span.end, column - index)
    }
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }
}

/// With a decimal point or a decimal comma. Where it has both, the first groups thousands.
pub fn number(cell: &str) -> Option<f64> {
    let mut digits: String = fold_accents(cell).chars().filter(|c| !c.is_whitespace()).collect();
    if let (Some(point), Some(comma)) = (digits.find('.'), digits.find(',')) {
        digits.remove(point.min(comma));
    }
    digits.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == ',').then_some(())?;
    digits.replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

fn encode(text: &str, encoding: &'static Encoding) -> Vec<u8> {
    match encoding {
        _ if encoding == UTF_16LE => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        _ if encoding == UTF_16BE => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => encoding.encode(text).0.into_owned(),
    }
}
