//! The files that the `mod` items of a Rust file ask for.

use std::ops::Range;

use super::{Kind as TokenKind, Syntax, Token};
use crate::language::declaration::{Declaration, Kind};
use crate::language::modules::ModuleRequest;

/// Each `mod name;`, with the bytes of that name. `file` is the name of a module, or `None` for the root.
pub fn requests(text: &str, file: Option<&str>) -> Vec<(Range<usize>, ModuleRequest)> {
    // A whole course is read for every command, and this spares most of its files a parse.
    if !text.contains("mod") {
        return Vec::new();
    }
    let syntax = Syntax::of(text);
    let (folder, stem) = file.map_or(("", "mod.rs"), split_folder);
    let own_folder = match stem.strip_suffix(".rs") {
        Some("mod") | None => folder.to_owned(),
        Some(stem) => format!("{folder}{stem}/"),
    };
    let (declarations, mut requests) = (syntax.declarations(), Vec::new());
    let name_of =
        |found: &Declaration| found.name.clone().map(|name| syntax.text[name].trim_start_matches("r#"));
    for found in declarations.iter().filter(|found| found.kind == Kind::Module) {
        let tokens = syntax.tokens_in(&found.bytes);
        let (Some(bytes), Some(name)) = (&found.name, name_of(found)) else { continue };
        if tokens.iter().any(|token| token.text == "{") {
            continue;
        }
        let mut inline = String::new();
        for outer in std::iter::successors(found.parent, |inner| declarations[*inner].parent) {
            inline.insert_str(0, &format!("{}/", name_of(&declarations[outer]).unwrap_or_default()));
        }
        let candidates = match path_attribute(tokens) {
            Some(path) if path.starts_with('/') => vec![path],
            Some(path) if inline.is_empty() => vec![format!("{folder}{path}")],
            Some(path) => vec![format!("{own_folder}{inline}{path}")],
            None => [".rs", "/mod.rs"].map(|ending| format!("{own_folder}{inline}{name}{ending}")).into(),
        };
        let module = (file.is_none() && inline.is_empty()).then(|| name.to_owned());
        requests.push((bytes.clone(), ModuleRequest { module, candidates }));
    }
    requests
}

/// The folder keeps its slash.
fn split_folder(file: &str) -> (&str, &str) {
    file.split_at(file.rfind('/').map_or(0, |slash| slash + 1))
}

fn path_attribute(item: &[Token]) -> Option<String> {
    let is_path = |words: &&[Token]| [words[0].text, words[1].text, words[2].text] == ["[", "path", "="];
    let value = &item.windows(4).find(is_path)?[3];
    let literal = super::fragment::<syn::LitStr>(value.text).filter(|_| value.kind == TokenKind::String)?;
    Some(literal.value().trim_start_matches("./").to_owned())
}
