//! Works out how to call a function with a check's params, which arrive owned and in a spec's types.

use syn::{FnArg, GenericArgument, Pat, PathArguments, ReturnType, Type, TypeParamBound, WherePredicate};

use crate::language::answers::{FUNCTION, Signature, Untestable, hole};
use crate::language::rust::calls::definitions::written;
use crate::value::definition::Written;

const ITERATORS: [&str; 4] = ["Iterator", "IntoIterator", "DoubleEndedIterator", "ExactSizeIterator"];
const COLLECTIONS: [&str; 4] = ["HashMap", "HashSet", "VecDeque", "LinkedList"];

/// A value's type in a spec, and the code that turns the one into the other.
struct Passed {
    kind: Written,
    code: String,
}

struct Reader<'a>(&'a syn::Signature);

pub fn of(signature: &syn::Signature) -> Result<Signature, Untestable> {
    let reader = Reader(signature);
    let (mut params, mut arguments, mut changed) = (Vec::new(), Vec::new(), Vec::new());
    for (place, input) in signature.inputs.iter().enumerate() {
        let FnArg::Typed(input) = input else { return Err(Untestable::Method) };
        let passed = match &*input.ty {
            Type::Reference(it) if it.mutability.is_some() => {
                let passed = reader.argument(&it.elem, &hole(place))?;
                arguments.push(format!("&mut {}", hole(place)));
                changed.push((hole(place), passed.code, passed.kind.clone()));
                passed.kind
            }
            other => {
                let passed = reader.argument(other, &hole(place))?;
                arguments.push(passed.code);
                passed.kind
            }
        };
        let name = if let Pat::Ident(name) = &*input.pat { Some(name.ident.to_string()) } else { None };
        params.push((name, passed));
    }
    let call = format!("{}({})", signature.ident, arguments.join(", "));
    let returned = match &signature.output {
        ReturnType::Type(_, kind) => Some(reader.result(kind, &call)?),
        ReturnType::Default if params.is_empty() => return Err(Untestable::Program),
        ReturnType::Default => None,
    };
    if changed.is_empty() {
        let call = returned.as_ref().map_or(call, |it| it.code.clone());
        return Ok(Signature { params, result: returned.map(|it| it.kind), call, call_of_start: None });
    }
    // What it changes in place is a part of its answer.
    let mut steps: String =
        changed.iter().map(|(name, code, _)| format!("let mut {name} = {code}; ")).collect();
    steps.extend(returned.is_none().then(|| format!("{call}; ")));
    let all = returned.into_iter().chain(changed.into_iter().map(|(code, _, kind)| Passed { kind, code }));
    let (mut kinds, codes): (Vec<_>, Vec<_>) = all.map(|it| (it.kind, it.code)).unzip();
    let (result, last) = match codes.len() {
        1 => (kinds.remove(0), codes.concat()),
        _ => (Written { name: String::new(), arguments: kinds }, format!("({})", codes.join(", "))),
    };
    Ok(Signature { params, result: Some(result), call: format!("{{ {steps}{last} }}"), call_of_start: None })
}

/// `todo!()` alone has no type that could stand for `impl Iterator`.
pub fn stub(signature: &syn::Signature) -> String {
    let is_iterator = match &signature.output {
        ReturnType::Type(_, kind) => {
            matches!(**kind, Type::ImplTrait(_)) && Reader(signature).item(kind).is_some()
        }
        ReturnType::Default => false,
    };
    format!("{{\n    {}\n}}", if is_iterator { "std::iter::from_fn(|| todo!())" } else { "todo!()" })
}

impl<'a> Reader<'a> {
    fn argument(&self, kind: &'a Type, name: &str) -> Result<Passed, Untestable> {
        if let Some((inputs, output)) = self.closure(kind) {
            return self.function(kind, &inputs, output, name);
        }
        if let Some(item) = self.item(kind) {
            let method = if matches!(item, Type::Reference(_)) { "iter" } else { "into_iter" };
            return Ok(Passed { kind: self.list_of(item)?, code: format!("{name}.{method}()") });
        }
        let is_borrowed = |item: &Type| matches!(item, Type::Reference(_));
        let is_view = |item: &Type| matches!(item, Type::Reference(it) if is_unsized(&it.elem));
        let items = |item: &Type| {
            let each = if is_view(item) { ".map(|it| &it[..])" } else { "" };
            format!("{name}.iter(){each}.collect::<Vec<_>>()")
        };
        let code = match (kind, head(kind)) {
            (Type::Reference(it), _) => format!("&{}", self.argument(&it.elem, name)?.code),
            (Type::Slice(it), _) if is_borrowed(&it.elem) => items(&it.elem),
            (_, Some((head, inner))) => match (head.as_str(), &inner[..]) {
                ("Vec", [item]) if is_borrowed(item) => items(item),
                ("Option", [content]) if is_view(content) => format!("{name}.as_deref()"),
                ("Option", [content]) if is_borrowed(content) => format!("{name}.as_ref()"),
                ("Option", [content]) if is_named(content, "Box") => format!("{name}.map(Box::new)"),
                ("Box" | "Rc" | "Arc", _) => format!("{name}.into()"),
                ("f32", _) => format!("({name} as f32)"),
                (head, _) if COLLECTIONS.contains(&head) => format!("{name}.into_iter().collect()"),
                _ => name.to_owned(),
            },
            _ => name.to_owned(),
        };
        Ok(Passed { kind: self.plain(kind)?, code })
    }

    /// A generated function takes its arguments owned.
    fn function(
        &self,
        kind: &Type,
        inputs: &[&Type],
        output: &ReturnType,
        name: &str,
    ) -> Result<Passed, Untestable> {
        let ReturnType::Type(_, result) = output else {
            return Err(Untestable::UnknownType("Fn(..)".to_owned()));
        };
        let arguments =
            inputs.iter().copied().chain([&**result]).map(|it| self.plain(it)).collect::<Result<_, _>>()?;
        let mut code = name.to_owned();
        if inputs.iter().any(|input| matches!(input, Type::Reference(_))) {
            let names = Vec::from_iter((0..inputs.len()).map(|place| format!("it{place}")));
            code = format!("|{}| {name}({}.to_owned())", names.join(", "), names.join(".to_owned(), "));
        }
        let borrow = if matches!(kind, Type::Reference(_)) { "&" } else { "" };
        Ok(Passed { kind: Written { name: FUNCTION.to_owned(), arguments }, code: format!("{borrow}{code}") })
    }

    fn result(&self, kind: &'a Type, call: &str) -> Result<Passed, Untestable> {
        if self.closure(kind).is_some() {
            return Err(Untestable::ReturnsFunction);
        }
        if let Some(item) = self.item(kind) {
            return Ok(Passed { kind: self.list_of(item)?, code: format!("{call}.collect::<Vec<_>>()") });
        }
        let mut plain = self.plain(kind)?;
        // Only that there is an error is compared, where its type is a library's or is left to an alias.
        let is_opaque = |error: &Written| {
            error.name.is_empty() || (error.name.ends_with("Error") && error.name.starts_with("Parse"))
        };
        if plain.name == "Result" && plain.arguments.get(1).is_none_or(is_opaque) {
            plain.arguments.truncate(1);
            plain.arguments.push(Written::default());
            return Ok(Passed { kind: plain, code: format!("{call}.map_err(|_| ())") });
        }
        Ok(Passed { kind: plain, code: call.to_owned() })
    }

    /// With `i64` for each type parameter.
    fn plain(&self, kind: &Type) -> Result<Written, Untestable> {
        if let Type::ImplTrait(_) | Type::TraitObject(_) = kind {
            return Err(Untestable::UnknownType(quote::ToTokens::to_token_stream(kind).to_string()));
        }
        let names = Vec::from_iter(self.0.generics.type_params().map(|it| it.ident.to_string()));
        let integer = Written { name: "i64".to_owned(), arguments: Vec::new() };
        Ok(written(kind).substituted(&names, &vec![integer; names.len()]))
    }

    fn list_of(&self, item: &Type) -> Result<Written, Untestable> {
        Ok(Written { name: "Vec".to_owned(), arguments: vec![self.plain(item)?] })
    }

    /// The last step of each trait that the type is known by.
    fn bounds(&self, kind: &'a Type) -> Vec<&'a syn::PathSegment> {
        let generics = &self.0.generics;
        let bounds: Vec<_> = match kind {
            Type::Reference(it) => return self.bounds(&it.elem),
            Type::ImplTrait(it) => it.bounds.iter().collect(),
            Type::TraitObject(it) => it.bounds.iter().collect(),
            _ => {
                let declared = generics.type_params().filter(|it| is_named(kind, &it.ident.to_string()));
                let clauses = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
                let added = clauses.filter_map(|clause| match clause {
                    WherePredicate::Type(it)
                        if head(&it.bounded_ty).is_some_and(|(name, _)| is_named(kind, &name)) =>
                    {
                        Some(&it.bounds)
                    }
                    _ => None,
                });
                declared.map(|it| &it.bounds).chain(added).flatten().collect()
            }
        };
        let last = |bound: &'a TypeParamBound| {
            if let TypeParamBound::Trait(it) = bound { it.path.segments.last() } else { None }
        };
        bounds.into_iter().filter_map(last).collect()
    }

    fn closure(&self, kind: &'a Type) -> Option<(Vec<&'a Type>, &'a ReturnType)> {
        self.bounds(kind).into_iter().find_map(|bound| match &bound.arguments {
            PathArguments::Parenthesized(it) => {
                Some((it.inputs.iter().map(|input| &input.ty).collect(), &it.output))
            }
            _ => None,
        })
    }

    /// If the type is an iterator.
    fn item(&self, kind: &'a Type) -> Option<&'a Type> {
        let bound = self.bounds(kind).into_iter().find(|it| ITERATORS.iter().any(|name| it.ident == name))?;
        let PathArguments::AngleBracketed(list) = &bound.arguments else { return None };
        list.args
            .iter()
            .find_map(|it| if let GenericArgument::AssocType(item) = it { Some(&item.ty) } else { None })
    }
}

/// A named type's name and type arguments.
fn head(kind: &Type) -> Option<(String, Vec<&Type>)> {
    let Type::Path(path) = kind else { return None };
    let (last, mut inner) = (path.path.segments.last()?, Vec::new());
    if let PathArguments::AngleBracketed(list) = &last.arguments {
        inner.extend(
            list.args
                .iter()
                .filter_map(|it| if let GenericArgument::Type(it) = it { Some(it) } else { None }),
        );
    }
    Some((last.ident.to_string(), inner))
}

fn is_named(kind: &Type, name: &str) -> bool {
    head(kind).is_some_and(|(head, _)| head == name)
}

fn is_unsized(kind: &Type) -> bool {
    matches!(kind, Type::Slice(_)) || is_named(kind, "str")
}
