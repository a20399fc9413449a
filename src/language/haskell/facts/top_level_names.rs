//! Which names a module defines at its top level.

use super::walk;
use crate::language::haskell::syntax::{Syntax, field};

/// Those of `names` that the module defines. `None` if it cannot be parsed.
pub fn defined_among<'n>(source: &str, names: impl Iterator<Item = &'n str>) -> Option<Vec<&'n str>> {
    let syntax = Syntax::parse(source).ok()?;
    let values = walk::walk(&syntax).top_level;
    let items = syntax.items();
    let types =
        items.iter().filter(|item| matches!(item.kind(), "data_type" | "newtype" | "type_synonym" | "class"));
    let types: Vec<_> = types.filter_map(|item| Some(syntax.name(field(*item, "name")?))).collect();
    Some(names.filter(|name| values.outermost(name).is_some() || types.contains(name)).collect())
}
