//! Validates the build settings that both files can hold.

use std::path::{Component, Path, PathBuf};

use indexmap::IndexMap;

use super::place::{Place, SpecError, suggest};
use super::raw::RawKata;
use crate::course::{BuildSettings, Declared, EDITIONS};
use crate::language_id::Language;

pub struct Written<'a> {
    pub optimise: Option<bool>,
    pub optimize: Option<bool>,
    pub edition: Option<&'a str>,
    pub dependencies: &'a IndexMap<String, toml::Value>,
    pub packages: Option<&'a [String]>,
}

/// `inherited`, with the settings of the file `spec` laid over it. Crates and packages add up.
pub fn settings(
    spec: &Path,
    written: &Written,
    inherited: &BuildSettings,
) -> Result<BuildSettings, SpecError> {
    let mut settings = inherited.clone();
    if written.optimise.is_some() && written.optimize.is_some() {
        return Err(Place::Top.key("optimize").key_flaw("this is `optimise` again", "remove one of the two"));
    }
    settings.optimise = written.optimise.or(written.optimize).unwrap_or(inherited.optimise);
    let (rust, haskell) = (Place::Top.key("rust"), Place::Top.key("haskell"));
    if let Some(edition) = written.edition {
        settings.edition = EDITIONS.into_iter().find(|known| *known == edition).ok_or_else(|| {
            rust.key("edition")
                .flaw(format!("there is no edition `{edition}`"), suggest("", &EDITIONS, "editions"))
        })?;
    }
    if !written.dependencies.is_empty() {
        let mut list = settings.crates.map(|crates| crates.list).unwrap_or_default();
        for (name, entry) in written.dependencies {
            list.insert(name.clone(), dependency(&rust.key("dependencies").key(name), entry, spec)?);
        }
        settings.crates = Some(Declared { list, spec: spec.to_owned() });
    }
    if let Some(names) = written.packages {
        let is_name = |name: &String| {
            name.split('-')
                .all(|word| word.chars().all(char::is_alphanumeric) && word.contains(char::is_alphabetic))
        };
        if let Some(index) = names.iter().position(|name| !is_name(name)) {
            let message = format!("`{}` is not a package's name", names[index]);
            return Err(haskell
                .key("packages")
                .index(index)
                .flaw(message, "give the name alone, such as \"split\", with no version"));
        }
        let earlier = settings.packages.map(|packages| packages.list).unwrap_or_default();
        settings.packages = Some(Declared { list: [&earlier, names].concat(), spec: spec.to_owned() });
    }
    Ok(settings)
}

/// Adds the settings that only a kata can have.
pub fn with_own(settings: BuildSettings, raw: &RawKata) -> Result<BuildSettings, SpecError> {
    let (rust, haskell) = (Place::Top.key("rust"), Place::Top.key("haskell"));
    let is_word = |name: &str| {
        name.starts_with(|c: char| !c.is_numeric()) && name.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    if let Some(name) = raw.rust.crate_name.as_deref().filter(|name| !is_word(name)) {
        let help = "write it as the tests do, such as \"loud_words\"";
        return Err(rust.key("crate").flaw(format!("`{name}` cannot be a crate's name"), help));
    }
    let module: Vec<_> = raw.rust.module.iter().flat_map(|path| path.split("::")).map(String::from).collect();
    if !module.iter().all(|step| is_word(step) && !Language::Rust.is_keyword(step)) {
        let help = "write it as it follows `crate::`, such as \"week1::lists\"";
        return Err(rust.key("module").flaw(format!("`{}` is no module's path", module.join("::")), help));
    }
    for (index, name) in raw.haskell.extensions.iter().enumerate() {
        if !is_word(name) || !name.starts_with(char::is_uppercase) {
            let help = "write it as in a LANGUAGE pragma, such as \"LambdaCase\"";
            return Err(haskell
                .key("extensions")
                .index(index)
                .flaw(format!("`{name}` is no extension"), help));
        }
    }
    Ok(BuildSettings {
        crate_name: raw.rust.crate_name.clone(),
        module,
        features: raw.rust.features.clone(),
        extensions: raw.haskell.extensions.clone(),
        ..settings
    })
}

/// Cargo judges the rest.
fn dependency(place: &Place, entry: &toml::Value, spec: &Path) -> Result<toml::Value, SpecError> {
    if !entry.is_str() && !entry.is_table() {
        return Err(place.flaw(
            "a dependency is a version in quotes, or a table",
            "write it like `itertools = \"0.14\"`",
        ));
    }
    let mut entry = entry.clone();
    if let Some(toml::Value::String(path)) = entry.get_mut("path") {
        let mut folder = PathBuf::new();
        for step in spec.with_file_name("").join(&*path).components() {
            if step != Component::ParentDir || !folder.pop() {
                folder.push(step);
            }
        }
        if !folder.join("Cargo.toml").is_file() {
            let message = format!("there is no Cargo.toml in `{path}`");
            return Err(place
                .key("path")
                .flaw(message, "give the crate's folder, starting from that of this file"));
        }
        *path = folder.to_string_lossy().into_owned();
    }
    Ok(entry)
}
