//! Makes a kata's given modules part of the solution's crate.

use std::collections::BTreeSet;
use std::ops::Range;

use syn::spanned::Spanned;
use syn::{Item, UseTree};

use super::outline;
use crate::course::GivenFile;
use crate::language::{BuildFailure, Job, rewritten, words};

pub struct Linked<'a> {
    /// The solution, with every line in its place.
    pub source: String,
    /// Only those of the modules that something names.
    pub files: Vec<&'a GivenFile>,
}

/// `calls` is the module that holds the kata's own code.
pub fn link<'a>(job: &Job<'a>, calls: &str) -> Result<Linked<'a>, BuildFailure> {
    let parsed =
        (!job.given.is_empty()).then(|| syn::parse_str::<syn::File>(job.source.root()).ok()).flatten();
    let Some(parsed) = parsed else {
        return Ok(Linked { source: job.source.root().to_owned(), files: Vec::new() });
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
    let source = rewritten(job.source.root(), blanks.into_iter().map(|bytes| (bytes, "")).collect());
    taken.extend(outline::imported(&source));

    let (mut named, mut files) = (&words(job.source.root()) | &words(calls), Vec::<&GivenFile>::new());
    let is_named_by_kata = |name: &str, files: &[&GivenFile]| {
        let path = format!("{name}::");
        let starts_path = |code: &str| {
            code.match_indices(&path).any(|(at, _)| {
                code[..at].ends_with("crate::")
                    || !code[..at].ends_with(|c: char| c.is_alphanumeric() || "_:".contains(c))
            })
        };
        starts_path(calls) || files.iter().any(|file| starts_path(&file.text))
    };
    while let Some(next) = job.given.iter().find(|file| {
        let name = file.module(job.language);
        !files.contains(file)
            && named.contains(&name)
            && (!taken.contains(&name) || is_named_by_kata(&name, &files))
    }) {
        named.extend(words(&next.text));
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
    Ok(Linked { source: format!("{source}\n\nconst _: () = ();{declarations}"), files })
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
