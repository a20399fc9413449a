//! Calls in all their spellings, seen through `$`, `.`, `flip`, sections and the like.

use tree_sitter::Node;

use super::{Tail, Walker};
use crate::language::haskell::facts::fixed_points::Parameter;
use crate::language::haskell::facts::fixity::{self, Fixity, Term};
use crate::language::haskell::facts::library;
use crate::language::haskell::facts::scope::Meaning;
use crate::language::haskell::syntax::{TokenId, children, field, unwrapped};
use crate::rules::facts::ConstructKind;

/// A function and its arguments.
struct Call<'t> {
    head: Option<Node<'t>>,
    /// The first argument is last.
    arguments: Vec<Term<'t>>,
}

impl<'t> Call<'t> {
    fn next_argument(&mut self) -> Term<'t> {
        self.arguments.pop().unwrap_or(Term::Absent)
    }
}

impl Walker<'_, '_> {
    pub(super) fn term(&mut self, term: Term, tail: Tail) {
        let call = self.unwind(term, Vec::new());
        self.call(call, tail);
    }

    /// Finds the function at the head of `term`, and adds the arguments met on the way.
    fn unwind<'t>(&self, mut term: Term<'t>, mut arguments: Vec<Term<'t>>) -> Call<'t> {
        loop {
            let node = match term {
                Term::Absent => return Call { head: None, arguments },
                Term::Call(function, given) => {
                    arguments.extend(given.into_iter().rev());
                    term = *function;
                    continue;
                }
                Term::Node(node) => unwrapped(node),
            };
            term = match node.kind() {
                "infix" | "negation" => fixity::group(node, &|operator| self.fixity(operator)),
                "apply" => {
                    let is_value = |argument: &Node| argument.kind() != "type_application";
                    arguments.extend(field(node, "argument").filter(is_value).map(Term::Node));
                    field(node, "function").into()
                }
                "left_section" => {
                    arguments.push(field(node, "left_operand").into());
                    field(node, "operator").into()
                }
                "right_section" => {
                    let left = arguments.pop().unwrap_or(Term::Absent);
                    arguments.extend([field(node, "right_operand").into(), left]);
                    node.named_child(0).into()
                }
                _ => return Call { head: Some(node), arguments },
            };
        }
    }

    fn fixity(&self, operator: Node) -> Fixity {
        let binding = self.resolve(self.syntax.name_id(operator));
        binding.map_or_else(|| library::fixity(self.syntax.name(operator)), |binding| binding.fixity)
    }

    fn call(&mut self, call: Call, tail: Tail) {
        self.depth += 1;
        self.head_and_arguments(call, tail);
        self.depth -= 1;
    }

    fn head_and_arguments(&mut self, call: Call, tail: Tail) {
        let Some(head) = call.head else {
            return self.arguments(call, |_, _| Tail::No);
        };
        if !is_name(head) {
            self.compound(head, tail);
            return self.arguments(call, |_, _| Tail::No);
        }
        let name = self.syntax.name_id(head);
        self.mention(name, tail);
        match self.resolve(name).map(|binding| binding.meaning) {
            None => self.library_call(name, call, tail),
            // A continuation that a function passes to itself produces that function's result.
            Some(Meaning::Definition(callee)) if callee == self.within => {
                self.arguments(
                    call,
                    |_, argument| if as_lambda(argument).is_some() { tail } else { Tail::No },
                );
            }
            Some(_) => self.arguments(call, |_, _| Tail::No),
        }
    }

    fn arguments(&mut self, call: Call, tail_of: impl Fn(usize, &Term) -> Tail) {
        for (index, argument) in call.arguments.into_iter().rev().enumerate() {
            let tail = tail_of(index, &argument);
            self.term(argument, tail);
        }
    }

    fn library_call(&mut self, name: TokenId, mut call: Call, tail: Tail) {
        let text = self.syntax.tokens[name].name;
        let (function, arguments) = match text {
            "$" | "$!" | "$!!" | "uncurry" | "curry" => (call.next_argument(), Vec::new()),
            "&" => {
                let argument = call.next_argument();
                (call.next_argument(), vec![argument])
            }
            "flip" => {
                let (function, second) = (call.next_argument(), call.next_argument());
                (function, vec![call.next_argument(), second])
            }
            "." | "<<<" | ">>>" => {
                let (left, right) = (call.next_argument(), call.next_argument());
                let (outer, inner) = if text == ">>>" { (right, left) } else { (left, right) };
                (outer, vec![Term::Call(Box::new(inner), call.arguments.pop().into_iter().collect())])
            }
            _ if library::is_fixed_point(text) => return self.fixed_point(name, call, tail),
            _ => {
                let passed_on = library::tail_arguments(text);
                return self
                    .arguments(call, |index, _| if passed_on.contains(&index) { tail } else { Tail::No });
            }
        };
        call.arguments.extend(arguments.into_iter().rev());
        let call = self.unwind(function, call.arguments);
        self.call(call, tail);
    }

    fn fixed_point(&mut self, name: TokenId, mut call: Call, tail: Tail) {
        let function = self.unwind(call.next_argument(), Vec::new());
        let construct = self.module.facts.constructs.len();
        // A function that is not in sight gets the benefit of the doubt.
        let is_library = |head| is_name(head) && self.resolve(self.syntax.name_id(head)).is_none();
        let tail_calls_only = !function.head.is_some_and(is_library);
        self.construct(ConstructKind::FixedPoint { tail_calls_only }, name);
        match function.head {
            Some(lambda) if lambda.kind() == "lambda" && function.arguments.is_empty() => {
                let parameter = Parameter::OfLambda(self.within, self.syntax.span(lambda).start);
                self.fixed_points.tie(construct, parameter);
                self.scoped(|walker| {
                    let mut patterns =
                        field(lambda, "patterns").map(children).unwrap_or_default().into_iter();
                    patterns.next().into_iter().for_each(|first| walker.parameter(first, parameter));
                    patterns.for_each(|pattern| walker.pattern(pattern));
                    walker.part(lambda, "expression", tail.max(Tail::OfFixedPoint));
                });
            }
            head => {
                let binding = head
                    .filter(|head| is_name(*head))
                    .and_then(|head| self.resolve(self.syntax.name_id(head)));
                if let Some(Meaning::Definition(step)) = binding.map(|binding| binding.meaning) {
                    self.fixed_points.tie(construct, Parameter::Of(step, function.arguments.len()));
                }
                self.call(function, tail);
            }
        }
        self.arguments(call, |_, _| Tail::No);
    }
}

fn is_name(node: Node) -> bool {
    matches!(
        node.kind(),
        "variable"
            | "constructor"
            | "operator"
            | "constructor_operator"
            | "qualified"
            | "prefix_id"
            | "infix_id"
    )
}

fn as_lambda<'t>(term: &Term<'t>) -> Option<Node<'t>> {
    let Term::Node(node) = term else { return None };
    Some(unwrapped(*node)).filter(|node| matches!(node.kind(), "lambda" | "lambda_case"))
}
