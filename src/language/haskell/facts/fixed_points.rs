//! Decides whether the function given to `fix` calls itself only in tail position.

use std::collections::HashSet;

use crate::language::haskell::syntax::TokenId;
use crate::rules::facts::{ConstructKind, DefinitionId, Facts};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Parameter {
    /// The parameter at this index, in any equation of a named function.
    Of(DefinitionId, usize),
    /// The first parameter of the lambda that starts at this token, inside this definition.
    OfLambda(DefinitionId, TokenId),
}

#[derive(Default)]
pub struct FixedPoints {
    /// Each use of `fix` as an index into the constructs, and the parameter that it feeds.
    knots: Vec<(usize, Parameter)>,
    /// Each mention of a parameter, the definition that holds it, and whether it is a tail call there.
    mentions: Vec<(Parameter, DefinitionId, bool)>,
}

impl FixedPoints {
    pub fn tie(&mut self, construct: usize, parameter: Parameter) {
        self.knots.push((construct, parameter));
    }

    pub fn mention(&mut self, parameter: Parameter, within: DefinitionId, tail_call: bool) {
        self.mentions.push((parameter, within, tail_call));
    }

    pub fn settle(&self, facts: &mut Facts) {
        let not_tail_called: HashSet<_> = facts
            .references
            .iter()
            .filter(|reference| !reference.tail_call)
            .map(|reference| reference.to)
            .collect();
        let offending = self.mentions.iter().filter(|(parameter, within, tail_call)| {
            let (Parameter::Of(owner, _) | Parameter::OfLambda(owner, _)) = parameter;
            !tail_call || (within != owner && not_tail_called.contains(within))
        });
        let offending: HashSet<_> = offending.map(|(parameter, ..)| parameter).collect();
        for (construct, parameter) in &self.knots {
            let tail_calls_only = !offending.contains(parameter);
            facts.constructs[*construct].kind = ConstructKind::FixedPoint { tail_calls_only };
        }
    }
}
