//! What source code shows at a glance, whether or not it compiles.

use std::collections::HashMap;

use super::declaration::{Declaration, Kind};
use super::names::Names;

#[derive(Debug, Default)]
pub struct Skim {
    /// At the top level.
    pub defined: Names,
    pub mentioned: Names,
    /// How many modules above its own its paths may reach, tests apart. With any, it may not build alone.
    pub levels_up: usize,
    /// The tokens, with each name that the author chose replaced by the order of its first use.
    pub shape: Vec<String>,
}

/// The functions, constants and types of the top level. A signature counts, also if its definition is misspelt.
pub fn defined<'d>(declarations: impl Iterator<Item = &'d Declaration>) -> Names {
    let names = |found: &'d Declaration| match found.kind {
        Kind::Function | Kind::Constant | Kind::Annotation => Some(&found.names),
        Kind::Type | Kind::Module => Some(&found.type_names),
        _ => None,
    };
    declarations.filter(|found| found.parent.is_none()).filter_map(names).flatten().cloned().collect()
}

/// Each token comes with whether it is a name that the author chose.
pub fn shape<'a>(tokens: impl Iterator<Item = (&'a str, bool)>) -> Vec<String> {
    let mut numbers = HashMap::new();
    let spelt = tokens.map(|(text, is_chosen)| {
        let next = numbers.len();
        if is_chosen { format!("name {}", numbers.entry(text).or_insert(next)) } else { text.to_owned() }
    });
    spelt.collect()
}
