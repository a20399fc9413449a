//! How files are named in reports.

use std::io::{self, IsTerminal};
use std::path::{MAIN_SEPARATOR, Path, PathBuf};
use std::sync::LazyLock;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_encode};

use super::plain_line;

/// Starts the terminal's code for a link, which `LINK_CODE_END` ends. With no address between them, the link is over.
pub const LINK_CODE: &str = "\x1b]8;;";
pub const LINK_CODE_END: &str = "\x1b\\";

const ESCAPED_IN_URL: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'/').remove(b':').remove(b'.').remove(b'-').remove(b'_').remove(b'~');

static HAS_LINKS: LazyLock<bool> =
    LazyLock::new(|| io::stdout().is_terminal() && supports_hyperlinks::supports_hyperlinks());

/// [`shown`], as a link where the terminal has them. Like paint, it goes on last.
pub fn link(path: &Path) -> String {
    linked(path, &shown(path))
}

pub fn linked(path: &Path, label: &str) -> String {
    if !*HAS_LINKS {
        return label.to_owned();
    }
    format!("{LINK_CODE}{}{LINK_CODE_END}{label}{LINK_CODE}{LINK_CODE_END}", url(path))
}

pub fn url(path: &Path) -> String {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let path = path.to_string_lossy().replace(MAIN_SEPARATOR, "/");
    format!("file:///{}", percent_encode(path.trim_start_matches('/').as_bytes(), ESCAPED_IN_URL))
}

/// For a person: from the current folder if the file is under it.
pub fn shown(path: &Path) -> String {
    let short = std::env::current_dir().ok().and_then(|here| path.strip_prefix(here).ok());
    plain_line(&short.filter(|short| *short != Path::new("")).unwrap_or(path).to_string_lossy())
}

/// For a program: from `root`, with forward slashes, if the file is under it. Not made safe to show.
pub fn within(root: &Path, path: &Path) -> String {
    let inside = path.strip_prefix(root).ok().filter(|_| root.is_absolute()).map(Path::to_owned);
    let short = inside.or_else(|| resolved_within(root, path));
    short.as_deref().unwrap_or(path).to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

fn resolved_within(root: &Path, path: &Path) -> Option<PathBuf> {
    let folder = std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?;
    Some(folder.strip_prefix(root.canonicalize().ok()?).ok()?.join(path.file_name()?))
}
