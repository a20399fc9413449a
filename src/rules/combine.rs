//! Puts the facts of several files together.

use super::facts::{Facts, Position};

impl Facts {
    /// The definitions of `other` come after those that are here, and take the next ids.
    pub fn append(&mut self, mut other: Facts) {
        let first = self.definitions.len();
        let ids =
            other.roots.iter_mut().chain(&mut other.certain_roots).chain(other.run.iter_mut().flatten());
        let ids = ids
            .chain(other.references.iter_mut().flat_map(|reference| [&mut reference.from, &mut reference.to]))
            .chain(other.library_uses.iter_mut().filter_map(|used| used.within.as_mut()))
            .chain(other.constructor_uses.iter_mut().map(|used| &mut used.within))
            .chain(other.constructs.iter_mut().filter_map(|found| found.within.as_mut()))
            .chain(other.imported_uses.iter_mut().map(|(within, _)| within));
        ids.for_each(|id| *id += first);
        let Facts {
            definitions,
            roots,
            certain_roots,
            run,
            references,
            links,
            library_uses,
            constructor_uses,
            starter: _,
            constructs,
            imports,
            imported_uses,
            code_lines,
        } = other;
        self.definitions.extend(definitions);
        self.roots.extend(roots);
        self.certain_roots.extend(certain_roots);
        // Each file's view ends at its own methods, so only a single file's can be kept.
        self.run = run.filter(|_| first == 0);
        self.references.extend(references);
        self.links.extend(links);
        self.library_uses.extend(library_uses);
        self.constructor_uses.extend(constructor_uses);
        self.constructs.extend(constructs);
        self.imports.extend(imports);
        self.imported_uses.extend(imported_uses);
        self.code_lines.extend(code_lines);
    }

    pub fn positions_mut(&mut self) -> Vec<&mut Position> {
        let Facts {
            definitions,
            roots: _,
            certain_roots: _,
            run: _,
            references,
            links,
            library_uses,
            constructor_uses,
            starter: _,
            constructs,
            imports,
            imported_uses,
            code_lines,
        } = self;
        let mut positions: Vec<_> = code_lines.iter_mut().collect();
        for definition in definitions {
            positions.push(&mut definition.position);
            positions.extend(&mut definition.first_parameter);
        }
        for link in links {
            positions.push(&mut link.to);
            positions.extend(&mut link.from);
        }
        positions.extend(references.iter_mut().map(|reference| &mut reference.position));
        positions.extend(library_uses.iter_mut().map(|used| &mut used.position));
        positions.extend(constructor_uses.iter_mut().map(|used| &mut used.position));
        positions.extend(constructs.iter_mut().map(|found| &mut found.position));
        let imports = imports.iter_mut().chain(imported_uses.iter_mut().map(|(_, import)| import));
        positions.extend(imports.map(|import| &mut import.position));
        positions
    }
}
