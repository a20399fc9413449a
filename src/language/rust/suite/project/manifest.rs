//! What a package's Cargo.toml says about how it is built.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

use cargo_toml::{Dependency, DepsSet, Manifest};
use toml::Table;

use crate::course::{FileDiagnostic, read_text};
use crate::language::project::{Exercise, ImportNote, answer_beside};

pub const MANIFEST: &str = "Cargo.toml";
const OF_EXAMPLE: &str = ".meta/Cargo-example.toml";
const CRATES_FOLDER: &str = "crates";

/// Every failed assertion gets a diff anyway, so the tests are imported without it.
pub const NEEDLESS_CRATE: &str = "pretty_assertions";

pub struct Package {
    pub folder: PathBuf,
    pub manifest: Manifest,
    /// Those that are on by default.
    pub features: BTreeSet<String>,
}

impl Package {
    pub fn read(folder: &Path) -> Result<Package, FileDiagnostic> {
        let file = folder.join(MANIFEST);
        let mut manifest = parse(&file)?;
        manifest.complete_from_path(&file).map_err(|error| invalid(&file, &error))?;
        let (mut features, mut pending) = (BTreeSet::new(), vec!["default".to_owned()]);
        while let Some(next) = pending.pop() {
            if features.insert(next.clone()) {
                pending.extend(manifest.features.get(&next).into_iter().flatten().cloned());
            }
        }
        features.retain(|name| name != "default" || manifest.features.contains_key(name));
        Ok(Package { folder: folder.to_owned(), manifest, features })
    }

    pub fn edition(&self) -> String {
        self.manifest.package.as_ref().map_or("2024".to_owned(), |package| package.edition().to_string())
    }

    /// What its tests call it.
    pub fn crate_name(&self) -> Option<String> {
        let of_library = self.manifest.lib.as_ref().and_then(|library| library.name.as_ref());
        Some(of_library.or(self.manifest.package.as_ref().map(|package| &package.name))?.replace('-', "_"))
    }

    /// The features that `cfg` sees.
    pub fn own_features(&self) -> Vec<String> {
        self.features.iter().filter(|name| !name.contains([':', '/'])).cloned().collect()
    }

    /// Gives the exercise the package's settings and crates.
    pub fn settle(&self, exercise: &mut Exercise) -> Result<(), FileDiagnostic> {
        exercise.set("edition", self.edition());
        self.crate_name().into_iter().for_each(|name| exercise.set("crate", name));
        if !self.own_features().is_empty() {
            exercise.set("features", self.own_features());
        }
        let example = Some(self.folder.join(OF_EXAMPLE)).filter(|file| file.is_file());
        let example = example.or_else(|| answer_beside(&self.folder.join(MANIFEST)));
        let mut example =
            example.map(|file| parse(&file)).transpose()?.map(|it| it.dependencies).unwrap_or_default();
        example.retain(|name, _| !self.manifest.dependencies.contains_key(name));
        let mut carrier = Carrier { exercise, dependencies: DepsSet::new() };
        for (name, stated) in
            [&example, &self.manifest.dev_dependencies, &self.manifest.dependencies].into_iter().flatten()
        {
            if let Some(mut dependency) = self.switched_on(name, stated).filter(|_| name != NEEDLESS_CRATE) {
                carrier.carry(&self.folder, name, &mut dependency, CRATES_FOLDER)?;
                carrier.dependencies.insert(name.clone(), dependency);
            }
        }
        if !carrier.dependencies.is_empty() {
            let table =
                Table::try_from(&carrier.dependencies).map_err(|error| invalid(&self.folder, &error))?;
            exercise.set("dependencies", table);
        }
        let Manifest { target, patch, profile, .. } = &self.manifest;
        let profiles = || profile.dev.iter().chain(&profile.test);
        exercise.optimise |=
            profiles().any(|it| it.opt_level.as_ref().is_some_and(|level| level.as_integer() != Some(0)));
        let wraps =
            profiles().any(|it| it.overflow_checks == Some(false) || it.debug_assertions == Some(false));
        let unread = [("target", !target.is_empty()), ("patch", !patch.is_empty()), ("profile", wraps)];
        let unread = unread.into_iter().filter(|(_, is_there)| *is_there);
        exercise
            .notes
            .extend(unread.map(|(table, _)| ImportNote::Setting(format!("[{table}] in {MANIFEST}"))));
        Ok(())
    }

    /// The dependency with the features that ours ask of it. `None` if it is optional and none asks for it.
    fn switched_on(&self, name: &str, stated: &Dependency) -> Option<Dependency> {
        let asked: Vec<_> = self.features.iter().filter_map(|feature| feature.split_once('/')).collect();
        let is_asked_for = self.features.contains(name)
            || self.features.contains(&format!("dep:{name}"))
            || asked.iter().any(|(owner, _)| *owner == name);
        let mut dependency = Some(stated.clone()).filter(|it| !it.optional() || is_asked_for)?;
        for (_, feature) in asked.iter().filter(|(owner, _)| owner.trim_end_matches('?') == name) {
            dependency.detail_mut().features.push((*feature).to_owned());
        }
        if let Dependency::Detailed(detail) = &mut dependency {
            detail.optional = false;
        }
        Some(dependency)
    }
}

/// Copies the crates that are named by a path into the kata.
struct Carrier<'a> {
    exercise: &'a mut Exercise,
    dependencies: DepsSet,
}

impl Carrier<'_> {
    /// `to_crates` leads from the dependency's new manifest to the copies.
    fn carry(
        &mut self,
        home: &Path,
        name: &str,
        dependency: &mut Dependency,
        to_crates: &str,
    ) -> Result<(), FileDiagnostic> {
        let Dependency::Detailed(detail) = dependency else { return Ok(()) };
        let Some(path) = &mut detail.path else { return Ok(()) };
        if !name.chars().all(|c| c.is_alphanumeric() || matches!(c, '-' | '_')) {
            return Err(invalid(&home.join(MANIFEST), &format!("`{name}` cannot be a crate's name")));
        }
        let (folder, copy) = (home.join(&*path), Path::new(CRATES_FOLDER).join(name));
        *path = format!("{to_crates}/{name}");
        if self.exercise.files.contains_key(&copy.join(MANIFEST)) {
            return Ok(());
        }
        let folder = folder.canonicalize().unwrap_or(folder);
        let mut manifest = Package::read(&folder)?.manifest;
        // The exercise and its answer may lie inside the crate that it uses.
        self.exercise.copy(&folder, &copy, |file| {
            home == folder || !home.starts_with(&folder) || !file.starts_with(home)
        })?;
        (manifest.workspace, manifest.dev_dependencies) = (None, DepsSet::new());
        (manifest.test, manifest.bench, manifest.example) = Default::default();
        let of_targets = manifest.target.values_mut().flat_map(|target| &mut target.dependencies);
        for (inner_name, inner) in
            manifest.dependencies.iter_mut().chain(&mut manifest.build_dependencies).chain(of_targets)
        {
            self.carry(&folder, inner_name, inner, "..")?;
            // Only the crates that a kata names go with it when it is exported.
            if let Some(mut own) =
                Some(inner.clone()).filter(|it| it.detail().is_some_and(|it| it.path.is_some()))
            {
                (own.detail_mut().path, own.detail_mut().optional) =
                    (Some(format!("{CRATES_FOLDER}/{inner_name}")), false);
                self.dependencies.entry(inner_name.clone()).or_insert(own);
            }
        }
        let text = toml::to_string(&manifest).map_err(|error| invalid(&folder.join(MANIFEST), &error))?;
        self.exercise.add(copy.join(MANIFEST), text);
        Ok(())
    }
}

fn parse(file: &Path) -> Result<Manifest, FileDiagnostic> {
    let text = read_text(file)?;
    toml::from_str(&text)
        .map_err(|error| invalid(file, &error.message()).at(&text, error.span().unwrap_or_default()))
}

fn invalid(file: &Path, error: &dyn std::fmt::Display) -> FileDiagnostic {
    FileDiagnostic::new(
        file,
        format!("this is not a valid manifest: {error}"),
        "see what `cargo check` says of it",
    )
}
