//! Makes a kata's given modules part of the solution's crate.

use std::collections::BTreeSet;
use std::ops::Range;

use syn::spanned::Spanned;
use syn::{Item, UseTree};

use super::diagnostics::{Diagnostic, FILE};
use super::syntax::{self, Syntax};
use crate::course::{Check, GivenFile};
use crate::language::{BuildFailure, Job};
use crate::sandbox::Scratch;
use crate::source::{Edits, Module};

pub struct Linked<'a> {
    /// The root, with every line in its place.
    pub source: String,
    /// Only those of the given modules that something names.
    pub files: Vec<&'a GivenFile>,
    own: &'a [Module],
}

impl Linked<'_> {
    /// The given modules and the learner's, where rustc looks for them.
    pub fn write_modules(&self, scratch: &Scratch) -> std::io::Result<()> {
        let own = self.own.iter().map(|module| (&module.name, &module.text));
        let mut all = own.chain(self.files.iter().map(|file| (&file.path, &file.text)));
        all.try_for_each(|(name, text)| scratch.write_program(name, text.as_bytes()))
    }

    pub fn is_given(&self, found: &Diagnostic) -> bool {
        self.files.iter().any(|file| found.line_in(&file.path).is_some())
    }
}

/// Whether given code names something in the crate that is not given.
pub fn builds_on_solution(job: &Job, linked: &Linked) -> bool {
    let is_given = |name: &str| job.given.iter().any(|file| file.module(job.language) == name);
    linked.files.iter().any(|file| {
        let is_top = |word: &str| word == "crate" || word == "super";
        Syntax::of(&file.text)
            .tokens
            .windows(3)
            .any(|path| is_top(path[0].text) && path[1].text == "::" && !is_given(path[2].text))
    })
}

/// Whether a path starts with the module, at the crate's root or as if it stood there.
fn starts_path(code: &str, module: &str) -> bool {
    let tokens = Syntax::of(code).tokens;
    let before = |at: usize, steps: usize| at.checked_sub(steps).map_or("", |at| tokens[at].text);
    let mut starts = (1..tokens.len()).filter(|at| tokens[*at].text == "::" && before(*at, 1) == module);
    starts.any(|at| before(at, 2) != "::" || before(at, 3) == "crate")
}

/// `with_kata` says whether the kata's own code is built too, and may name modules that the solution does not.
pub fn link<'a>(job: &Job<'a>, with_kata: bool) -> Result<Linked<'a>, BuildFailure> {
    let (root, own) = (job.source.root(), job.source.modules());
    if own.iter().any(|module| [FILE, "solution/mod.rs"].contains(&module.name.as_str())) {
        return Err(BuildFailure::Refused {
            reason: "The root file is built under the name `solution`, so no module can have that name."
                .to_owned(),
            help: "give the module `solution` another name".to_owned(),
        });
    }
    let Some(parsed) = (!job.given.is_empty()).then(|| syntax::file(root)).flatten() else {
        return Ok(Linked { source: root.to_owned(), files: Vec::new(), own });
    };
    let modules: BTreeSet<_> = job.given.iter().map(|file| file.module(job.language)).collect();
    let (mut blanks, mut declared, mut taken) = (Vec::new(), BTreeSet::new(), BTreeSet::new());
    for item in &parsed.items {
        match item {
            Item::Mod(module) if module.content.is_some() => drop(taken.insert(module.ident.to_string())),
            Item::Mod(module) if modules.contains(&module.ident.to_string()) => {
                declared.insert(module.ident.to_string());
                // A `path` or a `cfg` could put something else in its place.
                let others = module.attrs.iter().filter(|attribute| !attribute.path().is_ident("macro_use"));
                blanks.extend(others.map(|attribute| attribute.span().byte_range()));
            }
            Item::Use(import) => {
                find_redundant(&import.tree, &[], item.span().byte_range(), &modules, &mut blanks)
            }
            _ => {}
        }
    }
    let mut edits = Edits::default();
    blanks.into_iter().for_each(|bytes| edits.blank(bytes));
    let source = edits.apply(root);
    taken.extend(Syntax::of(&source).imported());
    let of_kata: Vec<_> = job.kata_code().filter(|_| with_kata).collect();
    let code = job.source.texts().chain(of_kata.iter().copied());
    let mut named: BTreeSet<_> = code.flat_map(|code| Syntax::of(code).mentioned()).collect();
    // The generated calls name the home of each declared type.
    if with_kata {
        let declared = Check::declared_in(job.calls().map(|(_, check, _)| check));
        let is_home = |file: &&GivenFile| {
            declared.iter().any(|it| Syntax::of(&file.text).declared().contains(it.name()))
        };
        named.extend(job.given.iter().filter(is_home).map(|file| file.module(job.language)));
    }
    let mut files = Vec::<&GivenFile>::new();
    let is_named_by_kata = |name: &str, files: &[&GivenFile]| {
        of_kata
            .iter()
            .copied()
            .chain(files.iter().map(|file| file.text.as_str()))
            .any(|code| starts_path(code, name))
    };
    while let Some(next) = job.given.iter().find(|file| {
        let name = file.module(job.language);
        !files.contains(file)
            && named.contains(&name)
            && (!taken.contains(&name) || is_named_by_kata(&name, &files))
    }) {
        named.extend(Syntax::of(&next.text).mentioned());
        files.push(next);
    }
    let used: BTreeSet<_> = files.iter().map(|file| file.module(job.language)).collect();
    if let Some(name) = used.intersection(&taken).next() {
        return Err(BuildFailure::Refused {
            reason: format!(
                "The kata gives you the module `{name}`, and your file has something else of that name."
            ),
            help: format!("remove your own `{name}`, and reach the given one as `crate::{name}`"),
        });
    }
    let declarations: String = used.difference(&declared).map(|name| format!(" pub mod {name};")).collect();
    Ok(Linked { source: format!("{source}\n\nconst _: () = ();{declarations}"), files, own })
}

/// `use crate::tree;` is how a module reaches `tree`, but the solution is the crate itself, where it is a clash.
fn find_redundant(
    tree: &UseTree,
    path: &[String],
    entry: Range<usize>,
    modules: &BTreeSet<String>,
    blanks: &mut Vec<Range<usize>>,
) {
    match tree {
        UseTree::Path(step) => {
            find_redundant(&step.tree, &[path, &[step.ident.to_string()]].concat(), entry, modules, blanks)
        }
        UseTree::Group(group) => {
            group.items.pairs().for_each(|pair| {
                find_redundant(pair.value(), path, pair.span().byte_range(), modules, blanks)
            });
        }
        UseTree::Name(last) => {
            let mut whole = [path, &[last.ident.to_string()]].concat();
            whole.retain(|segment| segment != "crate" && segment != "self");
            blanks.extend(matches!(&whole[..], [name] if modules.contains(name)).then_some(entry));
        }
        UseTree::Rename(_) | UseTree::Glob(_) => {}
    }
}
