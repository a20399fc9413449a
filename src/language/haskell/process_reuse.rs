//! Tells what code could leave behind in a GHCi, for the next case or the next solution to find.

use std::ops::Range;

use super::syntax::Syntax;
use super::syntax::lexer::{Kind, Token};
use crate::language::program::Leftovers;

/// Code that imports only these can leave nothing behind in the process for the next solution to find.
const TRACELESS_MODULES: &[&str] = &[
    "Prelude",
    "Control.Applicative",
    "Control.Arrow",
    "Control.Category",
    "Control.Monad",
    "Control.Exception",
    "GHC.Stack",
    "Data.Text",
    "Data.Kind",
    "Data.Proxy",
    "Data.Void",
    "Data.Complex",
    "Numeric.Natural",
    "Control.Monad.Except",
    "Control.Monad.Fix",
    "Control.Monad.IO.Class",
    "Control.Monad.Identity",
    "Control.Monad.Reader",
    "Control.Monad.ST",
    "Control.Monad.State",
    "Control.Monad.State.Strict",
    "Control.Monad.Trans",
    "Control.Monad.Trans.Class",
    "Control.Monad.Trans.Except",
    "Control.Monad.Trans.Maybe",
    "Control.Monad.Trans.Reader",
    "Control.Monad.Trans.State",
    "Control.Monad.Writer",
    "Data.Array",
    "Data.Bifunctor",
    "Data.Bits",
    "Data.Bool",
    "Data.Char",
    "Data.Coerce",
    "Data.Either",
    "Data.Foldable",
    "Data.Function",
    "Data.Functor",
    "Data.Functor.Identity",
    "Data.IORef",
    "Data.Int",
    "Data.IntMap",
    "Data.IntSet",
    "Data.List",
    "Data.List.NonEmpty",
    "Data.Map",
    "Data.Map.Strict",
    "Data.Maybe",
    "Data.Monoid",
    "Data.Ord",
    "Data.Ratio",
    "Data.STRef",
    "Data.Semigroup",
    "Data.Sequence",
    "Data.Set",
    "Data.Traversable",
    "Data.Tuple",
    "Data.Word",
    "Debug.Trace",
    "Numeric",
    "System.Exit",
    "System.IO",
    "Text.Printf",
    "Text.Read",
];

/// Without one of these, code cannot keep anything in its process for a later case to use.
const KEEPS_STATE: &[&str] = &[
    "Unsafe",
    "accursedUnutterablePerformIO",
    "foreign",
    "getHomeDirectory",
    "getTemporaryDirectory",
    "newUnique",
    "putEnv",
    "realWorld",
    "runRW",
    "setEnv",
    "setLocaleEncoding",
    "setStdGen",
    "unsafeCoerce",
    "unsafeDupablePerformIO",
    "unsafeIOToST",
    "unsafeIOToSTM",
    "unsafeLocalState",
    "unsafePerformIO",
    "unsetEnv",
];

/// Whether the source can run code during its build, or change what the compiler does.
pub fn directs_compiler(source: &str) -> bool {
    let syntax = Syntax::of(source);
    let pragma =
        |bytes: &Range<usize>| Some(source[bytes.clone()].strip_prefix("{-#")?.trim_start().to_uppercase());
    syntax
        .comments
        .iter()
        .filter_map(pragma)
        .any(|text| text.starts_with("ANN") || text.starts_with("OPTIONS"))
        || ["TemplateHaskell", "TemplateHaskellQuotes", "QuasiQuotes", "CPP"]
            .iter()
            .any(|name| syntax.has_extension(name))
}

/// Whether a GHCi that has run this source is as good as new. The sources of `own` modules are looked at too.
pub fn leaves_no_trace(source: &str, own: &[String]) -> bool {
    let syntax = Syntax::of(source);
    let is_known = |module: &str| is_traceless(module) || own.iter().any(|name| name == module);
    !directs_compiler(source)
        && !syntax.mentions("foreign")
        && syntax.imports().iter().all(|import| is_known(import.module))
}

pub fn leftovers(source: &str, own: &[String]) -> Leftovers {
    let syntax = Syntax::of(source);
    let mut names = syntax.tokens.iter().filter(|token| matches!(token.kind, Kind::Lower | Kind::Upper));
    if names.clone().any(|token| KEEPS_STATE.contains(&token.name.trim_end_matches('#'))) {
        return Leftovers::State;
    }
    let is_pure = |module: &str| {
        let families = ["Data.", "Text.", "Control.Monad.", "Numeric.", "Grader."];
        is_traceless(module)
            || own.iter().any(|name| name == module)
            || families.iter().any(|start| module.starts_with(start))
    };
    // A call names a module without importing it.
    let names_module =
        |token: &Token| token.qualifier.contains('.') && !is_pure(token.qualifier) && !is_pure(token.text);
    let has_effects = directs_compiler(source)
        || names.any(|token| token.name.contains("File") || names_module(token))
        || !syntax.imports().iter().all(|import| is_pure(import.module));
    if has_effects { Leftovers::Effects } else { Leftovers::Nothing }
}

pub fn is_traceless(module: &str) -> bool {
    TRACELESS_MODULES.contains(&module)
}
