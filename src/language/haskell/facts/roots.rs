//! Finds the definitions that a kata's calls can use directly.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use tree_sitter::Node;

use super::imports::Imports;
use super::instances::methods_called;
use super::links::Linker;
use super::modules::Namespace;
use super::scope::Meaning;
use super::walk::{self, MODULE, Module, Target};
use super::{library, reexports};
use crate::language::haskell::syntax::lexer::{Kind, Token};
use crate::language::haskell::syntax::{Syntax, TokenId, children, field};
use crate::rules::facts::{Definition, DefinitionId, LibraryUse, Link, Subject, Unanalysable};
use crate::source::FileId;

/// The calls as equations, and the support file, each with what a message calls it.
pub fn kata_code(subject: &Subject) -> [(String, &'static str); 2] {
    let parameters = subject.params.join(" ");
    let as_equation = |call: &&str| format!("call' {parameters} = (\n {}\n )\n", call.replace('\n', "\n "));
    let calls = subject.calls.iter().map(as_equation).collect();
    [(calls, "calls"), (subject.support.unwrap_or_default().to_owned(), "support file")]
}

/// `called` are the names that the kata's code uses without defining them.
pub fn mark(called: &[Token], linker: &Linker, file: FileId, module: &mut Module) {
    let (syntax, modules) = (&linker.syntaxes[file.0], linker.modules);
    let mut names = Vec::new();
    for token in called {
        let is_of_root = ["", MODULE, modules.name_of(FileId::ROOT)].contains(&token.qualifier);
        let exporter = if is_of_root { Some(FileId::ROOT) } else { modules.named(token.qualifier) };
        for namespace in [Namespace::Values, Namespace::Types] {
            // The root's export list hides nothing from the calls.
            let is_here = (is_of_root && file.is_root())
                || exporter.and_then(|exporter| modules.exported(exporter, token, namespace)) == Some(file);
            if is_here {
                names.push(token.name.to_owned());
                let targets = linker.definitions(file, token, namespace).into_iter();
                module.facts.links.extend(targets.map(|to| Link { from: None, to }));
            }
        }
    }
    names.dedup();
    let mut roots = Vec::new();
    for binding in names.iter().filter_map(|name| module.top_level.outermost(name)) {
        match binding.meaning {
            Meaning::Definition(definition) => roots.push(definition),
            Meaning::Synonym { matcher, builder } => roots.extend([matcher, builder]),
            _ => {}
        }
    }
    if file.is_root() {
        let is_imported = |token: &Token| modules.imported(file, token, Namespace::Values).is_some();
        roots.extend(handed_on(&names, syntax, is_imported, module));
    }
    let (methods, called) = (exposed_methods(&names, syntax, module), methods_called::from(&names));
    let is_called =
        |method: &&DefinitionId| called.contains(module.facts.definitions[**method].name.as_str());
    let certain_roots = roots.iter().chain(methods.iter().filter(is_called)).copied().collect();
    module.facts.certain_roots = certain_roots;
    module.facts.roots = [roots, methods].concat();
}

/// Re-exporting the library's `sort` to a call that names it is like defining `sort = Data.List.sort`.
fn handed_on(
    names: &[String],
    syntax: &Syntax,
    is_learners: impl Fn(&Token) -> bool,
    module: &mut Module,
) -> Vec<DefinitionId> {
    let reexports = reexports::of(syntax, |name| module.top_level.outermost(name).is_some());
    let mut tokens: Vec<_> = reexports.into_iter().filter_map(|found| found.names).flatten().collect();
    tokens.retain(|token| {
        !is_learners(token) && token.kind != Kind::Upper && names.iter().any(|name| name == token.name)
    });
    let (imports, facts) = (Imports::of(syntax), &mut module.facts);
    let define = |token: Token| {
        let (name, position, within) = (token.name.to_owned(), token.position, facts.definitions.len());
        let homes = library::homes(&imports.sources(&token));
        facts.library_uses.push(LibraryUse { name, homes, within: Some(within), position, certain: true });
        let name = format!("the export of {}", token.name);
        facts.definitions.push(Definition { name, position, top_level: true, first_parameter: None });
        within
    };
    tokens.into_iter().map(define).collect()
}

/// The names that the instructor's code uses without defining them.
pub fn outside_names<'a>(code: &'a [(String, &str)]) -> Result<Vec<Token<'a>>, Unanalysable> {
    let mut names = Vec::new();
    for (text, what) in code {
        let blame_kata =
            |error: Unanalysable| Unanalysable::gap(None, format!("in the kata's {what}: {}", error.reason));
        let syntax = Syntax::parse(text).map_err(blame_kata)?;
        let mentions = walk::walk(&syntax, &|_| None).mentions;
        for (id, token) in syntax.tokens.iter().enumerate() {
            let is_free =
                mentions.get(&id).is_some_and(|mention| matches!(mention.target, Target::Library(_)));
            if token.text == "do" {
                names.push(Token { name: ">>=", ..*token });
            } else if is_free || token.kind == Kind::Upper {
                names.push(*token);
            }
        }
    }
    Ok(names)
}

/// A call such as `return x >>= f` never names the instance that it uses. It can use one only if
/// it has a value of the type, so follow the types of the names that it does use.
fn exposed_methods(names: &[String], syntax: &Syntax, module: &Module) -> Vec<DefinitionId> {
    let declarations = typed_declarations(syntax);
    let types_in = |span: &Range<TokenId>| {
        let tokens = syntax.tokens[span.clone()].iter();
        tokens
            .filter(|token| token.kind == Kind::Upper || token.name.starts_with(':'))
            .map(|token| token.name)
    };
    let mut exposed = HashSet::new();
    let mut pending: Vec<_> = names.iter().map(String::as_str).collect();
    while let Some(name) = pending.pop() {
        if !exposed.insert(name) {
            continue;
        }
        match declarations.get(name) {
            Some(spans) => pending.extend(spans.iter().flat_map(types_in)),
            // With no signature, its type could be anything.
            None if module.top_level.outermost(name).is_some() => pending.extend(declarations.keys()),
            None => {}
        }
    }
    let is_exposed = |method: &&walk::Method| {
        let mut own = types_in(&method.head).filter(|name| declarations.contains_key(name)).peekable();
        own.peek().is_none() || own.any(|name| exposed.contains(name))
    };
    module.methods.iter().filter(is_exposed).map(|method| method.definition).collect()
}

/// For each name, the tokens of the signatures and the type and class declarations that declare it.
fn typed_declarations<'a>(syntax: &Syntax<'a>) -> HashMap<&'a str, Vec<Range<TokenId>>> {
    let mut declarations = HashMap::<_, Vec<_>>::new();
    for item in syntax.items() {
        let names = match item.kind() {
            "signature" => syntax.declared_names(item),
            "data_type" | "newtype" | "type_synonym" | "class" => field(item, "name")
                .map(|name| syntax.name(name))
                .into_iter()
                .chain(members(syntax, item))
                .collect(),
            _ => continue,
        };
        for name in names {
            declarations.entry(name).or_default().push(syntax.span(item));
        }
    }
    declarations
}

/// The constructors, fields and methods that a declaration holds.
fn members<'a>(syntax: &Syntax<'a>, node: Node) -> Vec<&'a str> {
    match node.kind() {
        "constructor" | "constructor_operator" | "field_name" => vec![syntax.name(node)],
        "signature" => syntax.declared_names(node),
        "function" | "bind" => Vec::new(),
        _ => children(node).into_iter().flat_map(|child| members(syntax, child)).collect(),
    }
}
