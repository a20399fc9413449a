//! Writes one crate's code and tests as the files of a kata.

use std::collections::BTreeMap;
use std::path::Path;

use toml::{Table, toml};

use super::data::{Code, copy_named_files};
use super::doc_tests::DocTests;
use super::manifest::NEEDLESS_CRATE;
use super::tree::{self, File, Tree, UnitTests};
use super::{Crate, DOC_TESTS_HEADER, TestTarget};
use crate::course::test_suite::{TESTS_FOLDER, WORKING_FOLDER};
use crate::course::{FileDiagnostic, GIVEN_FOLDER};
use crate::language::Kind;
use crate::language::project::{Exercise, ImportNote};
use crate::language::rust::suite::targets::INNER_FOLDER;
use crate::language::rust::syntax::Syntax;
use crate::language::rust::syntax::paths::rerooted;
use crate::source::Edits;

const SUITE_FILE: &str = "tests.rs";

impl Crate {
    pub(super) fn lay_out(
        mut self,
        package: &Path,
        crate_name: Option<&str>,
        mut exercise: Exercise,
    ) -> Result<Exercise, FileDiagnostic> {
        if !self.module.is_empty() {
            exercise.set("module", self.module.join("::"));
        }
        match &self.reference {
            None => exercise.notes.push(ImportNote::NoReference("reference.rs")),
            Some(tree)
                if !tree.tests.is_empty()
                    && !self.starter.tests.is_empty()
                    && tree.test_tokens() != self.starter.test_tokens() =>
            {
                exercise.notes.push(ImportNote::ExampleChangesTests);
                self.starter.tests = tree.tests.clone();
            }
            Some(_) => {}
        }
        for (stem, tree) in [("starter", Some(&self.starter)), ("reference", self.reference.as_ref())] {
            for file in tree.iter().flat_map(|tree| &tree.files) {
                let path =
                    if file.name.is_empty() { format!("{stem}.rs") } else { format!("{stem}/{}", file.name) };
                exercise.add(path, file.text.as_str());
            }
        }
        for file in &self.given {
            exercise.add(Path::new(GIVEN_FOLDER).join(&file.name), file.text.as_str());
        }
        let suite = self.suite_files(crate_name, &mut exercise.notes);
        if suite.is_empty() {
            self.ask_only_to_build(&mut exercise);
            return Ok(exercise);
        }
        for file in self.starter.files.iter().chain(&self.given) {
            let compiled_in = Path::new(WORKING_FOLDER).join(Path::new(&file.name).with_file_name(""));
            copy_named_files(
                package,
                &Code { text: &file.text, origin: &file.origin, compiled_in: &compiled_in },
                &mut exercise,
            )?;
        }
        exercise.add(SUITE_FILE, format!("// The tests are in {TESTS_FOLDER}/.\n"));
        for file in suite {
            let compiled_in = Path::new(&file.name).with_file_name("");
            copy_named_files(
                package,
                &Code { text: &file.text, origin: &file.origin, compiled_in: &compiled_in },
                &mut exercise,
            )?;
            let path = if file.name.is_empty() {
                SUITE_FILE.into()
            } else {
                Path::new(TESTS_FOLDER).join(&file.name)
            };
            exercise.add(path, without_needless_imports(&file.text));
        }
        Ok(exercise)
    }

    /// Each is named by its path in `tests/`, and the suite's own file by none.
    fn suite_files(&self, crate_name: Option<&str>, notes: &mut Vec<ImportNote>) -> Vec<File> {
        let mut by_parent = BTreeMap::<_, Vec<&UnitTests>>::new();
        for tests in &self.starter.tests {
            by_parent.entry(&tests.parent).or_default().push(tests);
        }
        let mut files = Vec::new();
        for (parent, all) in by_parent {
            let name = if parent.is_empty() {
                String::new()
            } else {
                format!("{INNER_FOLDER}/{}.rs", parent.join("/"))
            };
            files.push(File {
                origin: all[0].origin.clone(),
                name,
                module: Vec::new(),
                text: tree::joined(&all),
            });
        }
        let mut docs = DocTests::default();
        if self.is_library {
            self.starter.files.iter().for_each(|file| docs.add_file(&file.text));
        }
        notes.extend((docs.left_out > 0).then_some(ImportNote::Examples(docs.left_out)));
        let mut targets = self.targets.clone();
        if let Some(name) = crate_name.filter(|_| !docs.code.is_empty()) {
            let root = File {
                text: format!(
                    "{DOC_TESTS_HEADER}extern crate {name};\n{}",
                    rerooted(&docs.code, name, &self.module)
                ),
                ..self.starter.files[0].clone()
            };
            targets.push(TestTarget {
                name: "doc_examples".to_owned(),
                tree: Tree { files: vec![root], tests: Vec::new() },
            });
        }
        let has_root = files.iter().any(|file| file.name.is_empty()) || self.targets.len() > 1;
        for (place, TestTarget { name, tree }) in targets.into_iter().enumerate() {
            let is_root = place == 0 && !has_root;
            let is_folder = tree.files[0].origin.ends_with("main.rs") && !is_root;
            for mut file in tree.files {
                file.name = match (file.name.as_str(), is_folder) {
                    ("", _) if is_root => String::new(),
                    ("", false) => format!("{name}.rs"),
                    ("", true) => format!("{name}/main.rs"),
                    (module, true) => format!("{name}/{module}"),
                    (module, false) => module.to_owned(),
                };
                files.push(file);
            }
        }
        files
    }

    /// A program must build and run. A library must build, and keep what it has.
    fn ask_only_to_build(&self, exercise: &mut Exercise) {
        let names = |tree: &Tree| Syntax::of(&tree.files[0].text).declared();
        let mut kept = names(&self.starter);
        if kept.contains("main") {
            let check: Table = toml! { name = "runs" rust = "main()" cases = [{ exit_code = 0 }] };
            exercise.checks.push(check);
            return;
        }
        let syntax = Syntax::of(&self.starter.files[0].text);
        let unreachable: Vec<_> = syntax
            .declarations()
            .into_iter()
            .filter(|found| found.kind == Kind::Macro || syntax.is_for_tests(found))
            .flat_map(|it| it.names)
            .collect();
        kept.retain(|name| {
            name != "_"
                && !unreachable.contains(name)
                && self.reference.as_ref().is_none_or(|it| names(it).contains(name))
        });
        let kept = Vec::from_iter(kept).join(", ");
        exercise.add(
            SUITE_FILE,
            format!(
                "#[test]\nfn compiles() {{\n    #[allow(unused_imports)]\n    use super::{{{kept}}};\n}}\n"
            ),
        );
        exercise.only_compiles = true;
    }
}

fn without_needless_imports(text: &str) -> String {
    let (syntax, mut edits) = (Syntax::of(text), Edits::default());
    for (at, token) in syntax.tokens.iter().enumerate().filter(|(_, token)| token.text == NEEDLESS_CRATE) {
        let before = |back: usize| syntax.tokens.get(at.wrapping_sub(back)).map_or("", |token| token.text);
        let is_import = before(1) == "use" || (before(2), before(1)) == ("extern", "crate");
        let item = syntax
            .declarations()
            .into_iter()
            .rfind(|found| found.bytes.contains(&token.offset) && text[found.bytes.clone()].ends_with(';'));
        let statement = syntax.tokens[at..]
            .iter()
            .find(|next| next.text == ";")
            .map(|last| syntax.tokens[at.saturating_sub(1)].offset..last.bytes().end);
        match (is_import, syntax.tokens.get(at + 1)) {
            (true, _) => item
                .map(|found| found.bytes)
                .or(statement)
                .into_iter()
                .for_each(|bytes| edits.replace(bytes, "")),
            (false, Some(next)) if next.text == "::" => edits.replace(token.offset..next.bytes().end, ""),
            _ => {}
        }
    }
    edits.apply(text)
}
