//! The one place where files become text, however they were saved.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::FileDiagnostic;
use super::literate::unlit;
use crate::language_id::{Language, is_literate};

pub const LARGEST_SOURCE_MB: u64 = 1;
pub const LARGEST_SPEC_MB: u64 = 16;
const SAVE_AS_TEXT: &str = "save it as plain text in UTF-8";

/// How files begin that people save by mistake under a source file's name.
const SIGNATURES: [(&[u8], &str); 9] = [
    (b"\xFF\xFE\0\0", "UTF-32 text"),
    (b"\0\0\xFE\xFF", "UTF-32 text"),
    (b"PK\x03\x04", "a zip archive or a word processor's document"),
    (b"\xD0\xCF\x11\xE0", "a word processor's document"),
    (b"{\\rtf", "a rich text (RTF) document"),
    (b"%PDF-", "a PDF document"),
    (b"\x1F\x8B", "a gzip archive"),
    (b"\x7FELF", "a compiled program"),
    (b"version https://git-lfs", "a Git LFS pointer"),
];

/// The text of a file, with no byte order mark and with `\n` for every line end.
pub fn read_text(path: &Path) -> Result<String, FileDiagnostic> {
    read_optional(path)?
        .ok_or_else(|| FileDiagnostic::new(path, "there is no such file", "check the path's spelling"))
}

/// Like [`read_text`], but `None` if the file is absent.
pub fn read_optional(path: &Path) -> Result<Option<String>, FileDiagnostic> {
    let metadata = match fs::metadata(path) {
        Ok(metadata) => metadata,
        Err(error) if !matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) => {
            return Err(unreadable(path, &error));
        }
        Err(_) if path.is_symlink() => {
            return Err(FileDiagnostic::new(
                path,
                "this is a link to a missing file",
                "put the file itself here",
            ));
        }
        Err(_) => return Ok(None),
    };
    if !metadata.is_file() {
        let what = if metadata.is_dir() { "a folder" } else { "a pipe, socket or device" };
        return Err(FileDiagnostic::new(
            path,
            format!("this is {what}, not a file"),
            "put an ordinary file here",
        ));
    }
    let mut bytes = Vec::with_capacity(metadata.len().min(limit_mb(path) << 20) as usize + 1);
    File::open(path)
        .and_then(|file| file.take((limit_mb(path) << 20) + 1).read_to_end(&mut bytes))
        .map_err(|error| unreadable(path, &error))?;
    text_of(path, &bytes).map(Some)
}

/// The text of a file with this name and content. Of literate Haskell, that is the code alone.
pub fn text_of(path: &Path, bytes: &[u8]) -> Result<String, FileDiagnostic> {
    if bytes.len() as u64 > limit_mb(path) << 20 {
        return Err(FileDiagnostic::new(
            path,
            format!("the file is too large: the limit is {} MB", limit_mb(path)),
            "check that it is the right file, and remove any pasted data",
        ));
    }
    let text = decode(bytes).map_err(|cause| FileDiagnostic::new(path, cause, SAVE_AS_TEXT))?;
    Ok(if is_literate(path) { unlit(&text) } else { text })
}

fn limit_mb(path: &Path) -> u64 {
    if Language::of_file(path).is_some() { LARGEST_SOURCE_MB } else { LARGEST_SPEC_MB }
}

/// Which form of Unicode the bytes are in, if any, and the length of their byte order mark.
pub fn encoding_of(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0))
}

pub fn unreadable(path: &Path, error: &io::Error) -> FileDiagnostic {
    FileDiagnostic::new(
        path,
        format!("this cannot be read: {error}"),
        "check its permissions, and those of its folders",
    )
}

fn decode(bytes: &[u8]) -> Result<String, String> {
    if let Some((_, what)) = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return Err(format!("the file is {what}, which cannot be read as source text"));
    }
    let (encoding, mark) = encoding_of(bytes);
    let body = &bytes[mark..];
    let text = match encoding.decode_without_bom_handling_and_without_replacement(body) {
        Some(text) => text,
        None if encoding == UTF_8 => decode_mixed(body).into(),
        None => return Err("the file is damaged UTF-16, or binary".to_owned()),
    };
    if text.contains('\0') {
        return Err("the file is binary, not text: it has NUL bytes".to_owned());
    }
    // Old Windows tools end a file with Ctrl-Z.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text.to_owned() })
}

/// Source text is largely ASCII, which UTF-16 pads with a zero on one side.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    if !bytes.contains(&0) {
        return UTF_8;
    }
    let zeros = |side: usize| bytes.iter().skip(side).step_by(2).filter(|byte| **byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if odd > bytes.len() / 8 && even <= odd / 4 => UTF_16LE,
        (even, odd) if even > bytes.len() / 8 && odd <= even / 4 => UTF_16BE,
        _ => UTF_8,
    }
}

/// Line by line, because a UTF-8 file may have had one line added by a Windows-1252 editor.
fn decode_mixed(bytes: &[u8]) -> String {
    let decode_line = |line| match str::from_utf8(line) {
        Ok(text) => text.into(),
        Err(_) => WINDOWS_1252.decode_without_bom_handling(line).0,
    };
    bytes.split_inclusive(|byte| *byte == b'\n').map(decode_line).collect()
}
