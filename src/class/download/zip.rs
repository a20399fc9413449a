//! The entries of a zip, including those that share a name.

use std::io::{self, Read, Seek};

use zip::ZipReadOptions;
use zip::read::{Config, OwnedZipFileEntry};
use zip::unstable::read::ZipIterable;

use super::names::Spelling;

/// `ZipArchive` keeps one entry of each name, and the one that it drops may be the answer.
pub struct Zip<R>(ZipIterable<R>);

pub struct Entry {
    /// Decoded, and with forward slashes.
    pub name: String,
    pub header: OwnedZipFileEntry,
}

impl<R: Read + Seek> Zip<R> {
    pub fn open(reader: R) -> io::Result<(Zip<R>, Vec<Entry>)> {
        let mut archive = ZipIterable::try_new(reader, Config::default())?;
        let headers = archive.files()?.collect::<Result<Vec<_>, _>>()?;
        let spelling = Spelling::of(headers.iter().map(|header| header.name_raw()));
        let entries = headers.into_iter().map(|header| Entry {
            name: spelling.read(header.name_raw()).replace('\\', "/"),
            header: header.into(),
        });
        Ok((Zip(archive), entries.collect()))
    }

    pub fn content<'a>(&'a mut self, entry: &'a Entry) -> io::Result<impl Read + 'a> {
        Ok(entry.header.as_ref().with_reader(self.0.files()?.reader_mut(), ZipReadOptions::new())?)
    }
}

impl Entry {
    pub fn is_folder(&self) -> bool {
        self.name.ends_with('/')
    }
}
