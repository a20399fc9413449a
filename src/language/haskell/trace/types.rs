//! Has GHC tell the type of an expression, in its warning about a definition with no signature.

use crate::language::haskell::syntax::Syntax;
use crate::language::trace::TypeQuery;
use crate::source::Source;

const NAME: &str = "asked'type";

/// With a parameter, the definition is as general as the expression is at GHCi's prompt.
pub fn query(source: &Source, expression: &str) -> TypeQuery {
    let pragmas =
        "{-# LANGUAGE ExtendedDefaultRules, LambdaCase #-} {-# OPTIONS_GHC -Wmissing-signatures #-}";
    let definition = format!("{NAME} () = let in {}", expression.replace('\n', " "));
    TypeQuery::Build {
        source: source.with_root(format!("{pragmas}\n{}\n{definition}\n", source.root())),
        read,
    }
}

/// From `asked'type :: forall a. Num a => () -> a` to `Num a => a`.
fn read(warning: &str) -> Option<String> {
    let (_, signature) = warning.split_once(NAME)?;
    let tokens = Syntax::of(signature).tokens;
    let start = match tokens.get(1)?.text {
        "forall" => tokens.iter().position(|token| token.text == ".")? + 1,
        _ => 1,
    };
    let parameter =
        tokens.windows(3).find(|three| three.iter().map(|token| token.text).eq(["(", ")", "->"]))?;
    let context = signature.get(tokens.get(start)?.offset..parameter[0].offset)?;
    Some(format!("{context}{}", signature[parameter[2].offset + "->".len()..].trim()))
}
