//! Has one run of rustc check many copies of a solution, each as a module of one crate.

use super::code::{descendants, field};
use crate::language::diagnosis::{Complaint, Stage};
use crate::language::rust::compiler::{Compiler, Product};
use crate::language::rust::syntax::{self, Syntax};
use crate::language::rust::{Rustc, diagnostics};
use crate::language::{BuildError, CompilerMessage, Job, Names, Session};
use crate::source::{Edits, FileId};

/// Stops the build before it makes code.
const LAST_ERROR: &str = "fn stop() -> u8 { () }\n";

pub fn screen(
    rustc: &Rustc,
    job: Job,
    file: FileId,
    copies: &[String],
    session: &Session,
) -> Result<Vec<Vec<CompilerMessage>>, BuildError> {
    let mut compiler = Compiler::new(rustc, job, session)?;
    let path =
        |copy: usize, file| format!("copy{copy}/{}", job.source.module(file).map_or("mod.rs", |it| &it.name));
    let given: Names = job.given.iter().map(|file| file.module(job.language)).collect();
    let mut root = LAST_ERROR.to_owned();
    for (index, copy) in copies.iter().enumerate().filter(|(_, copy)| syntax_error(file, copy).is_none()) {
        root += &format!("mod copy{index};\n");
        for (other, text) in job.source.files() {
            let depth = job
                .source
                .module(other)
                .map_or(0, |it| it.name.trim_end_matches("/mod.rs").split('/').count());
            let text = as_module(if other == file { copy } else { text }, depth, &given);
            compiler.scratch.write_program(&path(index, other), text.as_bytes())?;
        }
    }
    for file in job.given {
        compiler.scratch.write_program(&file.path, file.text.as_bytes())?;
    }
    let mentioned: Names = job.source.texts().flat_map(|text| Syntax::of(text).mentioned()).collect();
    if !given.is_disjoint(&mentioned) {
        root.extend(given.iter().map(|name| format!("#[macro_use] pub mod {name};\n")));
    }
    compiler.scratch.write(diagnostics::FILE, root)?;
    let found = compiler.compile(Product::Object)?;
    let errors = |(index, copy): (usize, &String)| {
        let mut errors = Vec::from_iter(syntax_error(file, copy));
        for (other, _) in job.source.files() {
            errors.extend(
                found
                    .iter()
                    .filter(|it| it.is_error())
                    .filter_map(|it| it.about_copy(&path(index, other), other)),
            );
        }
        errors
    };
    Ok(copies.iter().enumerate().map(errors).collect())
}

/// It would hide the errors of all the other copies.
fn syntax_error(file: FileId, text: &str) -> Option<CompilerMessage> {
    let line = Some(syntax::try_file(text).err()?.span().start().line);
    let complaint = Complaint { stage: Stage::Syntax, ..Complaint::default() };
    Some(CompilerMessage { is_error: true, file, line, complaint, ..CompilerMessage::default() })
}

/// A file that lies `depth` modules below the solution's root, with its paths from `crate` leading to its own copy.
/// The `given` modules are declared once, beside the copies.
fn as_module(text: &str, depth: usize, given: &Names) -> String {
    let (syntax, mut edits) = (Syntax::of(text), Edits::default());
    let modules: Vec<_> =
        descendants(syntax.root()).into_iter().filter(|node| node.kind() == "mod_item").collect();
    for module in modules.iter().filter(|it| field(**it, "body").is_none()) {
        if field(*module, "name").is_some_and(|name| given.contains(&text[name.byte_range()])) {
            edits.overwrite(module.byte_range(), "use {};");
        }
    }
    for path in syntax.tokens.windows(3).filter(|it| it[0].text == "crate" && it[1].text == "::") {
        let levels = depth + modules.iter().filter(|it| it.byte_range().contains(&path[0].offset)).count();
        if !given.contains(path[2].text) {
            edits.overwrite(
                path[0].bytes(),
                if levels == 0 { "self".to_owned() } else { vec!["super"; levels].join("::") },
            );
        }
    }
    edits.apply(text) + if depth == 0 && !given.is_empty() { "\nuse super::*;\n" } else { "" }
}
