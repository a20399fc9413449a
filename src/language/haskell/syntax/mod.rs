//! A parsed module: the syntax tree, and the tokens that give its nodes their names and places.

pub mod declarations;
pub mod header;
pub mod lexer;
mod respace;

use std::ops::Range;

use tree_sitter::{Node, Parser, Tree};

use self::lexer::{Lexed, Token};
use self::respace::respace;
use crate::rules::facts::{NEST_LESS, Position, Unanalysable};

/// The analysis recurs over the tree, and a chain of operators is as deep as it is long.
const DEEPEST_TREE: usize = 10_000;

/// The grammar's scanner loses track of somewhat more brackets than these.
const DEEPEST_BRACKETS: usize = 100;

/// An index into [`Syntax::tokens`].
pub type TokenId = usize;

pub struct Syntax<'a> {
    pub tokens: Vec<Token<'a>>,
    offsets: Vec<usize>,
    tree: Tree,
}

impl<'a> Syntax<'a> {
    pub fn parse(source: &'a str) -> Result<Self, Unanalysable> {
        let lexed = lexer::lex(source);
        refuse_preprocessing(&lexed)?;
        let respaced = respace(&lexed);
        let mut parser = Parser::new();
        let ready = parser.set_language(&tree_sitter_haskell::LANGUAGE.into()).ok();
        let Some(tree) = ready.and_then(|()| parser.parse(&respaced.text, None)) else {
            return Err(Unanalysable::gap(None, "the Haskell parser did not run"));
        };
        let has_templates = ["TemplateHaskell", "QuasiQuotes"].iter().any(|name| lexed.has_extension(name));
        let syntax = Syntax { tokens: lexed.tokens, offsets: respaced.offsets, tree };
        syntax.check_tree(has_templates)?;
        Ok(syntax)
    }

    fn check_tree(&self, has_templates: bool) -> Result<(), Unanalysable> {
        let gap = |node, reason: &str| {
            Unanalysable::gap(self.tokens.get(self.span(node).start).map(|token| token.position), reason)
        };
        let mut pending = vec![(self.root(), 0)];
        while let Some((node, depth)) = pending.pop() {
            let inside: Vec<_> = node.children(&mut node.walk()).collect();
            let is_unreadable = node.has_error() && !inside.iter().any(Node::has_error);
            if depth > DEEPEST_TREE || (is_unreadable && bracket_depth(&self.tokens) > DEEPEST_BRACKETS) {
                return Err(gap(node, "the code is nested too deeply").cured_by(NEST_LESS));
            } else if is_unreadable && !has_templates {
                return Err(gap(node, "the parser that checks rules cannot read this syntax"));
            } else if is_unreadable
                || (matches!(node.kind(), "splice" | "top_splice") && !self.root().has_error())
            {
                return Err(gap(node, "Template Haskell can hide code from them")
                    .cured_by("Remove the splice, and write out the code that it stands for."));
            }
            pending.extend(inside.into_iter().rev().map(|child| (child, depth + 1)));
        }
        Ok(())
    }

    pub fn root(&self) -> Node<'_> {
        self.tree.root_node()
    }

    /// The imports and declarations.
    pub fn items(&self) -> Vec<Node<'_>> {
        let sections = ["imports", "declarations"].into_iter().flat_map(|name| fields(self.root(), name));
        sections.flat_map(children).collect()
    }

    pub fn span(&self, node: Node) -> Range<TokenId> {
        let first_from = |byte| self.offsets.partition_point(|offset| *offset < byte);
        first_from(node.start_byte())..first_from(node.end_byte())
    }

    pub fn position(&self, node: Node) -> Position {
        self.tokens[self.span(node).start].position
    }

    /// The token of a name, inside any brackets or backticks.
    pub fn name_id(&self, node: Node) -> TokenId {
        let start = self.span(node).start;
        start + usize::from(matches!(self.tokens[start].text, "(" | "`"))
    }

    pub fn token(&self, node: Node) -> &Token<'a> {
        &self.tokens[self.name_id(node)]
    }

    pub fn name(&self, node: Node) -> &'a str {
        self.token(node).name
    }

    /// What a signature or a constructor declares: `a` and `b` in `a, b :: Int`.
    pub fn declared_names(&self, node: Node) -> Vec<&'a str> {
        let several = field(node, "names").into_iter().flat_map(children);
        fields(node, "name").into_iter().chain(several).map(|name| self.name(name)).collect()
    }
}

/// The rules must see the same text as the compiler does.
fn refuse_preprocessing(lexed: &Lexed) -> Result<(), Unanalysable> {
    let rewrites = |flag: &str| {
        // A backslash starts an escape, which could spell any flag.
        matches!(flag, "-F" | "-cpp")
            || ["-pgm", "-optP", "-optF", "-D", "-fplugin"].iter().any(|start| flag.starts_with(start))
            || flag.contains('\\')
    };
    if let Some((flag, position)) = lexed.flags.iter().find(|(flag, _)| rewrites(flag)) {
        let reason = format!("the flag `{flag}` can rewrite the code that they are to judge");
        return Err(Unanalysable::gap(Some(*position), reason).cured_by("Remove that flag from the pragma."));
    }
    let is_for_cpp = |token: &&Token| {
        (token.indent == 1 && token.text.starts_with('#'))
            || (token.kind == lexer::Kind::Operator && token.text.contains("/*"))
    };
    match lexed.tokens.iter().find(is_for_cpp).filter(|_| lexed.has_extension("CPP")) {
        Some(token) => {
            Err(Unanalysable::gap(Some(token.position), "the C preprocessor can hide code from them")
                .cured_by("Remove the `CPP` extension and each line that starts with `#`."))
        }
        None => Ok(()),
    }
}

pub fn bracket_depth(tokens: &[Token]) -> usize {
    let depths = tokens.iter().scan(0_usize, |depth, token| {
        match token.text {
            "(" | "[" | "{" => *depth += 1,
            ")" | "]" | "}" => *depth = depth.saturating_sub(1),
            _ => {}
        }
        Some(*depth)
    });
    depths.max().unwrap_or(0)
}

pub fn children(node: Node) -> Vec<Node> {
    node.named_children(&mut node.walk()).collect()
}

pub fn child_of_kind<'t>(node: Node<'t>, kind: &str) -> Option<Node<'t>> {
    children(node).into_iter().find(|child| child.kind() == kind)
}

/// Unlike `child_by_field_name`, this never strays into a grandchild.
pub fn fields<'t>(node: Node<'t>, name: &str) -> Vec<Node<'t>> {
    node.children_by_field_name(name, &mut node.walk()).filter(Node::is_named).collect()
}

pub fn field<'t>(node: Node<'t>, name: &str) -> Option<Node<'t>> {
    fields(node, name).into_iter().next()
}

/// What is inside any brackets and type annotations.
pub fn unwrapped(mut node: Node) -> Node {
    while let ("parens" | "signature", Some(inner)) = (node.kind(), node.named_child(0)) {
        node = inner;
    }
    node
}
