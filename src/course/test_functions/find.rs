//! Lists the tests in a file as `cargo test` would, and refuses what would be passed over in silence.

use std::ops::Range;
use std::path::Path;

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Item, Meta};

use super::attributes::{expected_message, holds, named};
use super::tokens::{for_each_level, is_test_attribute};
use crate::course::FileDiagnostic;
use crate::macro_rules::arms;
use crate::parallel::isolated;

const DEEPEST: usize = 1000;
const MOST_EXPANSIONS: usize = 5000;

/// The attributes and macros of other crates that make tests.
const FOREIGN: [&str; 7] =
    ["test", "rstest", "test_case", "test_matrix", "quickcheck", "proptest", "parameterized"];

#[derive(Clone, Debug)]
pub struct Test {
    /// With its modules, as in `limits::refuses_a_hundred`.
    pub name: String,
    /// What the panic's message must hold.
    pub should_panic: Option<String>,
    /// In bytes. `None` if a macro wrote it.
    pub whole: Option<Range<usize>>,
    pub statements: Vec<Range<usize>>,
}

#[derive(Default)]
pub struct Found {
    pub tests: Vec<Test>,
    /// The condition of each `cfg` that leaves tests out.
    pub switched_off: Vec<String>,
}

struct Refusal(Span, String, &'static str);

#[derive(Default)]
struct Finder {
    found: Found,
    modules: Vec<String>,
    /// Each name and its rules, the latest last.
    macros: Vec<(String, TokenStream)>,
    expansions: usize,
    open_expansions: usize,
}

pub fn find_tests(file: &Path, text: &str) -> Result<Found, FileDiagnostic> {
    let find = || {
        let mut finder = Finder::default();
        match finder.file(text) {
            Ok(()) => Ok(finder.found),
            Err(Refusal(span, message, help)) => {
                Err(FileDiagnostic::new(file, message, help).at(text, span.byte_range()))
            }
        }
    };
    isolated(find).unwrap_or_else(|panic| Err(FileDiagnostic::new(file, panic, "simplify the file")))
}

impl Finder {
    fn file(&mut self, text: &str) -> Result<(), Refusal> {
        let mut deepest = 0;
        for_each_level(text, |level| deepest = deepest.max(level.depth));
        if deepest > DEEPEST {
            return Err(Refusal(
                Span::call_site(),
                "this is nested too deeply".to_owned(),
                "simplify the file",
            ));
        }
        let file: syn::File = syn::parse_str(text).map_err(invalid)?;
        if self.is_built(&file.attrs, &file)? { self.items(&file.items) } else { Ok(()) }
    }

    fn items(&mut self, items: &[Item]) -> Result<(), Refusal> {
        for item in items {
            match item {
                Item::Fn(function) if self.is_built(&function.attrs, item)? => self.function(function)?,
                Item::Macro(invocation) if self.is_built(&invocation.attrs, item)? => {
                    self.invocation(invocation)?
                }
                Item::Mod(module) if self.is_built(&module.attrs, item)? => {
                    let Some((_, items)) = &module.content else {
                        let message = format!("the module `{}` is in a file of its own", module.ident);
                        return Err(Refusal(
                            module.ident.span(),
                            message,
                            "write it in here, or put it in `given/`",
                        ));
                    };
                    self.modules.push(module.ident.to_string());
                    self.items(items)?;
                    self.modules.pop();
                }
                Item::Static(item) if let Some(attribute) = named(&item.attrs, "global_allocator") => {
                    let message = "a test's own allocator would see only some of the allocations".to_owned();
                    return Err(Refusal(
                        attribute.span(),
                        message,
                        "remove it; `memory_mb` limits a test's memory",
                    ));
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn function(&mut self, function: &syn::ItemFn) -> Result<(), Refusal> {
        let paths = function.attrs.iter().map(Attribute::path);
        paths.filter(|path| !path.is_ident("test")).try_for_each(refuse_foreign)?;
        if named(&function.attrs, "test").is_none() {
            return Ok(());
        }
        let path: Vec<_> = self.modules.iter().cloned().chain([function.sig.ident.to_string()]).collect();
        let name = path.join("::");
        if self.found.tests.iter().any(|test| test.name == name) {
            return Err(Refusal(
                function.sig.ident.span(),
                format!("two tests are named `{name}`"),
                "rename one",
            ));
        }
        let should_panic =
            named(&function.attrs, "should_panic").map(expected_message).transpose().map_err(invalid)?;
        let whole = Some(function.span().byte_range()).filter(|_| self.open_expansions == 0);
        let statements = match whole {
            Some(_) => function.block.stmts.iter().map(|statement| statement.span().byte_range()).collect(),
            None => Vec::new(),
        };
        self.found.tests.push(Test { name, should_panic, whole, statements });
        Ok(())
    }

    fn invocation(&mut self, item: &syn::ItemMacro) -> Result<(), Refusal> {
        if let Some(name) = &item.ident {
            self.macros.push((name.to_string(), item.mac.tokens.clone()));
            return Ok(());
        }
        let path = &item.mac.path;
        let Some((_, rules)) = self.macros.iter().rfind(|(name, _)| path.is_ident(name)) else {
            return if has_tests(&item.mac.tokens) { Err(foreign(path)) } else { refuse_foreign(path) };
        };
        self.expansions += 1;
        let has_room = self.expansions <= MOST_EXPANSIONS && self.open_expansions < DEEPEST;
        let expansion = arms(rules).iter().filter(|_| has_room).find_map(|arm| arm.expand(&item.mac.tokens));
        let items = expansion.and_then(|tokens| syn::parse2::<syn::File>(tokens).ok());
        let Some(file) = items else {
            let message = "this macro could not be expanded, so its tests are not known".to_owned();
            return Err(Refusal(path.span(), message, "write the tests out"));
        };
        self.open_expansions += 1;
        self.items(&file.items)?;
        self.open_expansions -= 1;
        Ok(())
    }

    fn is_built(&mut self, attributes: &[Attribute], item: &impl ToTokens) -> Result<bool, Refusal> {
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("cfg")) {
            let condition: Meta = attribute.parse_args().map_err(invalid)?;
            match holds(&condition) {
                Some(true) => {}
                _ if !has_tests(&item.to_token_stream()) => return Ok(false),
                Some(false) => {
                    self.found.switched_off.push(condition.to_token_stream().to_string());
                    return Ok(false);
                }
                None => {
                    let message = "only the compiler can tell whether this holds".to_owned();
                    return Err(Refusal(
                        attribute.span(),
                        message,
                        "remove the `cfg`, or the tests under it",
                    ));
                }
            }
        }
        Ok(true)
    }
}

fn has_tests(tokens: &TokenStream) -> bool {
    let mut found = false;
    for_each_level(&tokens.to_string(), |level| found |= level.tokens.windows(2).any(is_test_attribute));
    found
}

fn refuse_foreign(path: &syn::Path) -> Result<(), Refusal> {
    let makes_tests = path.segments.last().is_some_and(|last| FOREIGN.iter().any(|name| last.ident == name));
    if makes_tests { Err(foreign(path)) } else { Ok(()) }
}

fn foreign(path: &syn::Path) -> Refusal {
    let name = path.to_token_stream().to_string().replace(' ', "");
    Refusal(
        path.span(),
        format!("tests that `{name}` makes cannot be run"),
        "write plain `#[test]` functions",
    )
}

fn invalid(error: syn::Error) -> Refusal {
    Refusal(error.span(), format!("this is not valid Rust: {error}"), "look for a slip here or just before")
}
