//! What a project's package.yaml or .cabal file says about its library and its test suites.

use std::path::{Path, PathBuf};

use serde_json::Value as Json;

use crate::course::{FileDiagnostic, read_text};

const HPACK_FILE: &str = "package.yaml";

/// The fields of a conditional block that could change a build.
const WEIGHTY: [&str; 4] = ["build-depends", "hs-source-dirs", "default-extensions", "cpp-options"];

/// What GHC2024 has beyond the extensions that every solution gets.
const GHC2024: [&str; 6] =
    ["DataKinds", "DerivingStrategies", "DisambiguateRecordFields", "GADTs", "LambdaCase", "RoleAnnotations"];

#[derive(Default)]
pub struct Description {
    pub name: String,
    pub components: Vec<Component>,
    /// The conditional blocks, which are not evaluated.
    pub unread: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Role {
    Library,
    Program,
    Tests,
}

#[derive(Clone)]
pub struct Component {
    pub role: Role,
    pub folders: Vec<PathBuf>,
    pub main: Option<String>,
    pub packages: Vec<String>,
    pub extensions: Vec<String>,
}

/// A section of a .cabal file.
struct Stanza {
    kind: String,
    name: String,
    fields: Vec<(String, String)>,
}

pub fn file_in(folder: &Path) -> Option<PathBuf> {
    let files = folder.read_dir().ok()?.flatten().map(|entry| entry.path());
    let cabal = files.filter(|file| file.is_file() && file.extension().is_some_and(|it| it == "cabal")).min();
    Some(folder.join(HPACK_FILE)).filter(|file| file.is_file()).or(cabal)
}

impl Description {
    pub fn read(file: &Path) -> Result<Description, FileDiagnostic> {
        let text = read_text(file)?;
        let mut description = if file.ends_with(HPACK_FILE) {
            let invalid =
                |error| FileDiagnostic::new(file, format!("this is not valid YAML: {error}"), "correct it");
            from_hpack(&serde_norway::from_str(&text).map_err(invalid)?)
        } else {
            from_cabal(&text)
        };
        for component in &mut description.components {
            if component.folders.is_empty() {
                component.folders.push(PathBuf::new());
            }
            component
                .folders
                .iter_mut()
                .for_each(|folder| *folder = file.with_file_name("").join(&*folder).components().collect());
            if component.extensions.iter().any(|name| name == "GHC2024") {
                component.extensions.extend(GHC2024.map(str::to_owned));
            }
            component.extensions.retain(|name| !name.starts_with("GHC20") && !name.starts_with("Haskell"));
        }
        Ok(description)
    }

    pub fn with_role(&self, role: Role) -> impl Iterator<Item = &Component> {
        self.components.iter().filter(move |component| component.role == role)
    }
}

/// `containers` of `containers >= 0.6`.
fn package_name(dependency: &str) -> Option<String> {
    let name = dependency.trim().split(|c: char| !c.is_alphanumeric() && c != '-').next()?;
    name.contains(char::is_alphabetic).then(|| name.to_owned())
}

fn from_hpack(top: &Json) -> Description {
    let mut description =
        Description { name: top["name"].as_str().unwrap_or_default().to_owned(), ..Description::default() };
    let mut sections = Vec::from_iter(top.get("library").map(|section| (Role::Library, section)));
    sections.extend(top.get("executable").map(|section| (Role::Program, section)));
    for (key, role) in
        [("internal-libraries", Role::Library), ("executables", Role::Program), ("tests", Role::Tests)]
    {
        sections.extend(top[key].as_object().into_iter().flatten().map(|(_, section)| (role, section)));
    }
    for (role, section) in sections {
        let list = |key: &str| [texts(&top[key]), texts(&section[key])].concat();
        if description.unread.is_empty()
            && [top, section].iter().any(|it| it.get("when").or(it.get("defaults")).is_some())
        {
            description.unread.push(format!("`when` and `defaults` in {HPACK_FILE}"));
        }
        description.components.push(Component {
            role,
            folders: list("source-dirs").into_iter().map(PathBuf::from).collect(),
            main: section["main"].as_str().map(str::to_owned),
            packages: list("dependencies").iter().filter_map(|it| package_name(it)).collect(),
            extensions: [list("default-extensions"), list("language")].concat(),
        });
    }
    description
}

/// hpack takes one text, a list, or a table of names.
fn texts(value: &Json) -> Vec<String> {
    match value {
        Json::String(text) => vec![text.clone()],
        Json::Array(items) => items.iter().flat_map(|item| texts(item.get("name").unwrap_or(item))).collect(),
        Json::Object(table) => table.keys().cloned().collect(),
        _ => Vec::new(),
    }
}

fn from_cabal(text: &str) -> Description {
    let mut description = Description::default();
    let stanzas = stanzas(text, &mut description.unread);
    description.name = values(&stanzas[0], "name", &[]).concat().trim().to_owned();
    for stanza in &stanzas {
        let role = match stanza.kind.as_str() {
            "library" => Role::Library,
            "executable" => Role::Program,
            "test-suite" => Role::Tests,
            _ => continue,
        };
        let list = |field: &str| words(&values(stanza, field, &stanzas));
        let dependencies = values(stanza, "build-depends", &stanzas).join(",");
        description.components.push(Component {
            role,
            folders: list("hs-source-dirs").into_iter().map(PathBuf::from).collect(),
            main: list("main-is").pop(),
            packages: dependencies.split(',').filter_map(package_name).collect(),
            extensions: [list("default-extensions"), list("extensions"), list("default-language")].concat(),
        });
    }
    description
}

fn words(values: &[&str]) -> Vec<String> {
    let pieces = values.iter().flat_map(|value| value.split(|c: char| c.is_whitespace() || c == ','));
    pieces.filter(|word| !word.is_empty()).map(|word| word.trim_matches('"').to_owned()).collect()
}

/// With those of the `common` stanzas that it imports, which stand before it.
fn values<'a>(stanza: &'a Stanza, field: &str, all: &'a [Stanza]) -> Vec<&'a str> {
    let own = |field: &str| -> Vec<_> {
        stanza.fields.iter().filter(|(name, _)| name == field).map(|(_, value)| value.as_str()).collect()
    };
    let (imports, mut found) = (words(&own("import")), Vec::new());
    for (place, common) in all.iter().enumerate() {
        if common.kind == "common" && imports.contains(&common.name) {
            found.extend(values(common, field, &all[..place]));
        }
    }
    found.extend(own(field));
    found
}

/// The first holds the fields at the top.
fn stanzas(text: &str, unread: &mut Vec<String>) -> Vec<Stanza> {
    let mut stanzas = vec![Stanza { kind: String::new(), name: String::new(), fields: Vec::new() }];
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mut lines =
        text.lines().filter(|line| !line.trim().is_empty() && !line.trim().starts_with("--")).peekable();
    while let Some(line) = lines.next() {
        let field = line.split_once(':').filter(|(name, _)| !name.trim().contains([' ', '(']));
        if field.is_none() && indent(line) == 0 {
            let (kind, name) = line.trim().split_once(char::is_whitespace).unwrap_or((line.trim(), ""));
            stanzas.push(Stanza {
                kind: kind.to_lowercase(),
                name: name.trim().to_owned(),
                fields: Vec::new(),
            });
            continue;
        }
        let mut below = String::new();
        while let Some(next) = lines.next_if(|next| indent(next) > indent(line)) {
            below.extend(["\n", next]);
        }
        let owner = if indent(line) == 0 { 0 } else { stanzas.len() - 1 };
        match field {
            Some((name, value)) => {
                stanzas[owner].fields.push((name.trim().to_lowercase(), format!("{value}{below}")))
            }
            None if WEIGHTY.iter().any(|name| below.to_lowercase().contains(name)) => {
                unread.push(format!("`{}` in the .cabal file", line.trim()));
            }
            None => {}
        }
    }
    stanzas
}
