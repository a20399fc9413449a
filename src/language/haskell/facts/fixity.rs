//! Groups a chain of operators by their fixity, which tree-sitter leaves undone.

use tree_sitter::Node;

use crate::language::haskell::syntax::field;

#[derive(Clone, Copy)]
pub struct Fixity {
    precedence: u8,
    to_the_right: bool,
}

impl Fixity {
    pub const DEFAULT: Fixity = Fixity::left(9);
    const NEGATION: Fixity = Fixity::left(6);

    /// Also serves for `infix`, since a chain that compiles never shows the difference.
    pub const fn left(precedence: u8) -> Fixity {
        Fixity { precedence, to_the_right: false }
    }

    pub const fn right(precedence: u8) -> Fixity {
        Fixity { precedence, to_the_right: true }
    }

    fn binds_before(self, next: Fixity) -> bool {
        self.precedence > next.precedence || (self.precedence == next.precedence && !next.to_the_right)
    }
}

/// An expression, with operators turned into calls.
pub enum Term<'t> {
    Node(Node<'t>),
    Call(Box<Term<'t>>, Vec<Term<'t>>),
    /// Something that the source does not spell out, such as the other operand of a section.
    Absent,
}

impl<'t> From<Option<Node<'t>>> for Term<'t> {
    fn from(node: Option<Node<'t>>) -> Self {
        node.map_or(Term::Absent, Term::Node)
    }
}

/// Groups an `infix` or `negation` node. Negation becomes an absent operator with an absent left operand.
pub fn group<'t>(chain: Node<'t>, fixity_of: &dyn Fn(Node<'t>) -> Fixity) -> Term<'t> {
    let mut stacks = Stacks { operands: Vec::new(), operators: Vec::new() };
    stacks.read(Some(chain), fixity_of);
    stacks.reduce_while(|_| true);
    stacks.operands.pop().unwrap_or(Term::Absent)
}

struct Stacks<'t> {
    operands: Vec<Term<'t>>,
    operators: Vec<(Term<'t>, Fixity)>,
}

impl<'t> Stacks<'t> {
    fn read(&mut self, node: Option<Node<'t>>, fixity_of: &dyn Fn(Node<'t>) -> Fixity) {
        match node {
            Some(node) if node.kind() == "infix" => {
                self.read(field(node, "left_operand"), fixity_of);
                let operator = field(node, "operator");
                let fixity = operator.map_or(Fixity::DEFAULT, fixity_of);
                self.reduce_while(|earlier| earlier.binds_before(fixity));
                self.operators.push((operator.into(), fixity));
                self.read(field(node, "right_operand"), fixity_of);
            }
            Some(node) if node.kind() == "negation" => {
                self.operands.push(Term::Absent);
                self.operators.push((Term::Absent, Fixity::NEGATION));
                self.read(node.named_child(0), fixity_of);
            }
            operand => self.operands.push(operand.into()),
        }
    }

    fn reduce_while(&mut self, binds_first: impl Fn(Fixity) -> bool) {
        while let Some((operator, _)) = self.operators.pop_if(|(_, fixity)| binds_first(*fixity)) {
            let operands = self.operands.split_off(self.operands.len() - 2);
            self.operands.push(Term::Call(Box::new(operator), operands));
        }
    }
}
