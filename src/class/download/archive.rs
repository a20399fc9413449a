//! Goes through an archive that a learner handed in, within limits.

use std::cell::Cell;
use std::io::{self, BufReader, Cursor, Read, Seek};

use flate2::read::MultiGzDecoder;

use super::limits::{LONGEST_LISTING_MB, MOST_UNPACKED_MB, Rationed, Spent};
use super::names::Spelling;
use super::tree::start_of;
use super::zip::Zip;

const MOST_IN_MEMORY: usize = 4 << 20;
/// Room for the headers and the padding of one entry.
const TAR_BLOCKS: u64 = 2048;
const LONGEST_LINK: u64 = 4096;

const ENDINGS: [&str; 11] = ["zip", "tar", "gz", "tgz", "7z", "rar", "xz", "txz", "bz2", "tbz2", "zst"];

/// The name without its ending, if that is an archive's. Not every such archive can be opened.
pub fn archive_stem(name: &str) -> Option<&str> {
    let (stem, ending) = name.rsplit_once('.')?;
    let is_archive = ENDINGS.iter().any(|known| ending.eq_ignore_ascii_case(known));
    is_archive.then(|| stem.strip_suffix(".tar").unwrap_or(stem))
}

pub trait Visitor {
    fn spent(&mut self) -> &mut Spent;
    fn wants(&self, path: &str) -> bool;
    fn file(&mut self, path: &str, content: &mut dyn Read) -> io::Result<()>;
    /// One that stays within the archive.
    fn link(&mut self, path: &str);
}

pub trait Seekable: Read + Seek {}
impl<T: Read + Seek> Seekable for T {}

/// A zip is read from its end, so one that comes as a stream has to be put down first.
pub fn spooled(content: &mut dyn Read) -> io::Result<Box<dyn Seekable>> {
    let mut file = tempfile::spooled_tempfile(MOST_IN_MEMORY);
    let bytes = io::copy(&mut content.take((MOST_UNPACKED_MB << 20) + 1), &mut file)?;
    Spent::default().add(bytes)?;
    file.rewind()?;
    Ok(Box::new(file))
}

/// The content tells the kind, for names lie. `stem` names what a bare `.gz` holds.
pub fn unpack(mut archive: Box<dyn Seekable>, stem: &str, visitor: &mut dyn Visitor) -> io::Result<()> {
    let is_tar = |start: &[u8]| start.get(257..262) == Some(b"ustar");
    let start = start_of(&mut archive, 512)?;
    archive.rewind()?;
    if start.starts_with(b"PK") {
        unzip(archive, visitor)
    } else if is_tar(&start) {
        untar(&mut BufReader::new(archive), visitor)
    } else if start.starts_with(b"\x1F\x8B") {
        let mut plain = MultiGzDecoder::new(archive);
        let start = start_of(&mut plain, 512)?;
        let mut plain = Cursor::new(&start).chain(plain).take((MOST_UNPACKED_MB << 20) + 1);
        if is_tar(&start) {
            untar(&mut plain, visitor)?
        } else {
            visitor.file(stem, &mut plain)?
        }
        // The checksum comes last.
        let rest = io::copy(&mut plain, &mut io::sink())?;
        visitor.spent().add(rest)
    } else {
        Err(io::Error::other("it is damaged, or is not a zip, tar or tar.gz archive"))
    }
}

fn unzip(archive: Box<dyn Seekable>, visitor: &mut dyn Visitor) -> io::Result<()> {
    let damaged = |error| io::Error::other(format!("it is damaged, or packed in an unusual way ({error})"));
    let ration = Cell::new(LONGEST_LISTING_MB << 20);
    let (mut zip, entries) =
        Zip::open(BufReader::new(Rationed { inner: archive, left: &ration })).map_err(damaged)?;
    ration.set(u64::MAX);
    for entry in entries.iter().filter(|entry| !entry.is_folder()) {
        let (path, size) = (enclosed(&entry.name)?, entry.header.size());
        let is_wanted = visitor.wants(&path);
        visitor.spent().add(if is_wanted { size } else { 0 })?;
        if !is_wanted {
            continue;
        }
        if entry.header.encrypted() {
            return Err(io::Error::other("it is encrypted"));
        }
        // One byte more makes the reader reach its checksum, and no further if the size was a lie.
        let mut content = zip.content(entry).map_err(damaged)?.take(size + 1);
        if entry.header.is_symlink() {
            check_link(&path, &start_of(&mut content, LONGEST_LINK)?)?;
            visitor.link(&path);
        } else {
            visitor.file(&path, &mut content)?;
        }
        if content.limit() == 0 {
            return Err(io::Error::other(format!("it is damaged: {path} is larger than it says")));
        }
    }
    Ok(())
}

fn untar(archive: &mut dyn Read, visitor: &mut dyn Visitor) -> io::Result<()> {
    let ration = Cell::new(LONGEST_LISTING_MB << 20);
    for entry in tar::Archive::new(Rationed { inner: archive, left: &ration }).entries()? {
        let mut entry = entry?;
        ration.set(ration.get().saturating_add(entry.size()).saturating_add(TAR_BLOCKS));
        visitor.spent().add(entry.size())?;
        let kind = entry.header().entry_type();
        if kind.is_dir() {
            continue;
        }
        let name = entry.path_bytes().into_owned();
        let path = enclosed(&Spelling::of([&name[..]].into_iter()).read(&name))?;
        if !visitor.wants(&path) {
            continue;
        }
        if let Some(target) = entry.link_name_bytes().filter(|_| kind.is_symlink() || kind.is_hard_link()) {
            check_link(if kind.is_symlink() { &path } else { "" }, &target)?;
            visitor.link(&path);
        } else if kind.is_file() {
            let mut content = (&mut entry).take(u64::MAX);
            visitor.file(&path, &mut content)?;
            io::copy(&mut content, &mut io::sink())?;
            if u64::MAX - content.limit() < entry.size() {
                return Err(io::Error::other(format!("it is cut short at {path}")));
            }
        }
    }
    Ok(())
}

/// The path in its plain form.
fn enclosed(path: &str) -> io::Result<String> {
    let leads_out = || io::Error::other(format!("the path {path} leads out of it"));
    if path.starts_with(['/', '\\']) || matches!(path.get(1..3), Some(":\\" | ":/")) {
        return Err(leads_out());
    }
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop().ok_or_else(leads_out)?),
            _ => parts.push(part),
        }
    }
    Ok(parts.join("/"))
}

pub fn check_link(path: &str, target: &[u8]) -> io::Result<()> {
    let target = String::from_utf8_lossy(target);
    let folder = path.rsplit_once('/').map_or(".", |(folder, _)| folder);
    if target.starts_with('/') || enclosed(&format!("{folder}/{target}")).is_err() {
        return Err(io::Error::other(format!("the link {path} leads out of it")));
    }
    Ok(())
}
