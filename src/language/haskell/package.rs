//! Builds the harness into a package, which GHCi loads far faster than source.

use std::env::consts::{DLL_SUFFIX, EXE_SUFFIX};
use std::ffi::OsString;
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

const NAME: &str = "grader-harness";
const DATABASE: &str = "packages";

/// No user's settings reach a build.
pub const ISOLATED: [&str; 2] = ["-package-env=-", "-no-user-package-db"];

/// The harness's folder, and the flags that let GHCi import from it.
pub fn prepare(ghc: &Ghc) -> Result<(&Arc<Scratch>, Vec<OsString>), ToolError> {
    // A GHC that is not dynamically linked interprets the source instead, which is only slower.
    let sources = || SOURCES.iter().map(|(name, _)| (*name).to_owned()).collect();
    let folder = ghc.harness.folder(&ghc.installation, SOURCES, |folder| {
        use_exception_contexts(ghc, folder)?;
        Ok(build(ghc, folder).unwrap_or_else(|_| sources()))
    })?;
    let database = folder.path().join(DATABASE);
    if database.join("package.cache").exists() {
        return Ok((folder, vec!["-package-db".into(), database.into()]));
    }
    let mut search = OsString::from("-i");
    search.push(folder.path());
    Ok((folder, vec![search]))
}

fn compile(ghc: &Ghc, folder: &Path, args: &[&str]) -> Result<String, ToolError> {
    let libraries = ghc.libraries_flag();
    run_trusted(
        &ghc.installation.program,
        folder,
        [libraries.as_str(), LANGUAGE].iter().chain(args).chain(&ISOLATED),
    )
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

fn build(ghc: &Ghc, folder: &Path) -> Result<Vec<String>, ToolError> {
    let installation = &ghc.installation;
    let compiler = |args: &[&str]| compile(ghc, folder, args);
    let modules = || SOURCES.iter().map(|(name, _)| name.trim_end_matches(".hs"));
    let hidden: Vec<_> =
        modules().filter(|it| *it != "Grader/Harness").map(|it| it.replace('/', ".")).collect();
    let info = compiler(&["--info"])?;
    if !info.contains("(\"GHC Dynamic\",\"YES\")") {
        return Err(ToolError::Internal("this GHC loads no shared libraries".to_owned()));
    }
    let global = installation.readable.iter().find(|path| path.ends_with("package.conf.d"));
    let global = global.map(|path| format!("--global-package-db={}", path.display()));
    let packager = |args: &[&str]| {
        let program = installation.program.with_file_name(format!("ghc-pkg{EXE_SUFFIX}"));
        run_trusted(&program, folder, global.as_deref().iter().chain(args))
    };
    let library = format!("libHS{NAME}-{}{DLL_SUFFIX}", installation.version.replace(' ', ""));
    let flags =
        ["-v0", "-w", "-dynamic", "-fPIC", "-shared", "-hisuf=dyn_hi", "-this-unit-id", NAME, "-o", &library];
    compiler(&[&flags[..], &["Grader/Harness.hs"]].concat())?;
    let unit = |package| packager(&["field", "--global", "--simple-output", package, "id"]);
    let description = format!(
        "name: {NAME}\nversion: 1\nid: {NAME}\nkey: {NAME}\nexposed: True\n\
         exposed-modules: Grader.Harness\nhidden-modules: {}\n\
         import-dirs: ${{pkgroot}}\nlibrary-dirs: ${{pkgroot}}\ndynamic-library-dirs: ${{pkgroot}}\n\
         hs-libraries: HS{NAME}\ndepends: {} {}\n",
        hidden.join(" "),
        unit("base")?.trim(),
        unit("containers")?.trim(),
    );
    let described = format!("{DATABASE}/{NAME}.conf");
    fs::create_dir(folder.join(DATABASE))?;
    fs::write(folder.join(&described), description)?;
    packager(&["recache", "--package-db", DATABASE])?;
    let mut made = vec![library, described, format!("{DATABASE}/package.cache")];
    // A dynamic GHCi reads `.hi` files in some versions and `.dyn_hi` files in others.
    for module in modules() {
        let names = ["dyn_hi", "hi"].map(|suffix| format!("{module}.{suffix}"));
        fs::copy(folder.join(&names[0]), folder.join(&names[1]))?;
        made.extend(names);
    }
    Ok(made)
}

/// The folder of the C library that GHC itself runs on. A GHCi that is not told runs the C compiler three
/// times to ask, and conda's then names a library that is not on this machine.
pub fn c_libraries(ghc: &Ghc) -> Option<PathBuf> {
    let library = ghc.installation.readable.iter().find(|file| file.ends_with("libc.so.6"))?;
    Some(library.canonicalize().ok()?.parent()?.to_owned())
}
