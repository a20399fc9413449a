//! Spells the types of a file of answers as a spec does.

use indexmap::IndexMap;

use crate::language::answers::{AnswerReader, FUNCTION, TUPLE, Untestable};
use crate::value::definition::{Defined, Definition, Definitions, Written};

/// A type may be defined by ever larger ones, and an alias by itself.
const DEEPEST: usize = 24;

pub struct TypeSpeller<'a> {
    reader: &'a dyn AnswerReader,
    definitions: &'a Definitions<()>,
    /// The entries for `[types]` that were needed so far.
    pub declared: IndexMap<String, String>,
}

impl<'a> TypeSpeller<'a> {
    pub fn new(reader: &'a dyn AnswerReader, definitions: &'a Definitions<()>) -> TypeSpeller<'a> {
        TypeSpeller { reader, definitions, declared: IndexMap::new() }
    }

    pub fn spell(&mut self, written: &Written) -> Result<String, Untestable> {
        self.spell_at(written, 0)
    }

    fn spell_at(&mut self, written: &Written, depth: usize) -> Result<String, Untestable> {
        let unknown = || Untestable::UnknownType(written.name.clone());
        if depth > DEEPEST {
            return Err(unknown());
        }
        if let Some((parameters, meaning)) = self.definitions.aliases.get(&written.name) {
            return self.spell_at(&meaning.substituted(parameters, &written.arguments), depth + 1);
        }
        if let Some(definition) = self.definitions.types.iter().find(|it| it.name == written.name) {
            return self.declare(definition, &written.arguments, depth);
        }
        let (name, arguments) = self.reader.built_in(written).ok_or_else(unknown)?;
        let mut arguments = self.spell_all(arguments, depth)?;
        Ok(match name {
            TUPLE => format!("({})", arguments.join(", ")),
            FUNCTION => {
                let result = arguments.pop().unwrap_or_default();
                format!("fn({}) -> {result}", arguments.join(", "))
            }
            _ if arguments.is_empty() => name.to_owned(),
            _ => format!("{name}<{}>", arguments.join(", ")),
        })
    }

    fn spell_all(&mut self, all: &[Written], depth: usize) -> Result<Vec<String>, Untestable> {
        all.iter().map(|inner| self.spell_at(inner, depth + 1)).collect()
    }

    /// A generic type is declared once for each list of arguments: `Tree` at `int`, and else `TreeOfString`.
    fn declare(
        &mut self,
        definition: &Definition<()>,
        arguments: &[Written],
        depth: usize,
    ) -> Result<String, Untestable> {
        let spelt = self.spell_all(arguments, depth)?;
        let mut name = definition.name.clone();
        if spelt.iter().any(|argument| argument != "int") {
            let words = spelt.iter().flat_map(|it| it.split(|c: char| !c.is_alphanumeric()));
            name += "Of";
            for mut letters in words.map(str::chars) {
                name.extend(
                    letters.next().map(|first| first.to_ascii_uppercase()).into_iter().chain(letters),
                );
            }
        }
        if !self.declared.contains_key(&name) {
            // Its own fields may name it.
            self.declared.insert(name.clone(), String::new());
            let mut constructors = Vec::new();
            for Defined { name, fields } in &definition.cases {
                let mut spelt = Vec::new();
                for (label, field) in fields {
                    let field =
                        self.spell_at(&field.substituted(&definition.parameters, arguments), depth + 1)?;
                    spelt.push(
                        label
                            .as_ref()
                            .map_or(field.clone(), |label| format!("{}: {field}", snake_case(label))),
                    );
                }
                constructors.push(match fields.first() {
                    None => name.clone(),
                    Some((None, _)) => format!("{name}({})", spelt.join(", ")),
                    Some(_) => format!("{name} {{ {} }}", spelt.join(", ")),
                });
            }
            self.declared[&name] = constructors.join(" | ");
        }
        Ok(name)
    }
}

/// Also without the marks that let a keyword be a name.
pub fn snake_case(name: &str) -> String {
    let mut text = String::new();
    for letter in name.trim_start_matches("r#").trim_matches(['_', '\'']).chars() {
        text.extend((letter.is_uppercase() && !text.is_empty()).then_some('_'));
        text.extend(letter.to_lowercase());
    }
    text
}
