//! Has rustc check that each function can be called as the starter's signature promises.
//!
//! A probe has the starter's signature, and only hands its arguments on to the solution's function.

use std::fmt::Write;

use quote::{ToTokens, format_ident, quote};
use syn::spanned::Spanned;
use syn::{FnArg, ImplItem, Item, ItemImpl, Signature, Type, UseTree, parse_quote};

use crate::language::Job;
use crate::language::inspection::{Remark, RemarkKind, Remarks, files_from_starter, removed};
use crate::language::lint::NoLints;
use crate::language::rust::diagnostics;
use crate::language::rust::lint::Tools;
use crate::language::rust::syntax::{self, Syntax};
use crate::source::{LineIndex, Position};

/// A function of a file's top level, or of an inherent `impl` there.
struct Function<'a> {
    signature: &'a Signature,
    block: Option<&'a ItemImpl>,
}

pub fn narrowed(tools: &Tools, job: &Job) -> Remarks {
    let (mut source, mut remarks, mut probes) = (job.source.clone(), Vec::new(), Vec::new());
    for (starter_text, file) in files_from_starter(job) {
        let text = job.source.text(file);
        // A starter may have a syntax error to mend.
        let Some(starter) = syntax::file(starter_text) else { continue };
        let (own, lines) = (syntax::file(text).ok_or_else(NoLints::unreadable)?, LineIndex::new(text));
        let (own, imported) = (functions(&own), Syntax::of(text).imported());
        let mut probed =
            format!("{text}\nconst _: () = (); mod __signatures {{ use super::*; {}\n", context(&starter));
        for (number, function) in functions(&starter).iter().enumerate() {
            let name = function.signature.ident.to_string();
            let offset = match own.iter().find(|other| other.path() == function.path()) {
                Some(other) => other.signature.ident.span().byte_range().start,
                None if function.block.is_none() && imported.contains(&name) => 0,
                None => {
                    remarks.extend(removed(job, file, [name].into()));
                    continue;
                }
            };
            let _ = writeln!(probed, "{}", function.probe(number).replace('\n', " "));
            let written = &starter_text[function.signature.span().byte_range()];
            let signature = written.split_whitespace().collect::<Vec<_>>().join(" ");
            let remark = Remark {
                position: lines.position(file, offset),
                kind: RemarkKind::Narrowed { name, signature },
            };
            probes.push((Position { file, line: probed.lines().count(), column: 1 }, remark));
        }
        source = source.with_text(file, probed + "}\n");
    }
    if probes.is_empty() {
        return Ok(remarks);
    }
    let checked = tools.check(&tools.rustc.installation.program, &Job { source: &source, ..*job })?;
    let errors = diagnostics::read(&checked.printed.stderr).into_iter().filter(|found| found.is_error());
    let errors: Vec<_> = errors.map(|error| error.about_solution(&source)).collect();
    probes.retain(|(probe, _)| {
        errors.iter().any(|error| (error.file, error.line) == (probe.file, Some(probe.line)))
    });
    if probes.is_empty() {
        checked.successfully()?;
    }
    remarks.extend(probes.into_iter().map(|(_, remark)| remark));
    Ok(remarks)
}

fn functions(file: &syn::File) -> Vec<Function<'_>> {
    let is_always_built = |attributes: &[syn::Attribute]| {
        !attributes.iter().any(|it| it.path().is_ident("cfg") || it.path().is_ident("test"))
    };
    let mut found = Vec::new();
    for item in &file.items {
        match item {
            Item::Fn(function) if is_always_built(&function.attrs) => {
                found.push(Function { signature: &function.sig, block: None });
            }
            Item::Impl(block) if block.trait_.is_none() && is_always_built(&block.attrs) => {
                for member in &block.items {
                    if let ImplItem::Fn(method) = member
                        && is_always_built(&method.attrs)
                    {
                        found.push(Function { signature: &method.sig, block: Some(block) });
                    }
                }
            }
            _ => {}
        }
    }
    found
}

/// The starter's imports and aliases, which the solution may have dropped or changed.
fn context(starter: &syn::File) -> String {
    let is_needed = |item: &&Item| match item {
        Item::Use(import) => {
            !matches!(&import.tree, UseTree::Path(path) if path.ident == "self" || path.ident == "super")
        }
        other => matches!(other, Item::Type(_)),
    };
    starter.items.iter().filter(is_needed).map(|item| format!("{} ", item.to_token_stream())).collect()
}

impl Function<'_> {
    /// The name of its type, if it has one, and its own.
    fn path(&self) -> (Option<String>, String) {
        let owner = self.block.and_then(|block| match &*block.self_ty {
            Type::Path(owner) => Some(owner.path.segments.last()?.ident.to_string()),
            _ => None,
        });
        (owner, self.signature.ident.to_string())
    }

    fn probe(&self, number: usize) -> String {
        let (name, mut signature) = (&self.signature.ident, self.signature.clone());
        (signature.ident, signature.constness) = (format_ident!("__probe_{number}"), None);
        let mut arguments = Vec::new();
        for (at, input) in signature.inputs.iter_mut().enumerate() {
            let argument = format_ident!("__argument_{at}");
            match input {
                FnArg::Receiver(_) => arguments.push(quote!(self)),
                FnArg::Typed(typed) => {
                    *typed.pat = parse_quote!(#argument);
                    arguments.push(quote!(#argument));
                }
            }
        }
        let (generics, wait) = (self.explicit_generics(), signature.asyncness.map(|_| quote!(.await)));
        let call = quote!(#name #generics (#(#arguments),*) #wait);
        match self.block {
            None => quote!(#signature { super::#call }).to_string(),
            Some(ItemImpl { generics, self_ty, .. }) => {
                let bounds = &generics.where_clause;
                quote!(impl #generics #self_ty #bounds { #signature { Self::#call } }).to_string()
            }
        }
    }

    /// Only where inference could not find them all, since the solution may have other parameters.
    fn explicit_generics(&self) -> Option<impl ToTokens> {
        let Signature { generics, inputs, output, .. } = self.signature;
        let bounds = generics.type_params().map(|parameter| &parameter.bounds);
        let visible = quote!(#inputs #output #(#bounds)*).to_string();
        let predicates = generics.where_clause.iter().flat_map(|clause| &clause.predicates);
        let in_bounds = predicates.filter_map(|predicate| match predicate {
            syn::WherePredicate::Type(bounded) => Some(bounded.bounds.to_token_stream().to_string()),
            _ => None,
        });
        let visible = in_bounds.fold(visible, |all, bounds| format!("{all} {bounds}"));
        let parameters = generics.params.iter().filter_map(|parameter| match parameter {
            syn::GenericParam::Type(parameter) => Some(&parameter.ident),
            syn::GenericParam::Const(parameter) => Some(&parameter.ident),
            syn::GenericParam::Lifetime(_) => None,
        });
        let (names, mentioned): (Vec<_>, _) = (parameters.collect(), Syntax::of(&visible).mentioned());
        names.iter().any(|name| !mentioned.contains(&name.to_string())).then(|| quote!(::<#(#names),*>))
    }
}
