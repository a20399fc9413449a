//! Divides a suite into what Cargo would build apart, and tells where each piece stands to the solution.

use crate::course::BuildSettings;
use crate::course::test_suite::{SuiteFile, TESTS_FOLDER, TestSuite};
use crate::language::rust::syntax::{self, Syntax, modules};

/// In this folder of `tests/`, `a/b.rs` holds the unit tests of the solution's module `a::b`.
pub const INNER_FOLDER: &str = "in";

#[derive(Clone, Debug)]
pub struct Target {
    /// An index into the suite's files.
    pub file: usize,
    /// What its tests' paths start with.
    pub prefix: Vec<String>,
    pub mount: Mount,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Mount {
    /// A crate of its own, which names the solution's.
    Apart,
    /// A child of this module of the solution.
    Inside(Vec<String>),
}

/// The suite's own file, and each other that Cargo would take for a target and no `mod` asks for.
pub fn targets(suite: &TestSuite, crate_name: Option<&str>) -> Vec<Target> {
    let requested: Vec<_> = suite.files.iter().flat_map(|file| requested_by(suite, file)).collect();
    let mut targets = Vec::new();
    for (index, file) in suite.files.iter().enumerate().filter(|(index, _)| !requested.contains(index)) {
        let steps: Vec<_> = within_folder(file).trim_end_matches(".rs").split('/').collect();
        let (prefix, mount) = match steps[..] {
            _ if index == 0 => (Vec::new(), mount_of(&file.text, crate_name)),
            [INNER_FOLDER, ref path @ ..] => {
                let path: Vec<_> = path.iter().map(|step| (*step).to_owned()).collect();
                (path.clone(), Mount::Inside(path))
            }
            [name] | [name, "main"] => (vec![name.replace('-', "_")], mount_of(&file.text, crate_name)),
            _ => continue,
        };
        targets.push(Target { file: index, prefix, mount });
    }
    targets
}

/// The file's path in `tests/`. The suite's own file counts as lying there.
pub fn within_folder(file: &SuiteFile) -> &str {
    file.path.strip_prefix(TESTS_FOLDER).and_then(|rest| rest.strip_prefix('/')).unwrap_or("grader_root.rs")
}

fn requested_by(suite: &TestSuite, file: &SuiteFile) -> Vec<usize> {
    modules_of(suite, file).into_iter().map(|(_, index)| index).collect()
}

/// For each `mod name;` in the file, where the name starts and which of the suite's files it means.
pub fn modules_of(suite: &TestSuite, file: &SuiteFile) -> Vec<(usize, usize)> {
    let path = within_folder(file);
    // A target finds its modules beside itself, as a `mod.rs` does.
    let as_target = format!("{}mod.rs", &path[..path.rfind('/').map_or(0, |slash| slash + 1)]);
    let mut found = Vec::new();
    for (name, request) in
        [path, &as_target].into_iter().flat_map(|path| modules::requests(&file.text, Some(path)))
    {
        let is_meant = |other: &SuiteFile| {
            other != file && request.candidates.iter().any(|it| it == within_folder(other))
        };
        found.extend(suite.files.iter().position(is_meant).map(|index| (name.start, index)));
    }
    found
}

fn mount_of(text: &str, crate_name: Option<&str>) -> Mount {
    let syntax = Syntax::of(text);
    let mut depth = 0;
    let reaches_up = syntax.tokens.iter().any(|token| {
        depth += token.nesting();
        depth == 0 && token.text == "super"
    });
    let is_apart = !reaches_up && crate_name.is_some_and(|name| names_crate(&syntax, name));
    if is_apart { Mount::Apart } else { Mount::Inside(Vec::new()) }
}

/// Whether a path starts with the name, and the tests have no module of their own that it could mean.
pub fn names_crate(syntax: &Syntax, name: &str) -> bool {
    let text = |at: usize| syntax.tokens.get(at).map_or("", |token| token.text);
    let (mut is_used, mut is_module) = (false, false);
    for at in (0..syntax.tokens.len()).filter(|at| text(*at) == name) {
        let (before, earlier) = (text(at.wrapping_sub(1)), text(at.wrapping_sub(2)));
        let is_inner = before == "::" && earlier.starts_with(char::is_alphabetic) && earlier != "use";
        is_used |= !is_inner && (text(at + 1) == "::" || ["use", "crate"].contains(&before));
        is_module |= before == "mod";
    }
    is_used && !is_module
}

pub fn is_named_in(text: &str, crate_name: &str) -> bool {
    names_crate(&Syntax::of(text), crate_name)
}

/// What the tests may call the solution.
pub fn crate_name(suite: &TestSuite, settings: &BuildSettings) -> Option<String> {
    settings.crate_name.clone().or_else(|| crate_name_for(&suite.kata_id))
}

pub fn crate_name_for(id: &str) -> Option<String> {
    let name = id.replace('-', "_");
    let is_free =
        syntax::fragment::<syn::Ident>(&name).is_some() && !["std", "core", "alloc"].contains(&name.as_str());
    is_free.then_some(name)
}
