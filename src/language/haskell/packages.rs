//! Finds the installed packages, and chooses those that a build may see.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use crate::cache::file_stamp;
use crate::course::{BuildSettings, Declared, FileDiagnostic};
use crate::language::Installation;
use crate::language::libraries::Libraries;

/// Those that come with some version of GHC.
const SHIPPED: [&str; 46] = [
    "Cabal",
    "Cabal-syntax",
    "Win32",
    "array",
    "base",
    "binary",
    "bytestring",
    "containers",
    "deepseq",
    "directory",
    "exceptions",
    "file-io",
    "filepath",
    "ghc",
    "ghc-bignum",
    "ghc-boot",
    "ghc-boot-th",
    "ghc-compact",
    "ghc-experimental",
    "ghc-heap",
    "ghc-internal",
    "ghc-platform",
    "ghc-prim",
    "ghc-toolchain",
    "ghci",
    "haddock-library",
    "haskeline",
    "hpc",
    "integer-gmp",
    "libiserv",
    "mtl",
    "os-string",
    "parsec",
    "pretty",
    "process",
    "rts",
    "semaphore-compat",
    "stm",
    "system-cxx-std-lib",
    "template-haskell",
    "terminfo",
    "text",
    "time",
    "transformers",
    "unix",
    "xhtml",
];

struct Package {
    database: PathBuf,
    /// In the format of `ghc-pkg describe`.
    description: String,
}

pub fn prepare(ghc: &Installation, settings: &BuildSettings) -> Result<Libraries, FileDiagnostic> {
    let mut libraries = visible(ghc, settings.packages.as_ref())?;
    libraries.flags.extend(settings.extensions.iter().map(|name| format!("-X{name}").into()));
    Ok(libraries)
}

/// With nothing declared, all that GHC's own database exposes stays visible.
fn visible(
    ghc: &Installation,
    declared: Option<&Declared<Vec<String>>>,
) -> Result<Libraries, FileDiagnostic> {
    let global = global_database(ghc);
    let stamps = |databases: &[&Path]| {
        format!("{:?}", Vec::from_iter(databases.iter().map(|it| file_stamp(&it.join("package.cache")))))
    };
    let Some(declared) = declared else {
        return Ok(Libraries { identity: stamps(&[global]), ..Libraries::default() });
    };
    let installed = installed(ghc);
    let mut wanted: Vec<_> = declared.list.iter().map(String::as_str).collect();
    // Its tests are taken apart with the package that it is a front for.
    wanted.extend(wanted.contains(&"hspec").then_some("hspec-core"));
    let mut needed = Vec::new();
    for name in &wanted {
        needed.push(newest(&installed, name, global).ok_or_else(|| not_installed(declared, name))?);
    }
    // GHCi links a package that is named in a flag at once, so those that are exposed anyway are not.
    let hidden = needed
        .iter()
        .filter(|package| package.database != global || !package.values("exposed").contains(&"True"));
    let shown: Vec<_> = hidden.map(|package| format!("-package-id={}", package.id())).collect();
    let mut next = 0;
    while let Some(depends) = needed.get(next).map(|package| package.values("depends")) {
        let is_new = |package: &&Package| {
            depends.contains(&package.id()) && needed.iter().all(|known| known.id() != package.id())
        };
        needed.extend(installed.iter().filter(is_new).collect::<Vec<_>>());
        next += 1;
    }
    let databases: BTreeSet<_> = needed.iter().map(|package| &*package.database).chain([global]).collect();
    let mut flags: Vec<_> = databases
        .iter()
        .filter(|it| **it != global)
        .map(|it| format!("-package-db={}", it.display()))
        .collect();
    // GHC refuses to hide a sub-library, or a package that it cannot use.
    let in_sight =
        usable(installed.iter().filter(|package| databases.contains(&*package.database)).collect());
    let names = in_sight.into_iter().filter(|package| !package.is_sub_library()).map(Package::name);
    let unwanted: BTreeSet<_> =
        names.filter(|name| !SHIPPED.contains(name) && !wanted.contains(name)).collect();
    flags.extend(unwanted.into_iter().map(|name| format!("-hide-package={name}")).chain(shown));
    let databases = Vec::from_iter(databases);
    let folders = needed
        .iter()
        .filter(|package| !SHIPPED.contains(&package.name()) || package.database != global)
        .flat_map(|package| package.folders());
    Ok(Libraries {
        flags: flags.into_iter().map(Into::into).collect(),
        readable: folders
            .chain(databases.iter().map(PathBuf::from))
            .filter(|folder| folder.exists())
            .collect(),
        identity: stamps(&databases),
    })
}

fn installed(ghc: &Installation) -> Vec<Package> {
    let databases = [global_database(ghc).to_owned()].into_iter().chain(users_databases(ghc));
    databases.flat_map(|database| read(&database)).collect()
}

/// One in GHC's own database wins.
fn newest<'a>(installed: &'a [Package], name: &str, global: &Path) -> Option<&'a Package> {
    let candidates = installed.iter().filter(|package| package.name() == name && !package.is_sub_library());
    candidates.max_by_key(|package| (package.database == global, package.version()))
}

/// The version of a package that a build would use.
pub fn version(ghc: &Installation, name: &str) -> Option<Vec<u64>> {
    newest(&installed(ghc), name, global_database(ghc)).map(Package::version)
}

pub fn is_shipped(name: &str) -> bool {
    SHIPPED.contains(&name)
}

/// Those whose dependencies are all there.
fn usable(mut packages: Vec<&Package>) -> Vec<&Package> {
    loop {
        let ids: BTreeSet<_> = packages.iter().map(|package| package.id()).collect();
        let before = packages.len();
        packages.retain(|package| package.values("depends").iter().all(|id| ids.contains(id)));
        if packages.len() == before {
            return packages;
        }
    }
}

/// For each module that only a package beyond GHC's own has, its place in `modules` and that package.
pub fn not_shipped(ghc: &Installation, modules: &[&str]) -> Vec<(usize, String)> {
    let installed = if modules.is_empty() { Vec::new() } else { read(global_database(ghc)) };
    let only_home = |(at, module): (usize, &&str)| {
        let homes = installed.iter().filter(|package| package.values("exposed-modules").contains(module));
        let homes: Vec<_> = homes.map(Package::name).collect();
        homes
            .first()
            .filter(|_| !homes.iter().any(|name| SHIPPED.contains(name)))
            .map(|name| (at, (*name).to_owned()))
    };
    modules.iter().enumerate().filter_map(only_home).collect()
}

pub fn is_installed(ghc: &Installation, module: &str) -> bool {
    read(global_database(ghc)).iter().any(|package| package.values("exposed-modules").contains(&module))
}

fn not_installed(declared: &Declared<Vec<String>>, name: &str) -> FileDiagnostic {
    let debian = if name == "QuickCheck" { "quickcheck2".to_owned() } else { name.to_lowercase() };
    let help = format!(
        "run `cabal install --lib {name}`, or on Debian and Ubuntu `sudo apt install libghc-{debian}-dev`"
    );
    declared.problem(name, format!("the Haskell package `{name}` is not installed"), help)
}

fn global_database(ghc: &Installation) -> &Path {
    ghc.readable.iter().find(|path| path.ends_with("package.conf.d")).unwrap_or(&ghc.libraries)
}

/// Those of `GHC_PACKAGE_PATH`, of `ghc-pkg --user` and of Cabal's store, for this version of GHC.
fn users_databases(ghc: &Installation) -> Vec<PathBuf> {
    let (home, version) = (std::env::home_dir().unwrap_or_default(), ghc.version.trim_start_matches("ghc "));
    let folder = |variable: &str, usual: &str| {
        let stated = std::env::var_os(variable).map(PathBuf::from).filter(|folder| folder.is_absolute());
        stated.unwrap_or_else(|| home.join(usual))
    };
    let cabal = [folder("CABAL_DIR", ".cabal"), folder("XDG_STATE_HOME", ".local/state").join("cabal")];
    let of_user = [home.join(".ghc"), folder("XDG_DATA_HOME", ".local/share").join("ghc")];
    let stores = cabal.into_iter().map(|cabal| (cabal.join("store"), "package.db"));
    let parents = stores.chain(of_user.map(|parent| (parent, "package.conf.d")));
    let found = parents.flat_map(|(parent, name)| {
        let folders = fs::read_dir(parent).into_iter().flatten().flatten();
        let fitting = folders
            .filter(|folder| folder.file_name().to_string_lossy().split('-').any(|word| word == version));
        fitting.map(move |folder| folder.path().join(name))
    });
    let listed = std::env::var_os("GHC_PACKAGE_PATH").unwrap_or_default();
    let all = std::env::split_paths(&listed).chain(found).filter_map(|database| database.canonicalize().ok());
    all.filter(|database| database != global_database(ghc)).collect()
}

fn read(database: &Path) -> Vec<Package> {
    let files = fs::read_dir(database).into_iter().flatten().flatten().map(|entry| entry.path());
    let descriptions = files
        .filter(|file| file.extension().is_some_and(|it| it == "conf"))
        .filter_map(|file| fs::read_to_string(file).ok());
    descriptions.map(|description| Package { database: database.to_owned(), description }).collect()
}

impl Package {
    /// The words of a field, which may go on over indented lines. Quotes keep a path's spaces.
    fn values(&self, field: &str) -> Vec<&str> {
        let mut lines = self.description.lines();
        let first = lines.find_map(|line| line.strip_prefix(field)?.strip_prefix(':'));
        let text = first.into_iter().chain(lines.take_while(|line| line.starts_with(char::is_whitespace)));
        let pieces = text.flat_map(|line| line.split('"').enumerate());
        let words = pieces.flat_map(|(at, piece)| {
            piece.split(move |c: char| at % 2 == 0 && (c.is_whitespace() || c == ','))
        });
        words.filter(|word| !word.is_empty()).collect()
    }

    fn name(&self) -> &str {
        self.values("name").pop().unwrap_or_default()
    }

    fn is_sub_library(&self) -> bool {
        !self.values("lib-name").is_empty() || self.name().starts_with("z-")
    }

    fn id(&self) -> &str {
        self.values("id").pop().unwrap_or_default()
    }

    fn version(&self) -> Vec<u64> {
        self.values("version")
            .iter()
            .flat_map(|version| version.split('.'))
            .filter_map(|number| number.parse().ok())
            .collect()
    }

    fn folders(&self) -> Vec<PathBuf> {
        let root = self.database.parent().unwrap_or(&self.database).to_string_lossy();
        let listed = ["import-dirs", "library-dirs", "dynamic-library-dirs"]
            .into_iter()
            .flat_map(|field| self.values(field));
        listed.map(|folder| folder.replace("${pkgroot}", &root).into()).collect()
    }
}
