//! Reads the enums, structs and aliases of Rust source.

use quote::ToTokens;
use syn::{Fields, GenericArgument, GenericParam, Generics, Item, PathArguments, Visibility};

use crate::language::rust::syntax;
use crate::language::rust::syntax::test_code::is_for_tests;
use crate::value::definition::{Defined, Definition, Definitions, Written};

const POINTERS: [&str; 5] = ["Box", "Rc", "Arc", "RefCell", "Cow"];

#[derive(Clone, Default)]
pub struct Home {
    /// The path of its module, with the last `::`.
    pub module: String,
    pub is_struct: bool,
    /// Each generic parameter: its name, and its declaration without a default.
    pub generics: Vec<(String, String)>,
    /// Those of its `where` clause.
    pub bounds: Vec<String>,
    /// The `use` items that bring the traits of its bounds into scope.
    pub imports: String,
}

/// Adds what a module defines. Source that does not parse defines nothing, and rustc will say why.
pub fn read(source: &str, module: &str, found: &mut Definitions<Home>) {
    if let Some(file) = syntax::file(source) {
        read_items(&file.items, module, found);
    }
}

fn read_items(items: &[Item], module: &str, found: &mut Definitions<Home>) {
    let first = found.types.len();
    for item in items {
        match item {
            Item::Enum(item) if !is_for_tests(&item.attrs) => {
                let variants = item.variants.iter().filter(|variant| !is_for_tests(&variant.attrs));
                let cases = variants.map(|variant| case(&variant.ident, &variant.fields)).collect();
                found.types.push(definition(&item.ident, &item.generics, cases, module, false));
            }
            Item::Struct(item) if !is_for_tests(&item.attrs) => {
                let cases = vec![case(&item.ident, &item.fields)];
                found.types.push(definition(&item.ident, &item.generics, cases, module, true));
            }
            Item::Type(item) => {
                let meaning = (parameters(&item.generics), written(&item.ty));
                found.aliases.entry(item.ident.to_string()).or_insert(meaning);
            }
            _ => {}
        }
    }
    for Definition { home, .. } in &mut found.types[first..] {
        let has_bounds =
            !home.bounds.is_empty() || home.generics.iter().any(|(_, full)| !full.ends_with(": "));
        if has_bounds && module.len() > "crate::".len() {
            let is_absolute =
                |text: &String| ["std ", "core ", "crate "].iter().any(|root| text.starts_with(root));
            let trees = items
                .iter()
                .filter_map(|item| if let Item::Use(it) = item { Some(text(&it.tree)) } else { None });
            home.imports = trees
                .filter(is_absolute)
                .chain([format!("{module}*")])
                .map(|tree| format!("use {tree}; "))
                .collect();
        }
    }
    for item in items {
        if let Item::Mod(inner @ syn::ItemMod { content: Some((_, items)), .. }) = item
            && !is_for_tests(&inner.attrs)
        {
            // What a private module holds can be reached only where it is re-exported.
            let is_open = module == "crate::" || !matches!(inner.vis, Visibility::Inherited);
            read_items(
                items,
                &if is_open { format!("{module}{}::", inner.ident) } else { module.to_owned() },
                found,
            );
        }
    }
}

fn definition(
    name: &syn::Ident,
    generics: &Generics,
    cases: Vec<Defined>,
    module: &str,
    is_struct: bool,
) -> Definition<Home> {
    let generic = |parameter: &GenericParam| match parameter {
        GenericParam::Lifetime(it) => (it.lifetime.to_string(), text(it)),
        GenericParam::Type(it) => (it.ident.to_string(), format!("{}: {}", it.ident, text(&it.bounds))),
        GenericParam::Const(it) => (it.ident.to_string(), format!("const {}: {}", it.ident, text(&it.ty))),
    };
    let home = Home {
        module: module.to_owned(),
        is_struct,
        generics: generics.params.iter().map(generic).collect(),
        bounds: generics.where_clause.iter().flat_map(|clause| &clause.predicates).map(text).collect(),
        imports: String::new(),
    };
    Definition { name: name.to_string(), parameters: parameters(generics), cases, home }
}

fn text(code: &impl ToTokens) -> String {
    code.to_token_stream().to_string()
}

fn parameters(generics: &Generics) -> Vec<String> {
    generics.type_params().map(|parameter| parameter.ident.to_string()).collect()
}

fn case(name: &syn::Ident, fields: &Fields) -> Defined {
    let fields = fields.iter().filter(|field| !is_for_tests(&field.attrs));
    let fields = fields.map(|field| (field.ident.as_ref().map(ToString::to_string), written(&field.ty)));
    Defined { name: name.to_string(), fields: fields.collect() }
}

pub fn written(kind: &syn::Type) -> Written {
    let unnamed = |arguments| Written { name: String::new(), arguments };
    match kind {
        syn::Type::Reference(it) => written(&it.elem),
        syn::Type::Paren(it) => written(&it.elem),
        syn::Type::Slice(it) => unnamed(vec![written(&it.elem)]),
        syn::Type::Array(it) => unnamed(vec![written(&it.elem)]),
        syn::Type::Tuple(it) => unnamed(it.elems.iter().map(written).collect()),
        syn::Type::Path(it) if let Some(last) = it.path.segments.last() => {
            let mut arguments = Vec::new();
            if let PathArguments::AngleBracketed(list) = &last.arguments {
                let inner = |it: &GenericArgument| {
                    if let GenericArgument::Type(it) = it { Some(written(it)) } else { None }
                };
                arguments.extend(list.args.iter().filter_map(inner));
            }
            let name = last.ident.to_string();
            arguments.pop_if(|_| POINTERS.contains(&name.as_str())).unwrap_or(Written { name, arguments })
        }
        _ => Written::default(),
    }
}
