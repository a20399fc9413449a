//! Reads a Rust file of answers: its public functions, their types, comments and examples.

mod examples;
mod signature;

use syn::spanned::Spanned;
use syn::{Attribute, Expr, ExprLit, ImplItem, Item, Lit, Meta, Visibility};

use super::calls::definitions;
use super::syntax;
use crate::language::answers::{
    AnswerFile, AnswerReader, FUNCTION, Function, Precondition, Sign, TUPLE, Untestable, without_homes,
};
use crate::value::definition::{Definitions, Written};
use crate::value::{Type, Value, Width, typed};

const LIBRARY_TYPES: &str = "enum Ordering { Less, Equal, Greater }";

pub struct RustAnswers;

impl AnswerReader for RustAnswers {
    fn read(&self, text: &str, modules: &[&str]) -> AnswerFile {
        let Some(file) = syntax::file(text) else { return AnswerFile::default() };
        let (mut functions, mut types) = (Vec::new(), Definitions::default());
        for source in [&[text], modules, &[LIBRARY_TYPES]].concat() {
            definitions::read(source, "crate::", &mut types);
        }
        let untestable = |signature: &syn::Signature, attributes: &[Attribute]| Function {
            name: signature.ident.to_string(),
            line: signature.ident.span().start().line,
            doc: doc(attributes),
            header: text[signature.span().byte_range()].to_owned(),
            signature: Err(Untestable::Method),
            examples: Vec::new(),
            stub: None,
        };
        for item in &file.items {
            match item {
                Item::Fn(item) if is_public(&item.vis) => {
                    let function = untestable(&item.sig, &item.attrs);
                    functions.push(Function {
                        signature: signature::of(&item.sig),
                        examples: examples::of(&function.name, &function.doc, text),
                        stub: Some((item.block.span().byte_range(), signature::stub(&item.sig))),
                        ..function
                    });
                }
                Item::Impl(block) => functions.extend(block.items.iter().filter_map(|member| match member {
                    ImplItem::Fn(method) if is_public(&method.vis) => {
                        Some(untestable(&method.sig, &method.attrs))
                    }
                    _ => None,
                })),
                _ => {}
            }
        }
        AnswerFile { doc: doc(&file.attrs), functions, types: without_homes(types) }
    }

    fn built_in<'w>(&self, written: &'w Written) -> Option<(&'static str, &'w [Written])> {
        let name = match (written.name.as_str(), written.arguments.len()) {
            ("i64", _) => "int",
            ("f32" | "f64", _) => "float",
            ("bool", _) => "bool",
            ("char", _) => "char",
            ("String" | "str", _) => "string",
            ("" | "Vec" | "VecDeque" | "LinkedList", 1) => "list",
            ("BTreeSet" | "HashSet", 1) => "set",
            ("BTreeMap" | "HashMap", 2) => "map",
            ("Option", 1) => "option",
            ("Result", 2) => "result",
            ("", _) => TUPLE,
            (FUNCTION, _) => FUNCTION,
            (name, _) => Width::ALL.iter().map(|width| width.name()).find(|width| *width == name)?,
        };
        Some((name, &written.arguments))
    }

    fn literal(&self, code: &str, kind: &Type) -> Option<Value> {
        typed(&examples::value_of(code), kind)
    }

    fn condition(&self, precondition: &Precondition) -> String {
        match precondition {
            Precondition::Sign { param, sign, is_float, is_list } => {
                let operator = match sign {
                    Sign::NotNegative => ">=",
                    Sign::NotZero => "!=",
                    Sign::Positive => ">",
                };
                let test = format!("{operator} {}", if *is_float { "0.0" } else { "0" });
                if *is_list {
                    format!("{param}.iter().all(|it| *it {test})")
                } else {
                    format!("{param} {test}")
                }
            }
            Precondition::LongerThan { param, length: 0 } => format!("!{param}.is_empty()"),
            Precondition::LongerThan { param, length } => format!("{param}.len() > {length}"),
            Precondition::NoItemEmpty { param } => format!("{param}.iter().all(|it| !it.is_empty())"),
            Precondition::WithinLength { number, list, is_strict } => {
                format!("({number} as i128) {} {list}.len() as i128", if *is_strict { "<" } else { "<=" })
            }
            Precondition::SameLength(a, b) => format!("{a}.len() == {b}.len()"),
            Precondition::InOrder(a, b) => format!("{a} <= {b}"),
            Precondition::NotConstructor { param, family, constructor } => {
                format!("!matches!({param}, {family}::{constructor} {{ .. }})")
            }
        }
    }
}

fn is_public(visibility: &Visibility) -> bool {
    !matches!(visibility, Visibility::Inherited)
}

fn doc(attributes: &[Attribute]) -> String {
    let mut lines = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("doc")) {
        if let Meta::NameValue(pair) = &attribute.meta
            && let Expr::Lit(ExprLit { lit: Lit::Str(line), .. }) = &pair.value
        {
            lines.push(line.value());
        }
    }
    textwrap::dedent(&lines.join("\n")).trim().to_owned()
}
