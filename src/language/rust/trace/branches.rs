//! The branches of `if` and `match`, and a copy that logs no more than which of them a case takes.

use std::ops::Range;

use syn::visit::{self, Visit};
use syn::{Block, Expr, Signature};

use super::{HOME, range};
use crate::language::trace::{Branch, BranchKind, Site, SiteKind};
use crate::source::{Edits, FileId, LineIndex};

pub struct Branches<'a> {
    file: FileId,
    source: &'a str,
    lines: LineIndex<'a>,
}

impl<'a> Branches<'a> {
    pub fn new(file: FileId, source: &'a str) -> Self {
        Branches { file, source, lines: LineIndex::new(source) }
    }

    /// Each with the bytes of its body. An `else if` has the branches of its own `if`.
    pub fn of(&self, choice: &Expr) -> Vec<(Site, Range<usize>)> {
        let branch = |kind, head: Range<usize>, body| {
            let branch = Branch { kind, file: self.file, line: self.lines.line(head.start) };
            (Site::new(SiteKind::Branch(branch), &self.source[head]), body)
        };
        let mut found = Vec::new();
        match choice {
            Expr::If(test) => {
                let body = range(&test.then_branch);
                found.push(branch(BranchKind::Side, range(&test.if_token).start..body.start, body));
                if let Some((keyword, body)) = &test.else_branch
                    && !matches!(**body, Expr::If(_))
                {
                    found.push(branch(BranchKind::Side, range(keyword), range(body)));
                }
            }
            Expr::Match(matched) => {
                for arm in &matched.arms {
                    let head = range(&arm.pat).start..range(&arm.fat_arrow_token).end;
                    found.push(branch(BranchKind::Arm, head, range(&arm.body)));
                }
            }
            _ => {}
        }
        found
    }
}

/// Has each branch log itself, and each call and turn of a loop count towards the case's budget.
pub fn count(file: FileId, source: &str, parsed: &syn::File, sites: &mut Vec<Site>, edits: &mut Edits) {
    Counter { branches: Branches::new(file, source), sites, edits }.visit_file(parsed);
}

struct Counter<'a> {
    branches: Branches<'a>,
    sites: &'a mut Vec<Site>,
    edits: &'a mut Edits,
}

impl Counter<'_> {
    fn step(&mut self, body: &Block) {
        self.edits.insert(range(body).start + 1, format!("{HOME}::step();"));
    }

    fn function(&mut self, signature: &Signature, body: &Block) {
        if signature.constness.is_none() {
            self.step(body);
            self.visit_block(body);
        }
    }
}

impl Visit<'_> for Counter<'_> {
    fn visit_item(&mut self, item: &syn::Item) {
        match item {
            syn::Item::Fn(function) => self.function(&function.sig, &function.block),
            syn::Item::Impl(_) | syn::Item::Mod(_) => visit::visit_item(self, item),
            _ => {}
        }
    }

    fn visit_impl_item(&mut self, item: &syn::ImplItem) {
        if let syn::ImplItem::Fn(function) = item {
            self.function(&function.sig, &function.block);
        }
    }

    fn visit_expr(&mut self, expression: &Expr) {
        match expression {
            Expr::ForLoop(syn::ExprForLoop { body, .. })
            | Expr::While(syn::ExprWhile { body, .. })
            | Expr::Loop(syn::ExprLoop { body, .. }) => self.step(body),
            Expr::Const(_) => return,
            _ => {}
        }
        let branches = self.branches.of(expression);
        for (site, body) in &branches {
            self.edits.insert(body.start, format!("{{ {HOME}::took({}); ", self.sites.len()));
            self.sites.push(site.clone());
        }
        visit::visit_expr(self, expression);
        branches.iter().for_each(|(_, body)| self.edits.insert(body.end, " }"));
    }
}
