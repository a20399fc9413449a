//! Haskell source, parsed once and without a compiler: its tokens, and a tree whose nodes they name.

mod declarations;
pub mod header;
mod heads;
pub mod lexer;
mod respace;

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use tree_sitter::{Node, Tree};

use self::lexer::{Lexed, Token};
use self::respace::respace;
use crate::language::Declaration;
use crate::language::declaration::defined_names;
use crate::language::names::Names;
use crate::language::parsing::{ParseCache, empty_tree, parse_tree};
use crate::rules::facts::{NEST_LESS, Unanalysable};
use crate::source::{FileId, Position, Source};

/// Beyond this, a text is not given to GHC either.
const DEEPEST_COMPILED_BRACKETS: usize = 1000;
/// The analysis recurs over the tree, and a chain of operators is as deep as it is long.
const DEEPEST_TREE: usize = 10_000;

/// The grammar's scanner loses track of somewhat more brackets than these.
const DEEPEST_BRACKETS: usize = 100;

/// An index into [`Syntax::tokens`].
pub type TokenId = usize;

thread_local! {
    static PARSED: ParseCache<Reading> = const { ParseCache::new() };
}

/// All that is known of one text. The tree is made when it is first asked for.
struct Reading {
    lexed: Lexed,
    parsed: OnceCell<Parsed>,
}

struct Parsed {
    tree: Tree,
    /// Where each token starts in the text that the tree was made of.
    offsets: Vec<usize>,
    /// Whether the tree is empty, because the text is too much for the parser.
    is_refused: bool,
}

pub struct Syntax<'a> {
    pub text: &'a str,
    /// In order, and without comments.
    pub tokens: Vec<Token<'a>>,
    /// Pragmas too.
    pub comments: Vec<Range<usize>>,
    /// What the `OPTIONS_GHC` pragmas hold, each with its pragma's position.
    pub flags: Vec<(String, Position)>,
    reading: Rc<Reading>,
}

impl<'a> Syntax<'a> {
    /// Accepts any text.
    pub fn of(text: &'a str) -> Self {
        let read = || Reading { lexed: lexer::lex(text), parsed: OnceCell::new() };
        let reading = PARSED.with(|cache| cache.get(text, read));
        let lexed = &reading.lexed;
        Syntax {
            text,
            tokens: lexed.tokens(text),
            comments: lexed.comments.clone(),
            flags: lexed.flags.clone(),
            reading,
        }
    }

    /// With the file in every position.
    pub fn of_file(source: &'a Source, file: FileId) -> Self {
        let mut syntax = Syntax::of(source.text(file));
        syntax.tokens.iter_mut().for_each(|token| token.position.file = file);
        syntax.flags.iter_mut().for_each(|(_, position)| position.file = file);
        syntax
    }

    pub fn parse(text: &'a str) -> Result<Self, Unanalysable> {
        Syntax::of(text).readable()
    }

    /// Only if the tree shows all the code that GHC would compile.
    pub fn readable(self) -> Result<Self, Unanalysable> {
        refuse_preprocessing(&self)?;
        if self.parsed().is_refused {
            let failure = Unanalysable::gap(None, "the code is nested too deeply");
            return Err(failure.cured_by(NEST_LESS));
        }
        self.check_tree(["TemplateHaskell", "QuasiQuotes"].iter().any(|name| self.has_extension(name)))?;
        Ok(self)
    }

    pub fn has_extension(&self, name: &str) -> bool {
        self.reading.lexed.has_extension(name)
    }

    /// Compilers and our own analysis both recur over the code. Such a text has an empty tree.
    pub fn is_too_deep(&self) -> bool {
        bracket_depth(&self.tokens) > DEEPEST_COMPILED_BRACKETS
    }

    pub fn tokens_in(&self, bytes: &Range<usize>) -> &[Token<'a>] {
        let first_from = |offset| self.tokens.partition_point(|token| token.offset < offset);
        &self.tokens[first_from(bytes.start)..first_from(bytes.end)]
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.tokens.iter().any(|token| token.text == word)
    }

    /// Every name and operator, without its qualifier.
    pub fn mentioned(&self) -> Names {
        self.tokens.iter().filter(|token| heads::is_name(token)).map(heads::name).collect()
    }

    /// The top-level ones, their members and the entries of lists, each before those in it.
    pub fn declarations(&self) -> Vec<Declaration> {
        declarations::of(self)
    }

    /// The values, constructors, fields, methods, types and classes that the top level defines.
    pub fn declared(&self) -> Names {
        defined_names(&self.declarations())
    }

    fn parsed(&self) -> &Parsed {
        let parse = || {
            let (respaced, grammar) = (respace(self), tree_sitter_haskell::LANGUAGE.into());
            let tree = if self.is_too_deep() { None } else { parse_tree(&grammar, &respaced.text) };
            let is_refused = tree.is_none();
            Parsed {
                tree: tree.unwrap_or_else(|| empty_tree(&grammar)),
                offsets: respaced.offsets,
                is_refused,
            }
        };
        self.reading.parsed.get_or_init(parse)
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
        self.parsed().tree.root_node()
    }

    /// The imports and declarations.
    pub fn items(&self) -> Vec<Node<'_>> {
        let sections = ["imports", "declarations"].into_iter().flat_map(|name| fields(self.root(), name));
        sections.flat_map(children).collect()
    }

    pub fn span(&self, node: Node) -> Range<TokenId> {
        let first_from = |byte| self.parsed().offsets.partition_point(|offset| *offset < byte);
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

    /// The token that the node is, or is the unqualified end of.
    pub fn token_around(&self, node: Node) -> &Token<'a> {
        &self.tokens
            [self.parsed().offsets.partition_point(|offset| *offset <= node.start_byte()).saturating_sub(1)]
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
fn refuse_preprocessing(syntax: &Syntax) -> Result<(), Unanalysable> {
    let rewrites = |flag: &str| {
        // A backslash starts an escape, which could spell any flag.
        matches!(flag, "-F" | "-cpp")
            || ["-pgm", "-optP", "-optF", "-D", "-fplugin"].iter().any(|start| flag.starts_with(start))
            || flag.contains('\\')
    };
    if let Some((flag, position)) = syntax.flags.iter().find(|(flag, _)| rewrites(flag)) {
        let reason = format!("the flag `{flag}` can rewrite the code that they are to judge");
        return Err(Unanalysable::gap(Some(*position), reason).cured_by("Remove that flag from the pragma."));
    }
    let is_for_cpp = |token: &&Token| {
        (token.indent == 1 && token.text.starts_with('#'))
            || (token.kind == lexer::Kind::Operator && token.text.contains("/*"))
    };
    match syntax.tokens.iter().find(is_for_cpp).filter(|_| syntax.has_extension("CPP")) {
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
