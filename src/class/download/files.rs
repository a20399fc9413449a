//! Lists what one upload holds, archives included, and reads what may be source code.

use std::ffi::OsStr;
use std::fs::File as DiskFile;
use std::io::{self, ErrorKind, Read};
use std::path::Path;

use super::archive::{Seekable, Visitor, archive_stem, check_link, spooled, unpack};
use super::limits::{DEEPEST, Spent};
use super::tree::{Kind, Node, Tree, start_of};
use crate::course::{FileDiagnostic, LARGEST_SOURCE_MB, holds_no_solution, text_of};
use crate::language_id::Language;
use crate::report::class::Reason;

const LARGEST: u64 = LARGEST_SOURCE_MB << 20;
const MOST_SOURCE_MB: usize = 16;
const DEEPEST_FOLDER: usize = 100;

pub struct File {
    /// Within the upload. An archive counts as a folder.
    pub path: String,
    pub content: Content,
}

pub enum Content {
    /// Or why the learner's own `grader check` would refuse it.
    Source(Language, Result<String, FileDiagnostic>),
    /// Its name tells no language, but it might be code all the same.
    Text(String),
    Other,
    Unread(Reason),
}

/// `name` is what the learner called the node, and is empty for a folder of the platform's.
pub fn gather(tree: &Tree, name: &str, node: &Node) -> Vec<File> {
    let mut gathering = Gathering::default();
    gathering.walk(tree, node, name, node.on_disk());
    gathering.files
}

/// The name as it was meant: Notepad adds `.txt`, and a browser puts its `(1)` anywhere.
pub fn source_name(path: &str) -> Option<(&Path, Language)> {
    let mut name = path.rsplit('/').next()?;
    if name.to_ascii_lowercase().ends_with(".txt") {
        name = &name[..name.len() - ".txt".len()];
    }
    let trimmed = name.trim_end_matches(|c: char| c.is_ascii_digit() || " ()-.".contains(c));
    Some((Path::new(trimmed), Language::of_file(Path::new(trimmed))?))
}

#[derive(Default)]
struct Gathering {
    files: Vec<File>,
    spent: Spent,
    source_bytes: usize,
    text_bytes: usize,
    /// The paths of those that are open, the innermost last.
    archives: Vec<String>,
}

impl Gathering {
    /// `home` is the folder that links may not leave.
    fn walk(&mut self, tree: &Tree, node: &Node, path: &str, home: Option<&Path>) {
        if let Err(error) = self.visit(tree, node, path, home) {
            let content = match source_name(path) {
                Some((_, language)) if error.kind() == ErrorKind::Unsupported && home.is_some() => {
                    Content::Source(
                        language,
                        Err(FileDiagnostic::new(path, error.to_string(), "hand in an ordinary file")),
                    )
                }
                _ if node.is_folder() && home.is_some() => {
                    Content::Unread(Reason::Unreadable(error.to_string()))
                }
                _ => Content::Unread(Reason::Unopened(error.to_string())),
            };
            self.add(if path.is_empty() { "." } else { path }, content);
        }
    }

    fn visit(&mut self, tree: &Tree, node: &Node, path: &str, home: Option<&Path>) -> io::Result<()> {
        let leads_home = |link: &Path| {
            link.canonicalize()
                .is_ok_and(|file| file.is_file() && home.is_some_and(|home| file.starts_with(home)))
        };
        match (node.kind, node.on_disk()) {
            _ if node.name == ".." => return Err(io::Error::other("this path leads out of the submission")),
            (Kind::Folder, _) if path.matches('/').count() > DEEPEST_FOLDER => {
                return Err(io::Error::other(format!("folders nest past the limit of {DEEPEST_FOLDER}")));
            }
            (Kind::Folder, _) => {
                for child in tree.children(node)? {
                    if child.name == ".." || !holds_no_solution(OsStr::new(&child.name)) {
                        self.walk(
                            tree,
                            &child,
                            format!("{path}/{}", child.name).trim_start_matches('/'),
                            home,
                        );
                    }
                }
            }
            (Kind::Link, None) => {
                check_link(path, &tree.bytes(node, LARGEST)?)?;
                self.link(path);
            }
            (Kind::Link, Some(link)) if !leads_home(link) => self.link(path),
            (_, Some(file)) if archive_stem(path).is_some() && file.is_file() => {
                self.open(path, Box::new(DiskFile::open(file)?))?;
            }
            _ if archive_stem(path).is_some() => self.open(path, tree.read(node, spooled)?)?,
            _ if source_name(path).is_some() => self.source(path, &tree.bytes(node, LARGEST + 1)?)?,
            _ => self.other(path, || tree.bytes(node, LARGEST + 1)),
        }
        Ok(())
    }

    /// Takes all of the archive or none, so that half an upload is never graded as the whole.
    fn open(&mut self, path: &str, archive: Box<dyn Seekable>) -> io::Result<()> {
        if self.archives.len() == DEEPEST {
            return Err(io::Error::other(format!("archives nest past the limit of {DEEPEST}")));
        }
        let before = self.files.len();
        let stem = archive_stem(path.rsplit('/').next().unwrap_or(path)).unwrap_or_default();
        self.archives.push(path.to_owned());
        let unpacked = unpack(archive, stem, self);
        self.archives.pop();
        if unpacked.is_err() {
            self.files.truncate(before);
        }
        unpacked
    }

    fn source(&mut self, path: &str, bytes: &[u8]) -> io::Result<()> {
        let Some((name, language)) = source_name(path) else { return Ok(()) };
        self.source_bytes += bytes.len();
        if self.source_bytes > MOST_SOURCE_MB << 20 {
            return Err(io::Error::other(format!(
                "the upload is past the limit of {MOST_SOURCE_MB} MB of source"
            )));
        }
        if bytes.len() as u64 > LARGEST && !self.archives.is_empty() {
            return Err(io::Error::other(format!(
                "{} is past the limit of {LARGEST_SOURCE_MB} MB",
                name.display()
            )));
        }
        let text = text_of(name, bytes).map_err(|problem| FileDiagnostic { file: path.into(), ..problem });
        self.add(path, Content::Source(language, text));
        Ok(())
    }

    fn other(&mut self, path: &str, bytes: impl FnOnce() -> io::Result<Vec<u8>>) {
        let may_be_code = Path::new(path).extension().is_none_or(|ending| ending.eq_ignore_ascii_case("txt"));
        let bytes = (may_be_code && self.text_bytes < MOST_SOURCE_MB << 20).then(bytes).and_then(Result::ok);
        let text = bytes
            .filter(|bytes| bytes.len() as u64 <= LARGEST)
            .and_then(|bytes| text_of(path.as_ref(), &bytes).ok());
        self.text_bytes += text.as_ref().map_or(0, String::len);
        self.add(path, text.map_or(Content::Other, Content::Text));
    }

    fn add(&mut self, path: &str, content: Content) {
        self.files.push(File { path: path.to_owned(), content });
    }

    fn in_archive(&self, path: &str) -> String {
        self.archives.last().map_or_else(|| path.to_owned(), |archive| format!("{archive}/{path}"))
    }
}

impl Visitor for Gathering {
    fn spent(&mut self) -> &mut Spent {
        &mut self.spent
    }

    fn wants(&self, path: &str) -> bool {
        !path.split('/').any(|part| holds_no_solution(OsStr::new(part)))
    }

    fn file(&mut self, path: &str, content: &mut dyn Read) -> io::Result<()> {
        let path = self.in_archive(path);
        if archive_stem(&path).is_some() {
            // An archive that cannot be opened need not hide the answer that lies beside it.
            if let Err(error) = spooled(content).and_then(|archive| self.open(&path, archive)) {
                self.add(&path, Content::Unread(Reason::Unopened(error.to_string())));
            }
        } else if source_name(&path).is_some() {
            self.source(&path, &start_of(content, LARGEST + 1)?)?;
        } else {
            self.other(&path, || start_of(content, LARGEST + 1));
        }
        Ok(())
    }

    fn link(&mut self, path: &str) {
        self.add(&self.in_archive(path), Content::Unread(Reason::Link));
    }
}
