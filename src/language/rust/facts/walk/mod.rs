//! Walks the expanded program and records what each definition does.

mod constructors;
mod declarations;
mod expressions;
mod names;
mod patterns;
mod self_application;

use proc_macro2::Span;
use syn::visit::Visit;

use super::expand::Program;
use super::items::{Items, Member};
use super::scopes::{Meaning, Namespace, ROOT, ScopeId};
use super::tokens::{Extent, position};
use crate::rules::facts::{
    Construct, ConstructKind, Definition, DefinitionId, Facts, Link, Position, Reference, Unanalysable,
};
use self_application::{Function, SelfApplications};

pub struct Walked {
    pub facts: Facts,
    /// One for each definition.
    pub bodies: Vec<Body>,
    pub members: Vec<Member>,
    pub sites: Vec<Site>,
    /// The definition that stands for all of the kata's own code.
    pub harness: DefinitionId,
}

#[derive(Default)]
pub struct Body {
    /// The braces of a function.
    pub block: Option<Extent>,
    /// With `async` code, which is compiled as they are.
    pub closures: Vec<Extent>,
    /// Whether what it calls can depend on its caller's types.
    pub generic: bool,
    /// Whether it is a `const` or `static`.
    pub is_value: bool,
}

/// A method, operator or associated item, which may be the learner's or the library's.
pub struct Site {
    pub name: String,
    pub form: Form,
    pub within: DefinitionId,
    pub position: Position,
    /// Where the compiler says that the call is.
    pub call_position: Position,
    /// The innermost branch of an `if` around it, which the compiler drops if it is never taken.
    pub branch: Option<Extent>,
    pub is_learners: bool,
    pub tail_call: bool,
    /// What stands before the last `::`.
    pub qualifier: Option<Meaning>,
    /// The method that it stands in, if it can mean no other.
    pub same_method: Option<DefinitionId>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    Call,
    /// A path that is not called on the spot.
    Mention,
    Operator,
}

impl Walked {
    pub fn into_facts(mut self) -> Facts {
        let from_harness = self.facts.references.iter().filter(|reference| reference.from == self.harness);
        self.facts.roots = from_harness.map(|reference| reference.to).chain([self.harness]).collect();
        self.facts.certain_roots = vec![self.harness];
        self.facts
    }
}

struct Local {
    name: String,
    span: Span,
    scope: ScopeId,
    /// For a closure that `let` gives a name.
    definition: Option<DefinitionId>,
    /// For a closure behind a box or a reference.
    holds: Option<Function>,
    parameter_of: Option<Function>,
}

/// What starts afresh in each item.
#[derive(Default)]
struct Context {
    item: Option<DefinitionId>,
    /// The item, or a named closure in it.
    within: Option<DefinitionId>,
    locals: Vec<Local>,
    type_parameters: Vec<String>,
    self_type: Option<Meaning>,
    /// Inside a closure with no name, whose result is not that of `within`.
    in_anonymous_closure: bool,
    branch: Option<Extent>,
    /// The loops and labelled blocks around, each with whether it is in tail position.
    break_targets: Vec<(Option<String>, bool)>,
}

struct Walker<'a> {
    program: &'a Program,
    items: Items,
    walked: Walked,
    scope: ScopeId,
    context: Context,
    in_harness: bool,
    self_applications: SelfApplications,
    failure: Option<Unanalysable>,
}

pub fn walk(program: &Program, mut items: Items) -> Result<Walked, Unanalysable> {
    let definitions = std::mem::take(&mut items.definitions);
    let walked = Walked {
        bodies: definitions.iter().map(|_| Body::default()).collect(),
        harness: definitions.len(),
        facts: Facts { definitions, ..Facts::default() },
        members: std::mem::take(&mut items.members),
        sites: Vec::new(),
    };
    let mut walker = Walker {
        program,
        items,
        walked,
        scope: ROOT,
        context: Context::default(),
        in_harness: false,
        self_applications: SelfApplications::default(),
        failure: None,
    };
    walker.define(Definition::CALLS.to_owned(), Position::START, Body::default());
    walker.visit_file(&program.solution);
    (walker.scope, walker.in_harness) = (walker.items.harness_scope, true);
    walker.visit_file(&program.harness);
    walker.link_macros();
    walker.report_self_applications();
    walker.failure.map_or(Ok(walker.walked), Err)
}

impl Walker<'_> {
    fn define(&mut self, name: String, position: Position, body: Body) -> DefinitionId {
        self.walked.facts.definitions.push(Definition {
            name,
            position,
            top_level: false,
            first_parameter: None,
        });
        self.walked.bodies.push(body);
        self.walked.bodies.len() - 1
    }

    fn within(&self) -> Option<DefinitionId> {
        if self.in_harness { Some(self.walked.harness) } else { self.context.within }
    }

    /// The harness is not judged, except where it expands a macro of the learner's.
    fn is_judged(&self, span: Span) -> bool {
        self.program.origin.is_learners(span)
    }

    fn construct(&mut self, kind: ConstructKind, spelling: &str, span: Span) {
        if self.is_judged(span) {
            let (spelling, within) = (spelling.to_owned(), self.within());
            self.walked.facts.constructs.push(Construct { kind, spelling, within, position: position(span) });
        }
    }

    fn note_compiled_apart(&mut self, closure: Extent) {
        if let Some(id) = self.context.within {
            self.walked.bodies[id].closures.push(closure);
        }
    }

    fn link(&mut self, span: Span, to: Position) {
        let from = self.is_judged(span).then(|| position(span));
        self.walked.facts.links.push(Link { from, to });
    }

    fn link_path(&mut self, path: &[String], namespace: Namespace, span: Span) {
        for to in self.items.scopes.passed_by(self.scope, path, namespace) {
            self.link(span, to);
        }
    }

    fn refer(&mut self, to: DefinitionId, span: Span, tail_call: bool) {
        self.link(span, self.walked.facts.definitions[to].position);
        let Some(from) = self.within() else { return };
        // Statics that point at each other are circular data, which nothing runs.
        let is_data = [from, to].iter().all(|id| self.walked.bodies[*id].is_value)
            && !self.context.in_anonymous_closure;
        let tail_call = tail_call && !self.context.in_anonymous_closure;
        let reference = Reference { from, to, position: position(span), tail_call, certain: !is_data };
        self.walked.facts.references.push(reference);
    }

    /// The code of an expansion belongs to the function that it lands in, so a macro as a
    /// definition refers only to macros.
    fn link_macros(&mut self) {
        let first = self.walked.bodies.len();
        for known in &self.program.macros {
            self.define(format!("{}!", known.name), known.position, Body::default());
        }
        for invocation in
            self.program.invocations.iter().filter(|found| self.program.macros[found.invoked].is_learners)
        {
            let to = first + invocation.invoked;
            let link =
                Link { from: invocation.position, to: self.program.macros[invocation.invoked].position };
            self.walked.facts.links.push(link);
            let (from, position) = match invocation.position {
                None => (Some(self.walked.harness), self.program.macros[invocation.invoked].position),
                Some(position) => {
                    let in_macro = self.program.macro_around(position).map(|index| first + index);
                    (in_macro.or_else(|| self.function_around(position)), position)
                }
            };
            let reference = from.map(|from| Reference { from, to, position, tail_call: true, certain: true });
            self.walked.facts.references.extend(reference);
        }
    }

    fn function_around(&self, position: Position) -> Option<DefinitionId> {
        let blocks = self.walked.bodies.iter().enumerate().filter_map(|(id, body)| Some((id, body.block?)));
        let around = blocks.filter(|(_, block)| block.contains(position));
        around.max_by_key(|(_, block)| block.start).map(|(id, _)| id)
    }
}
