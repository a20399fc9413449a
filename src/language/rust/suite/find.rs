//! Finds the tests that a suite's text shows, and tells whether libtest could know of others.

use std::ops::Range;

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::spanned::Spanned;
use syn::{Attribute, Item, Meta};

use super::attributes::{expected_message, holds, in_force, named};
use super::targets::{self, Mount, Target};
use crate::course::test_suite::{ListedTest, SuiteFile, TestSuite};
use crate::course::{BuildSettings, FileDiagnostic};
use crate::language::rust::macro_rules::arms;
use crate::language::rust::syntax::{self, Syntax};
use crate::source::LineIndex;

const DEEPEST: usize = 200;
const MOST_EXPANSIONS: usize = 5000;

/// The attributes and macros of other crates that make any number of tests.
const TEST_MAKERS: [&str; 6] =
    ["rstest", "test_case", "test_matrix", "quickcheck", "proptest", "parameterized"];

/// Attributes and macros that make none.
const INERT: [&str; 16] = [
    "allow",
    "cfg",
    "cold",
    "deny",
    "doc",
    "expect",
    "forbid",
    "ignore",
    "inline",
    "must_use",
    "should_panic",
    "skip",
    "track_caller",
    "warn",
    "thread_local",
    "lazy_static",
];

/// These mean something else in a module of the solution than in a file under `tests/`.
const NEEDS_CARGO: [&str; 6] =
    ["macro_use", "global_allocator", "include", "include_str", "include_bytes", "option_env"];

#[derive(Clone, Debug)]
pub struct Test {
    /// With its target and its modules, as in `limits::refuses_a_hundred`.
    pub path: String,
    /// What the panic's message must hold.
    pub should_panic: Option<String>,
    pub is_ignored: bool,
    /// The file of its target.
    pub target: usize,
    pub item: ItemPlace,
    /// Empty if a macro wrote it.
    pub statements: Vec<Range<usize>>,
}

/// A function, or the call of a macro.
#[derive(Clone, Debug, PartialEq)]
pub struct ItemPlace {
    /// An index into the suite's files.
    pub file: usize,
    pub bytes: Range<usize>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Certainty {
    /// libtest would list the same.
    #[default]
    Complete,
    /// An unknown macro or attribute may make more.
    Probable,
    Incomplete,
}

#[derive(Default)]
pub struct Outline {
    pub crate_name: Option<String>,
    /// Those that have tests, or may have.
    pub targets: Vec<Target>,
    pub tests: Vec<Test>,
    /// The items that may make tests which the text does not show.
    pub opaque: Vec<ItemPlace>,
    pub certainty: Certainty,
    /// Whether it means the same as a module of the solution, whose tests are called as functions.
    pub can_inline: bool,
    /// The condition of each `cfg` that leaves tests out.
    pub switched_off: Vec<String>,
}

struct Finder<'a> {
    suite: &'a TestSuite,
    settings: &'a BuildSettings,
    outline: Outline,
    target: usize,
    file: usize,
    modules: Vec<String>,
    /// Each name and its rules, the latest last.
    macros: Vec<(String, TokenStream)>,
    expansions: usize,
    /// The calls of macros that are being expanded, the outermost first.
    open_expansions: Vec<ItemPlace>,
}

impl Outline {
    pub fn of(suite: &TestSuite, settings: &BuildSettings) -> Result<Outline, FileDiagnostic> {
        let crate_name = targets::crate_name(suite, settings);
        let all = targets::targets(suite, crate_name.as_deref());
        let outline = Outline {
            crate_name,
            can_inline: suite.data.is_empty() && suite.files.len() == 1,
            ..Outline::default()
        };
        let mut finder = Finder {
            suite,
            settings,
            outline,
            target: 0,
            file: 0,
            modules: Vec::new(),
            macros: Vec::new(),
            expansions: 0,
            open_expansions: Vec::new(),
        };
        for target in all {
            let found = |outline: &Outline| outline.tests.len() + outline.opaque.len();
            let before = found(&finder.outline);
            (finder.target, finder.modules, finder.macros) = (target.file, target.prefix.clone(), Vec::new());
            finder.read_file(target.file)?;
            if found(&finder.outline) > before {
                finder.outline.targets.push(target);
            }
        }
        let mut outline = finder.outline;
        outline.can_inline &= !needs_cargo(&Syntax::of(&suite.root().text));
        Ok(outline)
    }

    pub fn has_mount(&self, is_it: impl Fn(&Mount) -> bool) -> bool {
        self.targets.iter().any(|target| is_it(&target.mount))
    }

    /// `None` for a helper module.
    pub fn mount_of(&self, file: usize) -> Option<&Mount> {
        self.targets.iter().find(|target| target.file == file).map(|target| &target.mount)
    }

    /// A test that libtest has listed, with what the text says of it.
    pub fn listed(&self, path: &str) -> ListedTest {
        let panics =
            self.tests.iter().find(|test| test.path == path).and_then(|test| test.should_panic.clone());
        ListedTest { path: path.to_owned(), labels: path.split("::").map(str::to_owned).collect(), panics }
    }
}

fn needs_cargo(syntax: &Syntax) -> bool {
    syntax.tokens.windows(2).any(|pair| {
        let is_used = matches!(pair[1].text, "!" | "]" | "(");
        (NEEDS_CARGO.contains(&pair[0].text) && is_used) || (pair[0].text, pair[1].text) == ("env", "!")
    })
}

impl Finder<'_> {
    fn read_file(&mut self, index: usize) -> Result<(), FileDiagnostic> {
        let outer = std::mem::replace(&mut self.file, index);
        let file = syntax::try_file(&self.suite.files[index].text).map_err(|error| self.invalid(&error))?;
        if self.modules.len() < DEEPEST && self.is_built(&file.attrs, &*file)? {
            self.items(&file.items)?;
        }
        self.file = outer;
        Ok(())
    }

    fn items(&mut self, items: &[Item]) -> Result<(), FileDiagnostic> {
        for item in items {
            match item {
                Item::Fn(function) if self.is_built(&function.attrs, item)? => self.function(function)?,
                Item::Macro(call) if self.is_built(&call.attrs, item)? => self.invocation(call)?,
                Item::Mod(module) if self.is_built(&module.attrs, item)? => self.module(module)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn module(&mut self, module: &syn::ItemMod) -> Result<(), FileDiagnostic> {
        self.modules.push(module.ident.to_string());
        if let Some((_, items)) = &module.content {
            self.items(items)?;
        } else {
            self.outline.can_inline = false;
            let files = targets::modules_of(self.suite, &self.suite.files[self.file]);
            let Some((_, file)) =
                files.iter().find(|(name, _)| *name == module.ident.span().byte_range().start)
            else {
                let message = format!("there is no file for the module `{}`", module.ident);
                return Err(self.problem(module.ident.span(), message, "put it in the kata's `tests/`"));
            };
            self.read_file(*file)?;
        }
        self.modules.pop();
        Ok(())
    }

    fn function(&mut self, function: &syn::ItemFn) -> Result<(), FileDiagnostic> {
        let attributes = in_force(&function.attrs, &self.settings.features);
        let with_name = |name: &str| attributes.iter().find(|meta| last_name(meta.path()) == name);
        if let Some(test) = with_name("test") {
            self.confirm_crate_is_declared(test.path())?;
        }
        if TEST_MAKERS.iter().any(|name| with_name(name).is_some()) {
            self.add_opaque(function.span(), Certainty::Incomplete);
            return Ok(());
        }
        if with_name("test").is_none() {
            if attributes.iter().any(|meta| !INERT.contains(&last_name(meta.path()).as_str())) {
                self.add_opaque(function.span(), Certainty::Probable);
            }
            return Ok(());
        }
        self.outline.can_inline &=
            named(&function.attrs, "test").is_some() && function.sig.asyncness.is_none();
        let path = [&self.modules[..], &[function.sig.ident.to_string()]].concat().join("::");
        if self.outline.tests.iter().any(|test| test.path == path) {
            return Err(self.problem(
                function.sig.ident.span(),
                format!("two tests are named `{path}`"),
                "rename one",
            ));
        }
        let should_panic = with_name("should_panic").map(expected_message);
        let should_panic = should_panic.transpose().map_err(|error| self.invalid(&error))?;
        let written = function.block.stmts.iter().filter(|_| self.open_expansions.is_empty());
        let statements = written.map(|statement| statement.span().byte_range()).collect();
        let (target, item) = (self.target, self.place(function.span()));
        self.outline.tests.push(Test {
            path,
            should_panic,
            is_ignored: with_name("ignore").is_some(),
            target,
            item,
            statements,
        });
        Ok(())
    }

    /// No solution can supply an attribute such as `tokio::test`, so its absence is the course's fault.
    fn confirm_crate_is_declared(&self, attribute: &syn::Path) -> Result<(), FileDiagnostic> {
        let Some(first) = attribute.segments.first().filter(|_| attribute.segments.len() > 1) else {
            return Ok(());
        };
        let name = first.ident.to_string();
        let mut declared = self.settings.crates.iter().flat_map(|crates| crates.list.keys());
        if matches!(name.as_str(), "core" | "std") || declared.any(|known| known.replace('-', "_") == name) {
            return Ok(());
        }
        let message = format!("`{name}::test` needs the crate `{name}`, which the kata does not declare");
        Err(self.problem(first.span(), message, "add it to `crates` under `[rust]` in kata.toml"))
    }

    fn invocation(&mut self, item: &syn::ItemMacro) -> Result<(), FileDiagnostic> {
        if let Some(name) = &item.ident {
            self.macros.push((name.to_string(), item.mac.tokens.clone()));
            return Ok(());
        }
        let name = last_name(&item.mac.path);
        let Some((_, rules)) = self.macros.iter().rfind(|(known, _)| *known == name) else {
            if has_tests(&item.mac.tokens) || TEST_MAKERS.contains(&name.as_str()) {
                self.add_opaque(item.span(), Certainty::Incomplete);
            } else if !INERT.contains(&name.as_str()) {
                self.add_opaque(item.span(), Certainty::Probable);
            }
            return Ok(());
        };
        self.expansions += 1;
        let has_room = self.expansions <= MOST_EXPANSIONS && self.open_expansions.len() < DEEPEST;
        let expansion = arms(rules).iter().filter(|_| has_room).find_map(|arm| arm.expand(&item.mac.tokens));
        let Some(file) = expansion.and_then(|tokens| syn::parse2::<syn::File>(tokens).ok()) else {
            self.add_opaque(item.span(), Certainty::Incomplete);
            return Ok(());
        };
        self.open_expansions.push(self.place(item.span()));
        self.items(&file.items)?;
        self.open_expansions.pop();
        Ok(())
    }

    fn is_built(&mut self, attributes: &[Attribute], item: &impl ToTokens) -> Result<bool, FileDiagnostic> {
        for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("cfg")) {
            let condition: Meta = attribute.parse_args().map_err(|error| self.invalid(&error))?;
            match holds(&condition, &self.settings.features) {
                Some(true) => continue,
                _ if !has_tests(&item.to_token_stream()) => {}
                Some(false) => self.outline.switched_off.push(condition.to_token_stream().to_string()),
                None => self.add_opaque(item.span(), Certainty::Incomplete),
            }
            return Ok(false);
        }
        Ok(true)
    }

    fn add_opaque(&mut self, span: Span, certainty: Certainty) {
        self.outline.opaque.push(self.place(span));
        self.outline.certainty = self.outline.certainty.max(certainty);
        self.outline.can_inline &= certainty < Certainty::Incomplete;
    }

    fn place(&self, span: Span) -> ItemPlace {
        self.open_expansions
            .first()
            .cloned()
            .unwrap_or(ItemPlace { file: self.file, bytes: span.byte_range() })
    }

    fn problem(&self, span: Span, message: String, help: &str) -> FileDiagnostic {
        let file = &self.suite.files[self.file];
        FileDiagnostic::new(self.suite.folder.join(&file.path), message, help)
            .at(&file.text, span.byte_range())
    }

    fn invalid(&self, error: &syn::Error) -> FileDiagnostic {
        self.problem(
            error.span(),
            format!("this is not valid Rust: {error}"),
            "look for a slip here or just before",
        )
    }
}

fn last_name(path: &syn::Path) -> String {
    path.segments.last().map(|last| last.ident.to_string()).unwrap_or_default()
}

/// Whether an attribute among the tokens ends in `test`.
fn has_tests(tokens: &TokenStream) -> bool {
    let mut is_attribute = false;
    tokens.clone().into_iter().any(|token| {
        let follows_hash = std::mem::replace(
            &mut is_attribute,
            matches!(&token, TokenTree::Punct(it) if it.as_char() == '#'),
        );
        let TokenTree::Group(group) = token else { return false };
        let is_test =
            || syn::parse2::<Meta>(group.stream()).is_ok_and(|meta| last_name(meta.path()) == "test");
        (follows_hash && is_test()) || has_tests(&group.stream())
    })
}

impl Test {
    /// Its statements, up to the one that holds this line of its file, if any does.
    pub fn code(&self, suite: &TestSuite, line: Option<usize>) -> String {
        let SuiteFile { path, text } = &suite.files[self.item.file];
        let lines = LineIndex::new(text);
        let holder =
            line.and_then(|line| self.statements.iter().rfind(|one| lines.lines(one).contains(&line)));
        let (Some(first), Some(last)) = (self.statements.first(), holder.or(self.statements.last())) else {
            return String::new();
        };
        let margin = text[..first.start].chars().rev().take_while(|c| matches!(c, ' ' | '\t')).count();
        let code = textwrap::dedent(text.get(first.start - margin..last.end).unwrap_or_default());
        let elsewhere = line
            .filter(|_| holder.is_none())
            .and_then(|line| Some(format!("\n// {path}:{line}\n{}", text[lines.bytes(line)?].trim())));
        code.trim_end().to_owned() + &elsewhere.unwrap_or_default()
    }
}
