//! Tells what a Rust starter has ready from what it leaves to write.

use syn::visit::Visit;

use crate::language::Names;
use crate::language::rust::syntax::{self, Syntax};

/// The structs and the variants.
pub fn constructors(text: &str) -> Names {
    struct Collector(Names);
    impl Visit<'_> for Collector {
        fn visit_item_struct(&mut self, item: &syn::ItemStruct) {
            self.0.insert(item.ident.to_string());
        }

        fn visit_variant(&mut self, variant: &syn::Variant) {
            self.0.insert(variant.ident.to_string());
        }
    }
    let mut collector = Collector(Names::new());
    syntax::file(text).inspect(|file| collector.visit_file(file));
    collector.0
}

pub fn is_stub(function: &str) -> bool {
    let words: Vec<_> = Syntax::of(function).tokens.iter().map(|token| token.text).collect();
    let body = words.iter().position(|word| *word == "{").map_or(&[][..], |brace| &words[brace + 1..]);
    body.starts_with(&["panic", "!"])
        || body.windows(2).any(|call| matches!(call, ["todo" | "unimplemented", "!"]))
}
