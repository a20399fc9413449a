//! A folder or a zip, seen as the same kind of tree. Nothing is unpacked to disk.

use std::fs::{self, File};
use std::io::{self, BufReader, Read};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

use super::names::{Spelling, spelt_out};
use super::zip::{Entry, Zip};

pub struct Tree {
    /// `None` for a folder.
    zip: Option<Mutex<Zip<BufReader<File>>>>,
    /// Those of the zip, in order of name.
    entries: Vec<Entry>,
}

#[derive(Clone, Debug)]
pub struct Node {
    /// As a person reads it.
    pub name: String,
    /// The same, unless the name on disk is not UTF-8.
    pub exact_name: String,
    pub kind: Kind,
    location: Location,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Folder,
    File,
    Link,
}

#[derive(Clone, Debug)]
enum Location {
    Disk(PathBuf),
    /// Its path, which ends in `/` unless it is the root.
    ZipFolder(String),
    /// Its index among the entries.
    ZipEntry(usize),
}

impl Node {
    /// `None` within a zip.
    pub fn on_disk(&self) -> Option<&Path> {
        match &self.location {
            Location::Disk(path) => Some(path),
            Location::ZipFolder(_) | Location::ZipEntry(_) => None,
        }
    }

    pub fn is_folder(&self) -> bool {
        self.kind == Kind::Folder
    }
}

impl Tree {
    /// Also gives the root. `path` has no links in it.
    pub fn open(path: &Path) -> io::Result<(Tree, Node)> {
        let name = path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let root =
            |location| Node { exact_name: name.clone(), name: name.clone(), kind: Kind::Folder, location };
        if !path.is_file() {
            return Ok((Tree { zip: None, entries: Vec::new() }, root(Location::Disk(path.to_owned()))));
        }
        let (zip, mut entries) = Zip::open(BufReader::new(File::open(path)?))?;
        for entry in &mut entries {
            let parts: Vec<_> = entry.name.split('/').filter(|part| !matches!(*part, "" | ".")).collect();
            entry.name = parts.join("/") + if entry.is_folder() { "/" } else { "" };
        }
        entries.retain(|entry| entry.name != "/");
        entries.sort_by(|a, b| a.name.cmp(&b.name));
        Ok((Tree { zip: Some(Mutex::new(zip)), entries }, root(Location::ZipFolder(String::new()))))
    }

    /// In order of name.
    pub fn children(&self, folder: &Node) -> io::Result<Vec<Node>> {
        let mut children = match &folder.location {
            Location::Disk(path) => on_disk(path)?,
            Location::ZipFolder(path) => self.in_zip(path),
            Location::ZipEntry(_) => Vec::new(),
        };
        children.sort_by(|a, b| a.exact_name.cmp(&b.exact_name));
        Ok(children)
    }

    /// Lends the content of a file, or what a link in a zip points to. `work` must not use the tree.
    pub fn read<R>(&self, file: &Node, work: impl FnOnce(&mut dyn Read) -> io::Result<R>) -> io::Result<R> {
        match (&file.location, &self.zip) {
            // Opening a pipe would wait for ever.
            (Location::Disk(path), _) if path.is_file() => work(&mut File::open(path)?),
            (Location::ZipEntry(index), Some(zip)) => {
                let mut zip = zip.lock().unwrap_or_else(PoisonError::into_inner);
                work(&mut zip.content(&self.entries[*index])?)
            }
            _ => Err(io::Error::new(
                io::ErrorKind::Unsupported,
                "this is a pipe, socket or device, not a file",
            )),
        }
    }

    /// The start of a file.
    pub fn bytes(&self, file: &Node, most: u64) -> io::Result<Vec<u8>> {
        self.read(file, |content| start_of(content, most))
    }

    /// Folders of one name are one folder. Files of one name stay apart.
    fn in_zip(&self, folder: &str) -> Vec<Node> {
        let mut children = Vec::<Node>::new();
        let first = self.entries.partition_point(|entry| entry.name.as_str() <= folder);
        for (index, entry) in self.entries.iter().enumerate().skip(first) {
            let Some(inner) = entry.name.strip_prefix(folder) else { break };
            let (name, kind, location) = match inner.split_once('/') {
                Some((name, _))
                    if children.last().is_some_and(|last| last.is_folder() && last.name == name) =>
                {
                    continue;
                }
                Some((name, _)) => (name, Kind::Folder, Location::ZipFolder(format!("{folder}{name}/"))),
                None if entry.header.is_symlink() => (inner, Kind::Link, Location::ZipEntry(index)),
                None => (inner, Kind::File, Location::ZipEntry(index)),
            };
            children.push(Node { name: name.to_owned(), exact_name: name.to_owned(), kind, location });
        }
        children
    }
}

pub fn start_of(content: &mut dyn Read, most: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    content.take(most).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn on_disk(folder: &Path) -> io::Result<Vec<Node>> {
    let entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    let names: Vec<_> = entries.iter().map(|entry| entry.file_name().into_encoded_bytes()).collect();
    let spelling = Spelling::of(names.iter().map(Vec::as_slice));
    let node = |(entry, name): (&fs::DirEntry, &Vec<u8>)| {
        let kind = match entry.file_type()? {
            kind if kind.is_dir() => Kind::Folder,
            kind if kind.is_symlink() => Kind::Link,
            _ => Kind::File,
        };
        Ok(Node {
            name: spelling.read(name),
            exact_name: spelt_out(name),
            kind,
            location: Location::Disk(entry.path()),
        })
    };
    entries.iter().zip(&names).map(node).collect()
}
