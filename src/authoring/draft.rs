//! A kata in the making, and the text of its spec and its task.

use std::collections::BTreeMap;
use std::fmt::Write;

use indexmap::IndexMap;
use toml::{Table, Value as Toml};

use crate::course::spec::FORMAT;
use crate::language::answers::Example;
use crate::language_id::Language;

const TOLERANCE: &str = "1e-9";

#[derive(Clone)]
pub struct Draft {
    pub title: String,
    pub introduction: String,
    pub starter_compiles: bool,
    pub tasks: Vec<Task>,
}

/// One function, in each language that has it.
#[derive(Clone)]
pub struct Task {
    pub name: String,
    pub doc: String,
    pub headers: Vec<(Language, String)>,
    /// The one whose types, examples and answers are taken.
    pub language: Language,
    pub line: usize,
    pub types: IndexMap<String, String>,
    pub examples: Vec<Example>,
    pub call_of_start: Option<String>,
    /// The function's own, and then one for each example that is not plain data.
    pub checks: Vec<CheckDraft>,
}

#[derive(Clone, Default)]
pub struct CheckDraft {
    pub name: String,
    pub params: Vec<(String, String)>,
    pub returns: Option<String>,
    pub has_floats: bool,
    pub calls: BTreeMap<Language, String>,
    pub requires: Option<String>,
    pub cases: Vec<Toml>,
    pub generate: Generation,
}

#[derive(Clone, Default)]
pub enum Generation {
    #[default]
    Off,
    /// With a shape for some of the params.
    On { count: usize, shapes: Table },
    /// No condition was found that avoids this input, on which the reference gives no answer.
    LeftOpen { input: String },
}

impl Draft {
    pub fn spec(&self) -> String {
        let mut text = format!("format = {FORMAT}\ntitle = {}\n", Toml::from(self.title.as_str()));
        text.extend((!self.starter_compiles).then_some("starter_compiles = false\n"));
        let types: IndexMap<_, _> = self.tasks.iter().flat_map(|task| &task.types).collect();
        text.extend((!types.is_empty()).then_some("\n[types]\n"));
        for (name, constructors) in types {
            let _ = writeln!(text, "{name} = {}", Toml::from(constructors.as_str()));
        }
        let is_sheet = self.tasks.len() > 1;
        for task in &self.tasks {
            if is_sheet {
                let _ = writeln!(text, "\n[[part]]\nname = {}", Toml::from(task.name.as_str()));
            }
            for check in &task.checks {
                text += if is_sheet { "\n[[part.check]]\n" } else { "\n[[check]]\n" };
                check.write(task.language, &mut text);
            }
        }
        text
    }

    pub fn task(&self) -> String {
        let mut paragraphs = vec![format!("# {}", self.title), self.introduction.clone()];
        for Task { name, doc, headers, .. } in &self.tasks {
            paragraphs.extend((self.tasks.len() > 1).then(|| format!("## `{name}`")));
            paragraphs
                .extend(headers.iter().map(|(language, code)| format!("```{}\n{code}\n```", language.id())));
            paragraphs.push(doc.clone());
        }
        paragraphs.retain(|paragraph| !paragraph.is_empty());
        paragraphs.join("\n\n") + "\n"
    }
}

impl CheckDraft {
    fn write(&self, language: Language, text: &mut String) {
        let params =
            Table::from_iter(self.params.iter().map(|(name, kind)| (name.clone(), kind.as_str().into())));
        let mut keys = vec![("name".to_owned(), Toml::from(self.name.as_str()))];
        keys.extend((!params.is_empty()).then(|| ("params".to_owned(), params.into())));
        keys.extend(self.returns.iter().map(|kind| ("returns".to_owned(), kind.as_str().into())));
        keys.extend(
            self.calls.iter().map(|(language, call)| (language.id().to_owned(), call.as_str().into())),
        );
        keys.extend(
            self.requires.iter().map(|it| (format!("requires.{}", language.id()), it.as_str().into())),
        );
        text.extend(keys.iter().map(|(key, value)| format!("{key} = {value}\n")));
        text.extend(self.has_floats.then(|| format!("tolerance = {TOLERANCE}\n")));
        if !self.cases.is_empty() {
            let lines: String = self.cases.iter().map(|case| format!("  {case},\n")).collect();
            let _ = writeln!(text, "cases = [\n{lines}]");
        }
        let _ = match &self.generate {
            Generation::Off => Ok(()),
            Generation::On { count, shapes } if shapes.is_empty() => writeln!(text, "generate = {count}"),
            Generation::On { count, shapes } => {
                let shapes: String =
                    shapes.iter().map(|(name, shape)| format!(", params.{name} = {shape}")).collect();
                writeln!(text, "generate = {{ count = {count}{shapes} }}")
            }
            Generation::LeftOpen { input } => writeln!(
                text,
                "# TODO: the reference has no answer for {input}.\n\
                 # Rule such inputs out, and switch on both lines.\n# requires.{} = \"..\"\n# generate = 100",
                language.id()
            ),
        };
    }
}
