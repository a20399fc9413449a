//! What the parsers of all languages share: a bound on their work, and a memory of what they have read.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::ops::{ControlFlow, Range};
use std::rc::Rc;

use tree_sitter::{ParseOptions, ParseState, Parser, Tree};

/// Each call of a kata is a text of its own, so a sheet has many small ones.
const MOST_KEPT: usize = 512;
const MOST_KEPT_BYTES: usize = 3 << 20;

/// What a thread has parsed lately, so that every stage of a grading shares one tree.
pub struct ParseCache<T>(RefCell<VecDeque<(String, Rc<T>)>>);

impl<T> ParseCache<T> {
    pub const fn new() -> ParseCache<T> {
        ParseCache(RefCell::new(VecDeque::new()))
    }

    pub fn get(&self, text: &str, parse: impl FnOnce() -> T) -> Rc<T> {
        let place = self.0.borrow().iter().position(|(known, _)| known == text);
        let known = place.and_then(|place| self.0.borrow_mut().remove(place));
        let (text, parsed) = known.unwrap_or_else(|| (text.to_owned(), Rc::new(parse())));
        let mut kept = self.0.borrow_mut();
        kept.push_front((text, Rc::clone(&parsed)));
        if place.is_none() {
            let mut bytes = 0;
            kept.truncate(MOST_KEPT);
            kept.retain(|(text, _)| {
                bytes += text.len();
                bytes <= MOST_KEPT_BYTES
            });
        }
        parsed
    }
}

/// `None` if the parser takes far more steps than any real code of that size needs.
pub fn parse_tree(grammar: &tree_sitter::Language, text: &str) -> Option<Tree> {
    let mut parser = Parser::new();
    parser.set_language(grammar).expect("the grammar is built for this version of tree-sitter");
    // The parser reports once in a hundred steps.
    let mut reports_left = 1000 + text.len() / 4;
    let mut limit = |_: &ParseState| {
        reports_left -= 1;
        if reports_left == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    };
    let mut read = |offset: usize, _| text.as_bytes().get(offset..).unwrap_or_default();
    parser.parse_with_options(&mut read, None, Some(ParseOptions::new().progress_callback(&mut limit)))
}

pub fn empty_tree(grammar: &tree_sitter::Language) -> Tree {
    parse_tree(grammar, "").expect("an empty text takes no steps")
}

/// The text of some bytes without the comments among them, which may be private to their author.
pub fn without_comments(text: &str, bytes: Range<usize>, comments: &[Range<usize>]) -> String {
    let (mut kept, mut from) = (String::new(), bytes.start);
    for comment in comments.iter().filter(|comment| bytes.contains(&comment.start)) {
        kept += text[from..comment.start].trim_end_matches([' ', '\t']);
        from = comment.end.min(bytes.end);
    }
    kept += &text[from..bytes.end];
    kept.lines().filter(|line| !line.trim().is_empty()).collect::<Vec<_>>().join("\n").trim_end().to_owned()
}
