//! What each name in use means: a local, a definition, the library's, or a matter of types.

use proc_macro2::Span;
use syn::Expr;
use syn::spanned::Spanned;
use syn::visit::Visit;

use super::{Form, Local, Site, Walker};
use crate::language::rust::facts::expand::{INCLUDES, USE_A_MODULE};
use crate::language::rust::facts::items::{Owner, segments, type_named};
use crate::language::rust::facts::library;
use crate::language::rust::facts::scopes::{Import, Meaning, Namespace};
use crate::language::rust::facts::tokens::{bare, name_of, position, unanalysable};
use crate::rules::facts::{self, ConstructKind, DefinitionId, LibraryUse};

/// A call, and whether it is in tail position.
type Called<'a> = Option<(&'a syn::ExprCall, bool)>;

impl Walker<'_> {
    pub(super) fn value_path(&mut self, qself: Option<&syn::QSelf>, path: &syn::Path, called: Called) {
        let Some(last) = path.segments.last().map(|last| &last.ident) else { return };
        let tail_call = called.is_some_and(|(_, tail)| tail);
        path.segments.iter().for_each(|segment| self.visit_path_arguments(&segment.arguments));
        let meaning = match qself {
            Some(qself) => Some(self.qualified(qself, path)),
            None => match self.local_named(last).filter(|_| path.segments.len() == 1) {
                Some(local) => local.definition.map(Meaning::Definition),
                None => self.meaning(path, Namespace::Values),
            },
        };
        let qualifier = match meaning {
            Some(Meaning::Definition(id)) => return self.refer(id, last.span(), tail_call),
            Some(Meaning::Constructor) => {
                self.note_constructor(path, Namespace::Values);
                return called
                    .iter()
                    .flat_map(|(call, _)| &call.args)
                    .for_each(|field| self.note_stored(field));
            }
            Some(Meaning::Associated(owner)) => *owner,
            Some(Meaning::Library(full)) => match full.as_slice() {
                [.., module, name] if !library::is_type(module) => {
                    return self.library_use(name, vec![module.clone()], last.span());
                }
                [owner @ .., _] => Meaning::Library(owner.to_vec()),
                [] => return,
            },
            _ => return,
        };
        match self.inherent(&qualifier, &name_of(last)) {
            Some(id) => self.refer(id, last.span(), tail_call),
            None => self.site(name_of(last), last.span(), |site| {
                site.form = if called.is_some() { Form::Call } else { Form::Mention };
                site.call_position = position(qself.map_or_else(|| path.span(), |qself| qself.lt_token.span));
                site.tail_call = tail_call;
                site.qualifier = Some(qualifier);
            }),
        }
    }

    pub(super) fn type_path(&mut self, path: &syn::Path) {
        path.segments.iter().for_each(|segment| self.visit_path_arguments(&segment.arguments));
        self.meaning(path, Namespace::Types);
    }

    pub(super) fn method(&mut self, call: &syn::ExprMethodCall, tail_call: bool) {
        let name = name_of(&call.method);
        let on_self = matches!(bare(&call.receiver), Expr::Path(receiver) if receiver.path.is_ident("self"));
        let same_method = self.context.item.filter(|_| on_self && self.is_own_method_on_self(&name));
        self.site(name, call.method.span(), |site| {
            (site.tail_call, site.same_method) = (tail_call, same_method)
        });
    }

    pub(super) fn operator(&mut self, symbol: &str, span: Span, whole: &Expr, tail_call: bool) {
        self.site(symbol.to_owned(), span, |site| {
            (site.form, site.tail_call) = (Form::Operator, tail_call);
            site.call_position = position(first_token(whole));
        });
    }

    pub(super) fn library_macro(&mut self, path: &syn::Path) {
        let Some(last) = path.segments.last().map(|last| &last.ident) else { return };
        let name = match self.meaning(path, Namespace::Types) {
            Some(Meaning::Library(full)) => full.last().cloned().unwrap_or_default(),
            _ => name_of(last),
        };
        if name == "include" {
            self.failure.get_or_insert(unanalysable(last.span(), INCLUDES).cured_by(USE_A_MODULE));
        }
        self.library_use(&format!("{name}!"), library::CRATES.map(String::from).to_vec(), last.span());
    }

    pub(super) fn library_use(&mut self, name: &str, homes: Vec<String>, span: Span) {
        if self.is_judged(span) {
            let (name, within, position) = (name.to_owned(), self.within(), position(span));
            self.walked.facts.library_uses.push(LibraryUse { name, homes, within, position, certain: true });
        }
    }

    pub(super) fn import(&mut self, import: &Import, span: Span) {
        // What the kata's support code imports, only the calls that use it need.
        if self.is_judged(span) {
            self.link_path(&import.path, Namespace::Types, span);
            self.link_path(&import.path, Namespace::Values, span);
        }
        if let Some(Meaning::Library(mut path)) =
            self.items.scopes.resolve(self.scope, &import.path, Namespace::Types)
        {
            path.extend(import.name.is_none().then(|| "*".to_owned()));
            self.path_into_library(&path, span);
        }
    }

    /// The innermost local of a name, unless an item of an inner block hides it.
    pub(super) fn local_named(&self, ident: &syn::Ident) -> Option<&Local> {
        let name = name_of(ident);
        let mut locals = self.context.locals.iter();
        let local =
            locals.rfind(|local| local.name == name && self.hygiene_allows(local.span, ident.span()))?;
        let mut inner = self.items.scopes.outwards(self.scope).take_while(|scope| *scope != local.scope);
        inner
            .all(|scope| self.items.scopes.declared_in(scope, &name, Namespace::Values).is_none())
            .then_some(local)
    }

    /// A macro's own tokens see its own locals, and those that stood above its definition.
    fn hygiene_allows(&self, binding: Span, usage: Span) -> bool {
        let home = |span| self.is_judged(span).then(|| self.program.macro_around(position(span))).flatten();
        let sees_outside = |index: usize| {
            let body = self.program.macros[index].body;
            let function = self.context.item.map(|id| self.walked.facts.definitions[id].position);
            function.is_some_and(|function| function < body.start) && position(binding) < body.start
        };
        home(binding) == home(usage) || home(usage).is_some_and(sees_outside)
    }

    /// Resolves a path that is no local, and notes what it draws from the library.
    fn meaning(&mut self, path: &syn::Path, namespace: Namespace) -> Option<Meaning> {
        let names = segments(path);
        let (first, rest) = names.split_first()?;
        let scopes = &self.items.scopes;
        if first == "Self" || self.context.type_parameters.contains(first) {
            let start = self.context.self_type.clone().filter(|_| first == "Self").unwrap_or(Meaning::Opaque);
            return match start {
                Meaning::Type(_) if rest.is_empty() => Some(Meaning::Constructor),
                Meaning::Library(_) if rest.is_empty() => None,
                start => scopes.descend(start, rest, namespace, self.scope),
            };
        }
        self.link_path(&names, namespace, path.segments.first()?.ident.span());
        let meaning =
            self.items.scopes.resolve(self.scope, &names, namespace).or_else(|| self.undeclared(&names))?;
        if let Meaning::Library(full) = &meaning {
            let written_from = full.len().saturating_sub(rest.len());
            let span = path.segments.first()?.ident.span();
            let used = self.within().zip(self.beyond_prelude(full, span));
            self.walked.facts.imported_uses.extend(used);
            // What is inside an imported type was judged with the import.
            if !rest.is_empty() && !full[..written_from].iter().any(|name| library::is_type(name)) {
                self.path_into_library(full, span);
            }
            if let Some(cell) = full.iter().find(|name| library::is_cell(name)) {
                self.construct(ConstructKind::Mutation, cell, span);
            }
        }
        Some(meaning)
    }

    /// A value that nothing declares comes from the prelude or a glob.
    fn undeclared(&self, names: &[String]) -> Option<Meaning> {
        let [name] = names else { return None };
        let module = match name.as_str() {
            "Some" | "None" => vec!["Option".to_owned()],
            "Ok" | "Err" => vec!["Result".to_owned()],
            name if library::PRELUDE_FUNCTIONS.contains(&name) => vec!["mem".to_owned()],
            _ => self.items.scopes.library_globs(self.scope).into_iter().next()?,
        };
        Some(Meaning::Library([module, vec![name.clone()]].concat()))
    }

    fn path_into_library(&mut self, path: &[String], span: Span) {
        let import = self.beyond_prelude(path, span);
        self.walked.facts.imports.extend(import);
    }

    fn beyond_prelude(&self, path: &[String], span: Span) -> Option<facts::Import> {
        let in_std = path.first().is_some_and(|first| library::CRATES.contains(&first.as_str()));
        let in_crate = path.first().is_some_and(|first| self.program.crates.contains(first));
        ((in_crate || in_std && path.get(1).is_none_or(|module| module != "prelude")) && self.is_judged(span))
            .then(|| facts::Import { paths: vec![path.join("::")], position: position(span) })
    }

    /// `<Type>::name` or `<Type as Trait>::name`.
    fn qualified(&mut self, qself: &syn::QSelf, path: &syn::Path) -> Meaning {
        self.visit_type(&qself.ty);
        let owner = if qself.position == 0 {
            type_named(&self.items.scopes, self.scope, &qself.ty)
        } else {
            let segments = path.segments.iter().take(qself.position).cloned().collect();
            self.meaning(&syn::Path { leading_colon: path.leading_colon, segments }, Namespace::Types)
                .unwrap_or(Meaning::Opaque)
        };
        Meaning::Associated(Box::new(owner))
    }

    /// The one item of this name in the inherent `impl` blocks of a type of the learner's.
    fn inherent(&self, owner: &Meaning, name: &str) -> Option<DefinitionId> {
        let Meaning::Type(_) = owner else { return None };
        let members = self
            .walked
            .members
            .iter()
            .filter(|member| matches!(&member.owner, Owner::InherentImpl(ty) if ty == owner));
        let mut named = members
            .map(|member| member.definition)
            .filter(|id| self.walked.facts.definitions[*id].name == name);
        named.next().filter(|_| named.next().is_none())
    }

    /// Whether `self.name()` is the method being defined, which an inherent one would hide.
    fn is_own_method_on_self(&self, name: &str) -> bool {
        let member = self.walked.members.iter().find(|member| Some(member.definition) == self.context.item);
        let Some(member) =
            member.filter(|member| self.walked.facts.definitions[member.definition].name == name)
        else {
            return false;
        };
        match (&member.owner, &self.context.self_type) {
            (Owner::TraitImpl, Some(ty @ Meaning::Type(_))) => self.inherent(ty, name).is_none(),
            (Owner::TraitImpl, _) => false,
            _ => true,
        }
    }

    fn site(&mut self, name: String, span: Span, adjust: impl FnOnce(&mut Site)) {
        let Some(within) = self.within() else { return };
        let mut site = Site {
            name,
            form: Form::Call,
            within,
            position: position(span),
            call_position: position(span),
            branch: self.context.branch.filter(|_| !self.in_harness),
            is_learners: self.is_judged(span),
            tail_call: false,
            qualifier: None,
            same_method: None,
        };
        adjust(&mut site);
        site.tail_call &= !self.context.in_anonymous_closure;
        self.walked.sites.push(site);
    }
}

/// Cheaper than the span of a whole chain of operators.
fn first_token(expr: &Expr) -> Span {
    match expr {
        Expr::Binary(syn::ExprBinary { left: inner, .. })
        | Expr::Index(syn::ExprIndex { expr: inner, .. })
        | Expr::MethodCall(syn::ExprMethodCall { receiver: inner, .. }) => first_token(inner),
        Expr::Paren(inner) => inner.paren_token.span.open(),
        Expr::Unary(inner) => inner.op.span(),
        _ => expr.span(),
    }
}
