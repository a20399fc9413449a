//! Parses the solution and the kata's code, drops what is not built and expands the macros.

mod cfg;
mod library_macros;
mod own_macros;
mod rewrite;

use proc_macro2::Span;
use quote::quote;
use syn::parse::Parser;
use syn::visit_mut::VisitMut;

use super::files::Files;
use super::tokens::{self, Extent, name_of, position};
use crate::language::rust::syntax::depth;
use crate::rules::facts::{Position, Subject, Unanalysable};
pub use own_macros::Macro;
use own_macros::Macros;

const MOST_EXPANDED_TOKENS: usize = 100_000;
pub const INCLUDES: &str = "`include!` takes code from another file";
pub const USE_A_MODULE: &str = "Remove it, and put that code in this file or in a module.";

/// A library macro is left as a call of an empty invocation, with its arguments parsed.
pub struct Program {
    pub solution: syn::File,
    /// The kata's support code and calls, as a module inside the solution.
    pub harness: syn::File,
    pub macros: Vec<Macro>,
    pub invocations: Vec<Invocation>,
    /// Imports and code that is not built.
    pub uncounted: Vec<Extent>,
    pub origin: Origin,
    pub crates: Vec<String>,
}

/// A use of one of [`Program::macros`].
pub struct Invocation {
    pub invoked: usize,
    /// `None` in the harness.
    pub position: Option<Position>,
}

/// Tells the solution's tokens from the kata's.
#[derive(Clone)]
pub struct Origin(Vec<Span>);

impl Origin {
    pub fn is_learners(&self, span: Span) -> bool {
        self.0.iter().any(|file| file.join(span).is_some())
    }
}

impl Program {
    /// The innermost macro whose definition holds a position.
    pub fn macro_around(&self, position: Position) -> Option<usize> {
        let around = self.macros.iter().enumerate();
        let around = around.filter(|(_, known)| known.is_learners && known.body.contains(position));
        around.max_by_key(|(_, known)| known.body.start).map(|(index, _)| index)
    }
}

pub fn expand(files: &Files, subject: &Subject) -> Result<Program, Unanalysable> {
    let (origin, mut solution) = (Origin(files.spans()), files.tree()?);
    declare_given(&mut solution, subject.given);
    let mut harness = harness(subject)?;
    let mut expander = Expander {
        origin: origin.clone(),
        macros: Macros::default(),
        invocations: Vec::new(),
        uncounted: Vec::new(),
        depth: 0,
        expanded_tokens: 0,
        sketching: false,
        failure: None,
    };
    expander.macros.foresee(&solution);
    expander.visit_file_mut(&mut solution);
    expander.visit_file_mut(&mut harness);
    if let Some(failure) = expander.failure {
        return Err(failure);
    }
    expander.sketching = true;
    rewrite::UnusedArms(&mut expander).visit_file_mut(&mut solution);
    let Expander { macros, invocations, uncounted, .. } = expander;
    Ok(Program {
        solution,
        harness,
        macros: macros.all,
        invocations,
        uncounted,
        origin,
        crates: subject.crates.to_vec(),
    })
}

/// To the rules a given module is a crate. It comes first, so that a module of the learner's hides it.
fn declare_given(solution: &mut syn::File, given: &[String]) {
    let is_given =
        |module: &syn::ItemMod| module.content.is_none() && given.contains(&name_of(&module.ident));
    solution.items.retain(|item| !matches!(item, syn::Item::Mod(module) if is_given(module)));
    solution.items.splice(
        ..0,
        given.iter().filter_map(|name| syn::parse_str(&format!("pub extern crate {name};")).ok()),
    );
}

fn harness(subject: &Subject) -> Result<syn::File, Unanalysable> {
    let unreadable = |reason: String| {
        Unanalysable::gap(None, format!("the kata's calls and support code could not be read: {reason}"))
    };
    // The space keeps it from sharing its tokens with a solution of the same text.
    let lex = |code: &&str| tokens::lex(&format!("{code} ")).map_err(|failure| unreadable(failure.reason));
    let support = lex(&subject.support.unwrap_or_default())?;
    let calls = subject.calls.iter().map(lex).collect::<Result<Vec<_>, _>>()?;
    let params =
        subject.params.iter().filter_map(|name| syn::parse_str::<syn::Ident>(&format!("r#{name}")).ok());
    let module = quote!(#support use super::*; fn __calls(#(#params: ()),*) { #({ #calls };)* });
    syn::parse2(module).map_err(|error| unreadable(error.to_string()))
}

struct Expander {
    origin: Origin,
    macros: Macros,
    invocations: Vec<Invocation>,
    uncounted: Vec<Extent>,
    /// The summed depth of the expansions under way.
    depth: usize,
    expanded_tokens: usize,
    /// In an unused arm, where nothing is expanded and what makes no sense is passed over.
    sketching: bool,
    failure: Option<Unanalysable>,
}

impl Expander {
    /// `cure` is for code that hides from the rules, which the kata's own never does.
    fn fail(&mut self, span: Span, reason: impl Into<String>, cure: Option<&'static str>) {
        let position = self.origin.is_learners(span).then(|| position(span));
        self.failure.get_or_insert(Unanalysable {
            position,
            reason: reason.into(),
            cure: position.and(cure),
        });
    }

    /// What an invocation stands for, with `finish` applied. `None` leaves it as it is.
    fn expansion<T>(
        &mut self,
        invocation: &syn::Macro,
        parser: impl Parser<Output = T>,
        finish: impl FnOnce(&mut Self, &mut T),
    ) -> Option<T> {
        let name = &invocation.path.segments.last()?.ident;
        let tokens = match self.macros.named(&invocation.path) {
            None if name == "include" => {
                self.fail(name.span(), INCLUDES, Some(USE_A_MODULE));
                return None;
            }
            Some(invoked) => {
                let position = self.origin.is_learners(name.span()).then(|| position(name.span()));
                self.invocations.push(Invocation { invoked, position });
                if self.sketching || self.failure.is_some() {
                    return None;
                }
                self.macros.all[invoked].expand(&invocation.tokens)
            }
            None => Some(library_macros::expansion(invocation)?),
        };
        let depth = tokens.as_ref().map_or(0, |tokens| {
            tokens::for_each(tokens.clone(), |_, _| self.expanded_tokens += 1);
            depth::of(tokens) + 1
        });
        if self.expanded_tokens > MOST_EXPANDED_TOKENS || self.depth + depth > depth::DEEPEST {
            let cure = Some("Let the macro write less code, or use a function in its place.");
            self.fail(name.span(), format!("the macro `{name}!` expands to too much code"), cure);
            return None;
        }
        let Some(mut parsed) = tokens.and_then(|tokens| parser.parse2(tokens).ok()) else {
            self.fail(name.span(), format!("the macro `{name}!` could not be expanded"), None);
            return None;
        };
        self.depth += depth;
        finish(self, &mut parsed);
        self.depth -= depth;
        Some(parsed)
    }

    fn define(&mut self, item: &syn::ItemMacro) {
        let is_learners = self.origin.is_learners(item.mac.bang_token.span);
        let defined = self.macros.define(item, is_learners, self.depth > 0);
        self.macros.in_scope.extend(defined);
    }

    fn leave_uncounted(&mut self, node: &impl quote::ToTokens) {
        let span = syn::spanned::Spanned::span(node);
        if self.depth == 0 && self.origin.is_learners(span) {
            self.uncounted.push(Extent::of(span));
        }
    }
}
