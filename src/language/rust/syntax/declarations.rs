//! Splits any Rust text into its items, by their brackets or else by their indentation.

use std::ops::Range;

use super::group_length;
use super::names::name_of;
use super::{Kind as TokenKind, Syntax, Token};
use crate::language::declaration::{Declaration, Kind, StandIn};

/// A body that fits every signature. It names nothing that a rule could ban.
const TRAP: &str = "{ grader_harness::left_out() }";
const DEEPEST_ITEM: usize = 50;
const KEYWORDS: [&str; 12] = [
    "fn",
    "struct",
    "enum",
    "union",
    "type",
    "trait",
    "impl",
    "mod",
    "use",
    "const",
    "static",
    "macro_rules",
];
const QUALIFIERS: [&str; 5] = ["pub", "async", "unsafe", "extern", "#"];

/// What kind of block a list of items stands in.
#[derive(Clone, Copy, PartialEq)]
enum Block {
    Module,
    InherentImpl,
    /// A trait or an impl of one, where a member cannot be left out: a default would take its place.
    Trait,
}

struct Splitter<'s, 'a> {
    syntax: &'s Syntax<'a>,
    all: Vec<Declaration>,
}

pub fn of(syntax: &Syntax) -> Vec<Declaration> {
    let mut splitter = Splitter { syntax, all: Vec::new() };
    splitter.add_items(&syntax.tokens, None, Block::Module, 0);
    splitter.all
}

impl Splitter<'_, '_> {
    fn add_items(&mut self, mut tokens: &[Token], parent: Option<usize>, block: Block, depth: usize) {
        while !tokens.is_empty() && depth < DEEPEST_ITEM {
            let (item, rest) = tokens.split_at(self.item_length(tokens));
            self.add(item, parent, block, depth);
            tokens = rest;
        }
    }

    /// An item goes on until another starts, so that stray tokens count as its own.
    fn item_length(&self, tokens: &[Token]) -> usize {
        if let [hash, bang, attribute @ ..] = tokens
            && (hash.text, bang.text) == ("#", "!")
        {
            return 2 + group_length(attribute);
        }
        let (keyword, mut depth) = (keyword_at(tokens), 0);
        for (at, token) in tokens.iter().enumerate() {
            if at > keyword {
                let previous = &tokens[at - 1];
                let has_ended = depth <= 0 && matches!(previous.text, ";" | "}");
                let is_at_margin = token.line > previous.line && token.indent <= tokens[0].indent;
                let is_new = is_at_margin && (depth <= 0 || !self.syntax.is_balanced);
                let is_stray = !self.syntax.is_balanced && token.line > previous.line && !is_at_margin;
                if (is_new || has_ended && !is_stray) && starts_item(&tokens[at..]) {
                    return at;
                }
            }
            depth += token.nesting();
        }
        tokens.len()
    }

    fn add(&mut self, item: &[Token], parent: Option<usize>, block: Block, depth: usize) {
        let (index, rest) = (self.all.len(), &item[keyword_at(item).min(item.len())..]);
        let keyword = rest.first().map_or("", |token| token.text);
        let mut found = Declaration::new(Kind::Other, self.with_doc_comments(item), parent);
        let name = rest.iter().skip(1).find(|token| !matches!(token.text, "mut" | "!"));
        let name = name.filter(|name| name.kind == TokenKind::Word && KEYWORDS.contains(&keyword));
        let (head, body) = rest.split_at(body_start(rest));
        if block == Block::Trait {
            found.stand_ins.clear();
        }
        let mut members = None;
        match keyword {
            "fn" => {
                found.kind = Kind::Function;
                found.stand_ins.splice(..0, traps(head, body, block));
            }
            "const" | "static" => found.kind = Kind::Constant,
            "macro_rules" => found.kind = Kind::Macro,
            "struct" | "enum" | "union" | "type" => found.kind = Kind::Type,
            "trait" => (found.kind, members) = (Kind::Type, Some(Block::Trait)),
            "mod" => (found.kind, members) = (Kind::Module, Some(Block::Module)),
            "use" => found.kind = Kind::Import,
            "impl" => {
                found.kind = Kind::Instance;
                let words = head[1..].iter().filter(|token| token.text.starts_with(char::is_uppercase));
                found.names = words.map(name_of).collect();
                let is_of_trait = head.windows(2).any(|pair| pair[0].text == "for" && pair[1].text != "<");
                if is_of_trait {
                    found.type_names.insert(head.iter().map(|token| token.text).collect());
                }
                members = Some(if is_of_trait { Block::Trait } else { Block::InherentImpl });
            }
            _ => {}
        }
        if let Some(name) = name.filter(|_| found.defines_names()) {
            let is_type = matches!(found.kind, Kind::Type | Kind::Module);
            if is_type { &mut found.type_names } else { &mut found.names }.insert(name_of(name));
            found.name = Some(name.bytes());
            if let Some(bare) = bare_name(keyword, name.text).filter(|_| block == Block::Module) {
                found.stand_ins.insert(0, StandIn { edits: vec![(bytes(rest), bare)], keeps_type: false });
            }
        }
        self.all.push(found);
        if keyword == "use" {
            self.add_imports(&rest[1..], index, depth);
        }
        if let (Some(block), [_, inside @ ..]) = (members, body) {
            let is_closed = inside.last().is_some_and(|last| last.text == "}");
            self.add_items(&inside[..inside.len() - usize::from(is_closed)], Some(index), block, depth + 1);
        }
    }

    /// Gives the import at `index` its name, or else an entry for each path in its braces.
    fn add_imports(&mut self, tree: &[Token], index: usize, depth: usize) {
        let Some(open) = tree.iter().position(|token| token.text == "{").filter(|_| depth < DEEPEST_ITEM)
        else {
            let last = tree.iter().rfind(|token| !matches!(token.text, ";" | ","));
            self.all[index].names.extend(last.filter(|last| last.kind == TokenKind::Word).map(name_of));
            return;
        };
        let group = &tree[open..open + group_length(&tree[open..])];
        let mut nesting = 0;
        // Each with the comma after it, so that one wrong name does not take the others along.
        let ends_entry = |token: &Token| {
            nesting += token.nesting();
            nesting == 0 && token.text == ","
        };
        for entry in group.get(1..group.len() - 1).unwrap_or_default().split_inclusive(ends_entry) {
            self.all.push(Declaration::new(Kind::Import, bytes(entry), Some(index)));
            self.add_imports(entry, self.all.len() - 1, depth + 1);
        }
    }

    /// A doc comment is an attribute, and an error if nothing follows it.
    fn with_doc_comments(&self, item: &[Token]) -> Range<usize> {
        let (Syntax { text, comments, .. }, mut whole) = (self.syntax, bytes(item));
        let mut before = whole.start;
        for comment in comments[..comments.partition_point(|comment| comment.start < before)].iter().rev() {
            if !text[comment.end..before].trim().is_empty() {
                break;
            }
            before = comment.start;
            if ["///", "/**"].iter().any(|mark| text[comment.clone()].starts_with(mark)) {
                whole.start = comment.start;
            }
        }
        whole
    }
}

/// An item that only holds on to a name, so that nothing else of that name takes its place.
fn bare_name(keyword: &str, name: &str) -> Option<String> {
    match keyword {
        "const" | "static" => Some(format!("const {name}: () = ();")),
        "struct" | "enum" | "union" | "type" | "trait" => Some(format!("struct {name};")),
        "macro_rules" => Some(format!("macro_rules! {name} {{ () => {{}} }}")),
        _ => None,
    }
}

/// First another body. Then only the name and the receiver stay, so that no call falls through to a glob's
/// function or a trait's method of that name.
fn traps(head: &[Token], body: &[Token], block: Block) -> Vec<StandIn> {
    let mut traps = Vec::new();
    if !body.is_empty() {
        traps.push(StandIn { edits: vec![(bytes(body), TRAP.to_owned())], keeps_type: true });
    }
    if let (Block::InherentImpl | Block::Module, [_, name, rest @ ..]) = (block, head) {
        let end = body.last().or(head.last()).map_or(0, |last| last.bytes().end);
        let parameters =
            rest.iter().position(|token| token.text == "(").map_or(rest, |open| &rest[open + 1..]);
        let receiver = match parameters.iter().take(4).position(|token| token.text == "self") {
            None => "",
            Some(_) if parameters[0].text == "&" => "&self",
            Some(_) => "self",
        };
        let edit = (name.bytes().end..end, format!("({receiver}) -> ! {TRAP}"));
        traps.push(StandIn { edits: vec![edit], keeps_type: false });
    }
    traps
}

/// The place of the first token after any attributes and qualifiers.
fn keyword_at(item: &[Token]) -> usize {
    let mut at = 0;
    while let Some(token) = item.get(at) {
        let next = item.get(at + 1).map_or("", |next| next.text);
        at += match (token.text, next) {
            ("#", "[") | ("pub", "(") => 1 + group_length(&item[at + 1..]),
            ("const", "fn" | "unsafe" | "async" | "extern") | ("pub" | "async" | "unsafe" | "extern", _) => 1,
            _ if token.kind == TokenKind::String => 1,
            _ => break,
        };
    }
    at
}

fn starts_item(tokens: &[Token]) -> bool {
    let is_macro_call =
        || tokens[0].kind == TokenKind::Word && tokens.get(1).is_some_and(|next| next.text == "!");
    KEYWORDS.contains(&tokens[0].text) || QUALIFIERS.contains(&tokens[0].text) || is_macro_call()
}

/// The place of the brace that ends an item's head, or else the item's length.
pub fn body_start(item: &[Token]) -> usize {
    let mut depth = 0;
    let opens_body = |token: &Token| {
        depth += token.nesting();
        depth == 1 && token.text == "{"
    };
    item.iter().position(opens_body).unwrap_or(item.len())
}

fn bytes(tokens: &[Token]) -> Range<usize> {
    tokens[0].offset..tokens[tokens.len() - 1].bytes().end
}
