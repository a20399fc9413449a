//! Stores what is slow to work out, under a digest of all that it depends on.
//!
//! Any failure is a miss, so a damaged, read-only or shared cache costs only time.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::LazyLock;
use std::time::SystemTime;

use etcetera::BaseStrategy;
use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::source::Source;

/// Each shelf is trimmed as it is written to, which keeps the whole to about 256 MB without a sweep.
const SHELVES: u8 = 64;
const SHELF_BYTES: u64 = 4 << 20;
const SHELF_ENTRIES: usize = 128;
/// A trim looks at a whole shelf, so among entries up to this many bytes only one in so many starts one.
const SMALL_ENTRY: usize = 32 << 10;
const ENTRIES_PER_TRIM: u8 = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Key(blake3::Hash);

impl Key {
    /// For what does not depend on this build of `grader`.
    pub fn new(kind: &str) -> Key {
        Key(blake3::hash(kind.as_bytes()))
    }

    /// For what another build of `grader` might work out differently.
    pub fn for_this_build(kind: &str) -> Key {
        static PROGRAM: LazyLock<String> = LazyLock::new(|| {
            let stamp = std::env::current_exe().ok().and_then(|program| file_stamp(&program));
            stamp.unwrap_or_else(|| format!("{:?}", SystemTime::now()))
        });
        Key::new(kind).with(env!("CARGO_PKG_VERSION")).with(&*PROGRAM)
    }

    pub fn with(self, part: impl AsRef<[u8]>) -> Key {
        Key(blake3::Hasher::new().update(self.0.as_bytes()).update(part.as_ref()).finalize())
    }

    /// Of the texts and the modules' names, wherever they were read from.
    pub fn with_source(self, source: Option<&Source>) -> Key {
        let Some(source) = source else { return self.with("\0") };
        let key = self.with(source.root()).with(source.modules().len().to_le_bytes());
        source.modules().iter().fold(key, |key, module| key.with(&module.name).with(&module.text))
    }

    pub fn with_key(self, other: Key) -> Key {
        self.with(other.0.as_bytes())
    }

    fn calls_for_trim(self) -> bool {
        self.0.as_bytes()[1].is_multiple_of(ENTRIES_PER_TRIM)
    }

    pub fn hex(self) -> String {
        self.0.to_hex().to_string()
    }
}

/// Changes whenever the file does.
pub fn file_stamp(path: &Path) -> Option<String> {
    let metadata = fs::metadata(path).ok()?;
    Some(format!("{} {:?}", metadata.len(), metadata.modified().ok()?))
}

#[derive(Clone, Debug, Default)]
pub struct Cache {
    folder: Option<PathBuf>,
    is_writable: bool,
}

impl Cache {
    pub fn open() -> Cache {
        let chosen = std::env::var_os("GRADER_CACHE_DIR").filter(|folder| !folder.is_empty());
        let usual = || Some(etcetera::choose_base_strategy().ok()?.cache_dir().join("grader"));
        Cache { folder: chosen.map(PathBuf::from).or_else(usual), is_writable: true }
    }

    pub fn read_only(self) -> Cache {
        Cache { is_writable: false, ..self }
    }

    pub fn folder(&self) -> Option<&Path> {
        self.folder.as_deref()
    }

    pub fn get<T: DeserializeOwned>(&self, key: Key) -> Option<T> {
        // Checking the text once is quicker than checking each of its strings.
        serde_json::from_str(str::from_utf8(&self.get_bytes(key)?).ok()?).ok()
    }

    pub fn put(&self, key: Key, value: &impl Serialize) {
        if self.is_writable
            && let Ok(bytes) = serde_json::to_vec(value)
        {
            self.put_bytes(key, &bytes);
        }
    }

    pub fn get_bytes(&self, key: Key) -> Option<Vec<u8>> {
        let path = self.shelf(key)?.join(key.hex());
        fs::metadata(&path).ok().filter(|entry| entry.is_file() && entry.len() <= SHELF_BYTES)?;
        let (mut file, mut checksum, mut content) =
            (fs::File::open(path).ok()?, [0; blake3::OUT_LEN], Vec::new());
        file.read_exact(&mut checksum).and_then(|()| file.read_to_end(&mut content)).ok()?;
        (key.with(&content).0 == checksum).then_some(content)
    }

    pub fn put_bytes(&self, key: Key, content: &[u8]) {
        if let Some(shelf) =
            self.shelf(key).filter(|_| self.is_writable && content.len() as u64 <= SHELF_BYTES / 2)
        {
            let is_due = content.len() > SMALL_ENTRY || key.calls_for_trim();
            let _ = store(&shelf, key, content).and_then(|()| if is_due { trim(&shelf) } else { Ok(()) });
        }
    }

    fn shelf(&self, key: Key) -> Option<PathBuf> {
        Some(self.folder.as_ref()?.join(format!("shelf-{:02}", key.0.as_bytes()[0] % SHELVES)))
    }
}

/// A temporary file is private to its owner, as expected values must be.
fn store(shelf: &Path, key: Key, content: &[u8]) -> io::Result<()> {
    fs::create_dir_all(shelf)?;
    let mut file = tempfile::NamedTempFile::new_in(shelf)?;
    file.write_all(&[key.with(content).0.as_bytes(), content].concat())?;
    file.persist(shelf.join(key.hex()))?;
    Ok(())
}

/// Removes the oldest entries that do not fit.
fn trim(shelf: &Path) -> io::Result<()> {
    let describe = |entry: fs::DirEntry| {
        let metadata = entry.metadata().ok()?;
        Some((metadata.modified().ok()?, metadata.len(), entry.path()))
    };
    let mut entries: Vec<_> = fs::read_dir(shelf)?.flatten().filter_map(describe).collect();
    entries.sort();
    let mut bytes = 0;
    for (newer, (_, length, path)) in entries.into_iter().rev().enumerate() {
        bytes += length;
        if bytes > SHELF_BYTES || newer >= SHELF_ENTRIES {
            let _ = fs::remove_file(path);
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys_on_one_shelf(cache: &Cache) -> impl Iterator<Item = Key> {
        let keys = (0_u32..).map(|number| Key::new("test").with(number.to_le_bytes()));
        keys.filter(|key| cache.shelf(*key) == cache.shelf(Key::new("test")))
    }

    #[test]
    fn a_shelf_stays_within_its_bounds() {
        for (count, size) in [(SHELF_ENTRIES + 9, 10), (9, 1 << 20)] {
            let folder = tempfile::tempdir().unwrap();
            let cache = Cache { folder: Some(folder.path().to_owned()), is_writable: true };
            let mut keys: Vec<_> =
                keys_on_one_shelf(&cache).filter(|key| !key.calls_for_trim()).take(count).collect();
            if size <= SMALL_ENTRY {
                keys.extend(keys_on_one_shelf(&cache).find(|key| key.calls_for_trim()));
            }
            keys.iter().for_each(|key| cache.put_bytes(*key, &vec![7; size]));
            let kept = keys.iter().filter_map(|key| cache.get_bytes(*key)).count();
            assert_eq!(kept, SHELF_ENTRIES.min(SHELF_BYTES as usize / (size + blake3::OUT_LEN)));
        }
    }

    #[test]
    fn an_entry_under_another_key_is_a_miss() {
        let folder = tempfile::tempdir().unwrap();
        let cache = Cache { folder: Some(folder.path().to_owned()), is_writable: true };
        let keys: Vec<_> = keys_on_one_shelf(&cache).take(2).collect();
        cache.put(keys[0], &"pass");
        let shelf = cache.shelf(keys[0]).unwrap();
        fs::copy(shelf.join(keys[0].hex()), shelf.join(keys[1].hex())).unwrap();
        assert_eq!(cache.get::<String>(keys[0]).as_deref(), Some("pass"));
        assert_eq!(cache.get::<String>(keys[1]), None);
    }
}
