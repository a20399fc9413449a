//! Builds our own modules into a package, which GHCi loads far faster than source.

use std::env::consts::{DLL_SUFFIX, EXE_SUFFIX};
use std::ffi::{OsStr, OsString};
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::{Ghc, discover};
use crate::course::Version;
use crate::language::ToolError;
use crate::language::installation::run_trusted;
use crate::sandbox::Scratch;

const SOURCES: &[(&str, &str)] = &[
    (BACKTRACE, include_str!("harness/Grader/Backtrace.hs")),
    ("Grader/Outbox.hs", include_str!("harness/Grader/Outbox.hs")),
    ("Grader/Wire.hs", include_str!("harness/Grader/Wire.hs")),
    ("Grader/Declared.hs", include_str!("harness/Grader/Declared.hs")),
    ("Grader/Meter.hs", include_str!("harness/Grader/Meter.hs")),
    ("Grader/Function.hs", include_str!("harness/Grader/Function.hs")),
    ("Grader/Program.hs", include_str!("harness/Grader/Program.hs")),
    ("Grader/Harness.hs", include_str!("harness/Grader/Harness.hs")),
];

const BACKTRACE: &str = "Grader/Backtrace.hs";
/// From 9.2 GHC assumes GHC2021, whose `PolyKinds` changes which of the harness's instances is chosen.
const LANGUAGE: &str = "-XHaskell2010";

const DATABASE: &str = "packages";

/// No user's settings reach a build.
pub const ISOLATED: [&str; 2] = ["-package-env=-", "-no-user-package-db"];

pub struct Package<'a> {
    pub name: &'a str,
    pub sources: &'a [(&'a str, &'a str)],
    /// The files of the modules that others may import.
    pub exposed: &'a [&'a str],
    /// What its imports need.
    pub flags: &'a [OsString],
}

/// Our modules in a folder. Where no package can be built, GHCi interprets their source, which is only slower.
pub struct Modules(pub Arc<Scratch>);

impl PartialEq for Modules {
    fn eq(&self, other: &Modules) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl Modules {
    /// What lets GHCi import them.
    pub fn flags(&self) -> Vec<OsString> {
        let database = self.0.path().join(DATABASE);
        if database.join("package.cache").exists() {
            return vec!["-package-db".into(), database.into()];
        }
        let mut search = OsString::from("-i");
        search.push(self.0.path());
        vec![search]
    }
}

pub fn harness(ghc: &Ghc) -> Result<Modules, ToolError> {
    let package =
        Package { name: "grader-harness", sources: SOURCES, exposed: &["Grader/Harness.hs"], flags: &[] };
    let folder = ghc.harness.folder(&ghc.installation, SOURCES, |folder| {
        use_exception_contexts(ghc, folder)?;
        Ok(package.files(ghc, folder))
    })?;
    Ok(Modules(Arc::clone(folder)))
}

fn compile(ghc: &Ghc, folder: &Path, args: &[impl AsRef<OsStr>]) -> Result<String, ToolError> {
    let libraries = ghc.libraries_flag();
    let fixed = [libraries.as_str(), LANGUAGE].into_iter().chain(ISOLATED).map(OsStr::new);
    run_trusted(&ghc.installation.program, folder, fixed.chain(args.iter().map(AsRef::as_ref)))
}

/// Only if they compile: without them a crash lacks its line, and nothing worse.
fn use_exception_contexts(ghc: &Ghc, folder: &Path) -> Result<(), ToolError> {
    if discover::is_at_least(&ghc.installation, Version::new(9, 10)) {
        fs::write(folder.join("Newer.hs"), include_str!("harness/newer/Backtrace.hs"))?;
        if compile(ghc, folder, &["-fno-code", "Newer.hs"]).is_ok() {
            fs::rename(folder.join("Newer.hs"), folder.join(BACKTRACE))?;
        }
    }
    Ok(())
}

impl Package<'_> {
    /// Builds it in the folder that holds its sources. Returns the names of the files that GHCi needs.
    pub fn files(&self, ghc: &Ghc, folder: &Path) -> Vec<String> {
        let sources = || self.sources.iter().map(|(name, _)| (*name).to_owned()).collect();
        self.build(ghc, folder).unwrap_or_else(|_| sources())
    }

    fn build(&self, ghc: &Ghc, folder: &Path) -> Result<Vec<String>, ToolError> {
        if !compile(ghc, folder, &["--info"])?.contains("(\"GHC Dynamic\",\"YES\")") {
            return Err(ToolError::Internal("this GHC loads no shared libraries".to_owned()));
        }
        let library = format!("libHS{}-{}{DLL_SUFFIX}", self.name, ghc.installation.version.replace(' ', ""));
        let flags = [
            "-v0",
            "-w",
            "-dynamic",
            "-fPIC",
            "-shared",
            "-hisuf=dyn_hi",
            "-this-unit-id",
            self.name,
            "-o",
            &library,
        ];
        let args = flags.iter().chain(self.exposed).map(OsString::from).chain(self.flags.iter().cloned());
        compile(ghc, folder, &args.collect::<Vec<_>>())?;
        let mut made = vec![library];
        // A dynamic GHCi reads `.hi` files in some versions and `.dyn_hi` files in others.
        for (file, _) in self.sources {
            let names = ["dyn_hi", "hi"].map(|suffix| format!("{}.{suffix}", file.trim_end_matches(".hs")));
            fs::copy(folder.join(&names[0]), folder.join(&names[1]))?;
            made.extend(names);
        }
        made.extend(self.register(ghc, folder)?);
        Ok(made)
    }

    /// Makes a package database in the folder, and returns its files.
    fn register(&self, ghc: &Ghc, folder: &Path) -> Result<[String; 2], ToolError> {
        let (installation, name) = (&ghc.installation, self.name);
        let global = installation.readable.iter().find(|path| path.ends_with("package.conf.d"));
        let global = global.map(|path| format!("--global-package-db={}", path.display()));
        let packager = |args: &[&str]| {
            let program = installation.program.with_file_name(format!("ghc-pkg{EXE_SUFFIX}"));
            run_trusted(&program, folder, global.as_deref().iter().chain(args))
        };
        let unit = |package| packager(&["field", "--global", "--simple-output", package, "id"]);
        let modules = |are_exposed: bool| {
            let files = self.sources.iter().filter(|(file, _)| self.exposed.contains(file) == are_exposed);
            files
                .map(|(file, _)| file.trim_end_matches(".hs").replace('/', "."))
                .collect::<Vec<_>>()
                .join(" ")
        };
        // The shared library names any other packages that it needs.
        let description = format!(
            "name: {name}\nversion: 1\nid: {name}\nkey: {name}\nexposed: True\n\
             exposed-modules: {}\nhidden-modules: {}\n\
             import-dirs: ${{pkgroot}}\nlibrary-dirs: ${{pkgroot}}\ndynamic-library-dirs: ${{pkgroot}}\n\
             hs-libraries: HS{name}\ndepends: {} {}\n",
            modules(true),
            modules(false),
            unit("base")?.trim(),
            unit("containers")?.trim(),
        );
        let described = format!("{DATABASE}/{name}.conf");
        fs::create_dir(folder.join(DATABASE))?;
        fs::write(folder.join(&described), description)?;
        packager(&["recache", "--package-db", DATABASE])?;
        Ok([described, format!("{DATABASE}/package.cache")])
    }
}

/// The folder of the C library that GHC itself runs on. A GHCi that is not told runs the C compiler three
/// times to ask, and conda's then names a library that is not on this machine.
pub fn c_libraries(ghc: &Ghc) -> Option<PathBuf> {
    let library = ghc.installation.readable.iter().find(|file| file.ends_with("libc.so.6"))?;
    Some(library.canonicalize().ok()?.parent()?.to_owned())
}
