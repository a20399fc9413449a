//! Expands Rust's `macro_rules!` macros.

mod matching;
pub mod pieces;

use proc_macro2::{TokenStream, TokenTree};

use self::pieces::{Piece, Side};

pub struct Arm {
    left: Vec<Piece>,
    pub right: Vec<Piece>,
}

/// `rules` is all that stands between the definition's outer brackets.
pub fn arms(rules: &TokenStream) -> Vec<Arm> {
    let sides = rules.clone().into_iter().filter_map(|tree| match tree {
        TokenTree::Group(group) => Some(group.stream()),
        _ => None,
    });
    let arm = |sides: &[TokenStream]| Arm {
        left: pieces::parse(sides[0].clone(), Side::Left),
        right: pieces::parse(sides[1].clone(), Side::Right),
    };
    Vec::from_iter(sides).chunks_exact(2).map(arm).collect()
}

impl Arm {
    /// `None` if the input does not match.
    pub fn expand(&self, input: &TokenStream) -> Option<TokenStream> {
        let captures = matching::captures(&self.left, input.clone())?;
        let captures = captures.iter().map(|(name, capture)| (name.as_str(), capture)).collect();
        Some(pieces::transcribe(&self.right, &captures))
    }
}
