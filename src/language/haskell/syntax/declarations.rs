//! Splits any Haskell text into its declarations, by their layout.

use std::ops::Range;

use super::Syntax;
use super::heads::{
    after_context, bound, constructors_and_fields, is_name, is_operator, left_side, name, with_depth,
};
use super::lexer::{Kind as TokenKind, Token};
use crate::language::declaration::{Declaration, Kind, StandIn};
use crate::language::names::Names;

/// A body that has every type, needs no import, and breaks no rule.
const TRAP: &str = "case () of {}";

struct Splitter {
    all: Vec<Declaration>,
}

pub fn of(syntax: &Syntax) -> Vec<Declaration> {
    let (header, mut splitter) = (syntax.header(), Splitter { all: Vec::new() });
    splitter.add_entries(syntax.tokens_in(&header.exports), None);
    splitter.add_block(syntax.tokens_in(&(header.whole.end..syntax.text.len())), None);
    splitter.keep_types_of_signed_functions(syntax);
    // To the lexer a pragma is a comment, but one that names nothing is an error.
    for comment in syntax.comments.iter().filter(|comment| comment.start >= header.whole.end) {
        let is_inside = splitter.all.iter().any(|found| found.bytes.contains(&comment.start));
        if let Some(pragma) = syntax.text[comment.clone()].strip_prefix("{-#").filter(|_| !is_inside) {
            let mut found = Declaration::new(Kind::Annotation, comment.clone(), None);
            let words = super::lexer::lex(pragma).tokens(pragma).into_iter().skip(1);
            found.names =
                words.filter(|word| word.kind == TokenKind::Lower).take(1).map(|word| name(&word)).collect();
            found.stand_ins[0].keeps_type = true;
            splitter.all.push(found);
        }
    }
    splitter.all
}

impl Splitter {
    fn add_block(&mut self, tokens: &[Token], parent: Option<usize>) {
        let mut previous: Option<usize> = None;
        for chunk in chunks(tokens) {
            let index = self.all.len();
            self.add(chunk, parent);
            // The clauses of a function are one declaration.
            match previous.filter(|before| is_further_clause(&self.all[*before], &self.all[index])) {
                Some(before) => {
                    let end = self.all.remove(index).bytes.end;
                    let function = &mut self.all[before];
                    function.bytes.end = end;
                    function.stand_ins.iter_mut().for_each(|stand_in| stand_in.edits[0].0.end = end);
                }
                None => previous = Some(index),
            }
        }
    }

    fn add(&mut self, tokens: &[Token], parent: Option<usize>) {
        let (index, mut found) = (self.all.len(), Declaration::new(Kind::Other, bytes(tokens), parent));
        let (head, members) = match tokens.iter().position(|token| token.text == "where") {
            Some(keyword) => (&tokens[..keyword], &tokens[keyword + 1..]),
            None => (tokens, &[][..]),
        };
        let is_synonym =
            tokens[0].text == "pattern" && tokens.get(1).is_some_and(|it| it.kind == TokenKind::Upper);
        let mut annotated = Vec::new();
        match tokens[0].text {
            "import" => found.kind = Kind::Import,
            "instance" | "deriving" => {
                found.kind = Kind::Instance;
                let own = after_context(head);
                found.names = own.iter().filter(|token| token.kind == TokenKind::Upper).map(name).collect();
                found.type_names.insert(own.iter().map(|token| token.text).collect::<Vec<_>>().join(" "));
            }
            "data" | "newtype" | "type" | "class" => {
                found.kind = Kind::Type;
                let own = after_context(head).iter().take_while(|token| token.text != "=");
                let own = own.clone().find(|token| token.kind == TokenKind::Upper || is_operator(token));
                (found.type_names, found.name) = (own.map(name).into_iter().collect(), own.map(Token::bytes));
                found.names = if tokens[0].text == "class" {
                    methods(members)
                } else {
                    constructors_and_fields(tokens)
                };
            }
            "infix" | "infixl" | "infixr" => {
                annotated = tokens[1..].iter().filter(|it| is_name(it)).collect()
            }
            "foreign" => {
                found.kind = Kind::Function;
                found.names = tokens
                    .windows(2)
                    .filter(|pair| pair[1].text == "::")
                    .map(|pair| name(&pair[0]))
                    .collect();
            }
            "pattern" if is_synonym => (found.kind, found.names) = (Kind::Type, [name(&tokens[1])].into()),
            "default" => {}
            _ => match left_side(tokens) {
                (left, "::") => annotated = left.iter().filter(|token| is_name(token)).collect(),
                (left, _) => function(&mut found, &bound(left)),
            },
        }
        // Without its method, an instance would fall back on the default.
        if parent.is_some() {
            found.stand_ins.pop();
        }
        if !annotated.is_empty() {
            (found.kind, found.names) = (Kind::Annotation, annotated.iter().copied().map(name).collect());
        }
        self.all.push(found);
        for token in annotated.into_iter().filter(|_| parent.is_none()) {
            self.all.push(annotated_name(token, tokens, index));
        }
        match tokens[0].text {
            "import" => self.add_entries(tokens, Some(index)),
            "class" | "instance" if parent.is_none() => self.add_block(members, Some(index)),
            _ => {}
        }
    }

    /// A trap has the type of the function only if a signature or a class says what that is.
    fn keep_types_of_signed_functions(&mut self, syntax: &Syntax) {
        let is_signature = |found: &&Declaration| {
            found.kind == Kind::Annotation && left_side(syntax.tokens_in(&found.bytes)).1 == "::"
        };
        let signed: Names =
            self.all.iter().filter(is_signature).flat_map(|found| found.names.clone()).collect();
        for found in self.all.iter_mut().filter(|found| found.kind == Kind::Function && found.name.is_some())
        {
            found.stand_ins[0].keeps_type = found.parent.is_some() || found.names.is_subset(&signed);
        }
    }

    /// Each with the comma after it, so that one wrong name does not take the others along.
    fn add_entries(&mut self, tokens: &[Token], parent: Option<usize>) {
        let listed: Vec<_> = with_depth(tokens).filter(|(depth, _)| *depth > 0).collect();
        for entry in listed.split_inclusive(|(depth, token)| *depth == 1 && token.text == ",") {
            let tokens: Vec<_> = entry.iter().map(|(_, token)| **token).collect();
            let mut found = Declaration::new(Kind::Import, bytes(&tokens), parent);
            found.names = tokens.iter().filter(|token| is_name(token)).map(name).collect();
            self.all.push(found);
        }
    }
}

/// The declarations of a block, whether layout or semicolons part them.
fn chunks<'t, 'a>(tokens: &'t [Token<'a>]) -> Vec<&'t [Token<'a>]> {
    let (tokens, margin) = match tokens {
        [open, inside @ .., close] if (open.text, close.text) == ("{", "}") => (inside, 0),
        _ => (tokens, tokens.first().map_or(1, |first| first.indent)),
    };
    let (mut chunks, mut start) = (Vec::new(), 0);
    // A semicolon belongs to the innermost block, which may be one that this declaration has opened.
    let (mut depth, mut open_blocks) = (0, 0_usize);
    for (at, token) in tokens.iter().enumerate() {
        let is_separator = token.text == ";" && depth == 0 && open_blocks == 0;
        if is_separator || (token.indent <= margin && can_start_declaration(token)) {
            chunks.push(&tokens[start..at]);
            (start, depth, open_blocks) = (at + usize::from(is_separator), 0, 0);
        }
        depth += token.nesting();
        let has_braces = tokens.get(at + 1).is_some_and(|next| next.text == "{");
        match token.text {
            "let" | "where" | "do" | "of" if depth == 0 && !has_braces => open_blocks += 1,
            "case" if depth == 0 && at > 0 && tokens[at - 1].text == "\\" && !has_braces => open_blocks += 1,
            "in" if depth == 0 => open_blocks = open_blocks.saturating_sub(1),
            _ => {}
        }
    }
    chunks.push(&tokens[start..]);
    chunks.retain(|chunk| !chunk.is_empty());
    chunks
}

/// A guard or a `where` that is not indented still belongs to the code above it.
fn can_start_declaration(token: &Token) -> bool {
    match token.kind {
        TokenKind::Operator => matches!(token.text, "!" | "~" | "#" | "$"),
        TokenKind::Punctuation => matches!(token.text, "(" | "["),
        _ => !matches!(token.text, "where" | "then" | "else" | "in" | "of" | "if" | "case" | "do"),
    }
}

fn is_further_clause(before: &Declaration, next: &Declaration) -> bool {
    (before.kind, next.kind) == (Kind::Function, Kind::Function) && before.names == next.names
}

fn function(found: &mut Declaration, bound: &[&Token]) {
    let Some(first) = bound.first() else { return };
    (found.kind, found.name) = (Kind::Function, Some(first.bytes()));
    found.names = bound.iter().copied().map(name).collect();
    let traps: Vec<_> = bound.iter().map(|token| trap(token.name, token)).collect();
    found
        .stand_ins
        .insert(0, StandIn { edits: vec![(found.bytes.clone(), traps.join("; "))], keeps_type: false });
}

/// One name of a signature or a fixity that has no definition. It makes way for a name that has one.
fn annotated_name(token: &Token, whole: &[Token], annotation: usize) -> Declaration {
    let end = bytes(whole).end;
    // GHC points at the bracket or the backtick before the name.
    let before =
        whole.iter().rfind(|before| before.offset < token.offset).filter(|it| matches!(it.text, "(" | "`"));
    let start = before.unwrap_or(token).offset;
    let mark = if token.kind == TokenKind::Operator { "~" } else { "'" };
    // The signature and the fixity of one name must not both define the same.
    let unused = format!("{}{}", token.name, mark.repeat(3 + annotation % 7));
    let edits = vec![(token.bytes(), unused.clone()), (end..end, format!("; {}", trap(&unused, token)))];
    let mut found = Declaration::new(Kind::Annotation, start..token.bytes().end, Some(annotation));
    (found.names, found.stand_ins) = ([name(token)].into(), vec![StandIn { edits, keeps_type: false }]);
    found
}

fn trap(name: &str, like: &Token) -> String {
    if like.kind == TokenKind::Operator { format!("({name}) = {TRAP}") } else { format!("{name} = {TRAP}") }
}

fn bytes(tokens: &[Token]) -> Range<usize> {
    tokens[0].offset..tokens[tokens.len() - 1].bytes().end
}

fn methods(members: &[Token]) -> Names {
    let signatures = chunks(members).into_iter().map(left_side).filter(|(_, mark)| *mark == "::");
    signatures
        .flat_map(|(left, _)| left)
        .filter(|token| is_name(token) && !token.is_keyword())
        .map(name)
        .collect()
}
