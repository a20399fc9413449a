//! Tells what code could leave behind in a GHCi, for the next case or the next solution to find.

use crate::course::GivenFile;
use crate::language::haskell::syntax::header;
use crate::language::haskell::syntax::lexer::lex;
use crate::language_id::Language;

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

/// Whether the source can run code during its build, or change what the compiler does.
pub fn directs_compiler(source: &str) -> bool {
    source.to_uppercase().split("{-#").skip(1).any(|rest| {
        let pragma = rest.split("#-}").next().unwrap_or_default().trim_start();
        pragma.starts_with("ANN")
            || ["TEMPLATEHASKELL", "QUASIQUOTES", "CPP", "OPTIONS"].iter().any(|word| pragma.contains(word))
    })
}

/// Whether a GHCi that has run this source is as good as new.
pub fn leaves_no_trace(source: &str, given: &[&GivenFile]) -> bool {
    !directs_compiler(source)
        && !source.contains("foreign")
        && header::imports(source)
            .iter()
            .all(|import| is_traceless(import.module) || is_given(import.module, given))
}

/// Whether one case could leave a file, a thread or a global variable for the next.
pub fn may_keep_state(source: &str, given: &[&GivenFile]) -> bool {
    let is_stateless = |module: &str| {
        let is_pure =
            ["Data.", "Text.", "Control.Monad.", "Numeric."].iter().any(|start| module.starts_with(start));
        is_traceless(module) || is_given(module, given) || (is_pure && module != "Data.Unique")
    };
    let is_suspect =
        |name: &str| ["File", "nsafe", "PerformIO", "foreign"].iter().any(|sign| name.contains(sign));
    // A call names a module without importing it.
    let names_module = |qualifier: &str| qualifier.contains('.') && !is_stateless(qualifier);
    directs_compiler(source)
        || lex(source)
            .tokens
            .iter()
            .any(|token| is_suspect(token.text) || names_module(token.qualifier) && !is_stateless(token.text))
        || !header::imports(source).iter().all(|import| is_stateless(import.module))
}

/// Its own source is looked at too.
fn is_given(module: &str, given: &[&GivenFile]) -> bool {
    given.iter().any(|file| file.module(Language::Haskell) == module)
}

pub fn is_traceless(module: &str) -> bool {
    TRACELESS_MODULES.contains(&module)
}
