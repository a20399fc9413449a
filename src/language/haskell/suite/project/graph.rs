//! A project's modules, and which of them import which.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::course::{FileDiagnostic, holds_no_solution, read_text};
use crate::language::haskell::syntax::Syntax;
use crate::language_id::Language;

#[derive(Clone)]
pub struct Module {
    pub file: PathBuf,
    pub text: String,
    pub imports: Vec<String>,
}

pub type Modules = BTreeMap<String, Module>;
pub type ModuleNames = BTreeSet<String>;

impl Module {
    pub fn read(file: &Path) -> Result<Module, FileDiagnostic> {
        let text = read_text(file)?;
        let imports = Syntax::of(&text).imports().iter().map(|import| import.module.to_owned()).collect();
        Ok(Module { file: file.to_owned(), text, imports })
    }

    pub fn imports_framework(&self) -> bool {
        self.imports.iter().any(|name| name.starts_with("Test.") || name.starts_with("Hedgehog"))
    }

    /// Whether a definition is left to be written.
    pub fn has_stub(&self) -> bool {
        let tokens = Syntax::of(&self.text).tokens;
        tokens
            .windows(2)
            .any(|pair| pair[0].text == "=" && matches!(pair[1].text, "undefined" | "error" | "todo" | "_"))
    }
}

/// Each by the name that its path gives it. In an earlier folder, it wins.
pub fn modules_in<'a>(folders: impl Iterator<Item = &'a PathBuf>) -> Result<Modules, FileDiagnostic> {
    let mut modules = Modules::new();
    for folder in folders {
        let is_module_path = |entry: &walkdir::DirEntry| {
            let name = entry.file_name();
            entry.depth() == 0
                || (!holds_no_solution(name) && name.to_string_lossy().starts_with(char::is_uppercase))
        };
        for entry in WalkDir::new(folder).into_iter().filter_entry(is_module_path).flatten() {
            let file = entry.path();
            if Language::of_file(file) == Some(Language::Haskell) && file.is_file() {
                let within = file.strip_prefix(folder).unwrap_or(file).with_extension("");
                let name = within.to_string_lossy().replace(std::path::MAIN_SEPARATOR, ".");
                if name != "Setup" && !modules.contains_key(&name) {
                    modules.insert(name, Module::read(file)?);
                }
            }
        }
    }
    Ok(modules)
}

/// Those of the modules that the imports lead to, also through others.
pub fn reached<'a>(modules: &Modules, imports: impl IntoIterator<Item = &'a String>) -> ModuleNames {
    let (mut found, mut pending) = (ModuleNames::new(), Vec::from_iter(imports.into_iter().cloned()));
    while let Some(name) = pending.pop() {
        if let Some(module) = modules.get(&name).filter(|_| found.insert(name.clone())) {
            pending.extend(module.imports.iter().cloned());
        }
    }
    found
}

/// `Data/Queue.hs`.
pub fn path_of(module: &str) -> String {
    format!("{}.hs", module.replace('.', "/"))
}
