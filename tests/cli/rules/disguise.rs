//! Renaming, reformatting or commenting a solution never changes its verdict.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use crate::samples::{Sample, assert_graded_as_labelled, load};

const SAMPLES: usize = 215;

/// The corpus's usual names, which neither library has.
const OLD_NAMES: [&str; 7] = ["total", "go", "step", "xs", "ys", "acc", "rest"];
/// Names that a search of the text would take for something banned.
const NEW_NAMES: [&str; 10] =
    ["iffy", "doing", "unsafeWay", "mutable", "heads", "fixed", "looping", "unwrapped", "forth", "größe"];
/// Each breaks rules, or meets demands, if it is read as code.
const COMMENTS: [&str; 5] = [
    "if total xs then head xs else xs !! 0",
    "for mut x in unsafe { xs[0].unwrap() }",
    "do [x | (x:_) <- foldr fix xs]",
    "import Data.List; use std::cell::Cell;",
    "\" xs.iter().fold(total(xs)).sum()",
];

#[derive(Debug)]
struct Disguise {
    names: Vec<&'static str>,
    /// Used in turn, one at each place that could take a comment.
    comments: Vec<Option<&'static str>>,
    /// Used in turn, between Rust's tokens.
    gaps: Vec<&'static str>,
    /// Multiplies Haskell's columns, which keeps its layout and leaves room for longer names.
    stretch: usize,
}

fn any_disguise() -> impl Strategy<Value = Disguise> {
    let names = Just(NEW_NAMES.to_vec()).prop_shuffle();
    let comments = prop::collection::vec(prop::option::of(select(&COMMENTS)), 1..8);
    let gaps = prop::collection::vec(select(&[" ", "  ", "\t", "\n", "\n\n    ", "\r\n"]), 1..8);
    (names, comments, gaps, 5..20_usize).prop_map(|(names, comments, gaps, stretch)| Disguise {
        names,
        comments,
        gaps,
        stretch,
    })
}

impl Disguise {
    fn put_on(&self, sample: &Sample) -> Sample {
        let code = match &*sample.lang {
            "haskell" => self.commented(&self.stretched(&sample.code), "--"),
            // Here the line breaks are what is judged.
            _ if sample.rules.iter().any(|rule| rule.starts_with("max")) => self.renamed(&sample.code),
            _ => self.scattered(&self.renamed(&sample.code)),
        };
        let rules = sample.rules.iter().map(|rule| self.renamed(rule)).collect();
        // The kata keeps its own name for its parameter.
        let kata = sample.kata.split("xs").map(|part| self.renamed(part)).collect::<Vec<_>>().join("xs");
        Sample { code, rules, kata, line: None, mentions: Vec::new(), ..sample.clone() }
    }

    fn renamed(&self, text: &str) -> String {
        let is_word = |c: char| c.is_alphanumeric() || c == '_';
        let pieces = text.split_inclusive(|c| !is_word(c)).map(|piece| {
            let word = piece.trim_end_matches(|c| !is_word(c));
            let known = OLD_NAMES.iter().position(|old| *old == word);
            known.map_or(word, |index| self.names[index]).to_owned() + &piece[word.len()..]
        });
        pieces.collect()
    }

    fn commented(&self, code: &str, marker: &str) -> String {
        let lines = code.lines().zip(self.comments.iter().cycle()).map(|(line, comment)| match comment {
            Some(comment) => format!("{line} {marker} {comment}\n\n{marker} {comment}\n"),
            None => format!("{line}\n"),
        });
        lines.collect()
    }

    fn scattered(&self, code: &str) -> String {
        let spaced = rust_tokens(code.parse().unwrap()).into_iter().zip(self.gaps.iter().cycle());
        let pieces = spaced.zip(self.comments.iter().cycle()).map(|((token, gap), comment)| match comment {
            Some(comment) if gap.contains('\n') => format!("{token} // {comment}{gap}"),
            Some(comment) => format!("{token} /* {comment} */{gap}"),
            None => format!("{token}{gap}"),
        });
        pieces.collect()
    }

    fn stretched(&self, code: &str) -> String {
        let line = |line: &str| {
            let (mut text, mut column) = (String::new(), 0);
            for word in line.split(' ') {
                let is_quoted = text.matches('"').count() % 2 == 1;
                let gap = (column * self.stretch).saturating_sub(text.chars().count());
                text += &(" ".repeat(if is_quoted { 1 } else { gap }) + &self.renamed(word));
                column += word.chars().count() + 1;
            }
            text + "\n"
        };
        code.lines().map(line).collect()
    }
}

/// What must stay together, such as `->` and `'a`, comes as one.
fn rust_tokens(stream: TokenStream) -> Vec<String> {
    let (mut tokens, mut joined) = (Vec::new(), String::new());
    for tree in stream {
        match tree {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace | Delimiter::None => ("{", "}"),
                };
                tokens.push(std::mem::take(&mut joined) + open);
                tokens.extend(rust_tokens(group.stream()));
                tokens.push(close.to_owned());
            }
            TokenTree::Punct(mark) if mark.spacing() == Spacing::Joint => joined.push(mark.as_char()),
            other => tokens.push(std::mem::take(&mut joined) + &other.to_string()),
        }
    }
    tokens
}

fn assert_disguises_change_nothing(mut corpus: Vec<Sample>) {
    // Layout, comments and the starter's names are what these rules judge.
    let is_inspected =
        |rule: &String| ["keeps signatures", "no warnings", "no lints", "formatted"].contains(&&**rule);
    corpus.retain(|sample| !sample.rules.iter().any(is_inspected));
    let strategy = (subsequence(corpus, SAMPLES), prop::collection::vec(any_disguise(), SAMPLES));
    let (samples, disguises) = strategy.new_tree(&mut TestRunner::deterministic()).unwrap().current();
    let disguised = samples.iter().zip(disguises).map(|(sample, disguise)| disguise.put_on(sample));
    assert_graded_as_labelled(&disguised.collect::<Vec<_>>(), &[]);
}

#[test]
fn in_rust() {
    assert_disguises_change_nothing(load("rules", "rust"));
}

#[test_with::executable(ghc)]
#[test]
fn in_haskell() {
    let mut corpus = load("rules", "haskell");
    // Splitting at spaces, or renaming, would change what these mean.
    corpus.retain(|sample| {
        !["/**/", "\t", "' '", "'\"'", "\\\"", "\\\n"].iter().any(|odd| sample.code.contains(odd))
    });
    assert_disguises_change_nothing(corpus);
}
