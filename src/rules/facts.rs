//! What a language tells the rules about one solution. Test-only code yields no facts.

use std::collections::BTreeSet;
use std::ops::Range;

pub use crate::source::Position;
use crate::source::Source;

/// What a language extracts facts from. The source is known to compile.
pub struct Subject<'a> {
    /// Decoded, with `\n` line ends and no byte-order mark.
    pub source: &'a Source,
    /// The kata's call expressions, where reachability starts.
    pub calls: &'a [&'a str],
    /// Names that the calls have as params, which shadow the learner's.
    pub params: &'a [&'a str],
    /// The instructor's helpers: they can reach the learner's code but are never judged.
    pub support: Option<&'a str>,
    /// The modules that the course gives, whose names are a library's and always within the prelude.
    pub given: &'a [String],
    /// The crates that the kata declares, as code names them.
    pub crates: &'a [String],
    /// The compiler's typed view of the source, if the language asked for one.
    pub compiler_dump: Option<&'a str>,
    /// The indices of the checks that the calls belong to, if the dump holds other calls too.
    pub only_checks: Option<Range<usize>>,
}

/// Code that compiles but could not be analysed.
#[derive(Clone, Debug)]
pub struct Unanalysable {
    pub position: Option<Position>,
    pub reason: String,
    /// What to remove, if the solution hides its code from the rules. `None` if the gap is in our analysis.
    pub cure: Option<&'static str>,
}

impl Unanalysable {
    pub fn gap(position: Option<Position>, reason: impl Into<String>) -> Unanalysable {
        Unanalysable { position, reason: reason.into(), cure: None }
    }

    pub fn cured_by(self, cure: &'static str) -> Unanalysable {
        Unanalysable { cure: Some(cure), ..self }
    }
}

pub const NEST_LESS: &str = "Split the deepest or longest expression into named parts.";

/// An index into [`Facts::definitions`].
pub type DefinitionId = usize;

#[derive(Clone, Debug, Default)]
pub struct Facts {
    pub definitions: Vec<Definition>,
    /// Definitions that the calls may use directly.
    pub roots: Vec<DefinitionId>,
    /// Those that they surely use.
    pub certain_roots: Vec<DefinitionId>,
    /// The methods that they run, if the compiler has told that for the types that they use.
    pub run: Option<Vec<DefinitionId>>,
    pub references: Vec<Reference>,
    pub links: Vec<Link>,
    pub library_uses: Vec<LibraryUse>,
    pub constructor_uses: Vec<ConstructorUse>,
    /// No language fills it in: it follows from the rest, and from the starter.
    pub starter: StarterUses,
    pub constructs: Vec<Construct>,
    pub imports: Vec<Import>,
    /// The names that need an import, each with the definition that it stands in.
    pub imported_uses: Vec<(DefinitionId, Import)>,
    /// The start of each line that `max N lines` counts, ascending.
    pub code_lines: Vec<Position>,
}

/// A function, method, macro or value of the learner's, at any depth.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    pub position: Position,
    pub top_level: bool,
    /// Where its first parameter, or the lambda at its top, stands.
    pub first_parameter: Option<Position>,
}

impl Definition {
    /// The name of the one that stands for the kata's own code.
    pub const CALLS: &str = "the kata's calls";

    pub fn is_written(&self) -> bool {
        self.name != Definition::CALLS
    }
}

/// One definition mentioning another. A local definition is reached only through these.
#[derive(Clone, Debug)]
pub struct Reference {
    pub from: DefinitionId,
    pub to: DefinitionId,
    pub position: Position,
    /// Whether this is a call whose result is the result of `from`.
    pub tail_call: bool,
    /// A doubtful reference can satisfy a demand but never breaks a ban.
    pub certain: bool,
}

/// A name, and the declaration of the learner's that it means: a type's, a macro's or an import's too.
#[derive(Clone, Debug)]
pub struct Link {
    /// `None` in the kata's own code.
    pub from: Option<Position>,
    /// A place within the declaration.
    pub to: Position,
}

/// A function, method, operator or macro that the learner did not define.
#[derive(Clone, Debug)]
pub struct LibraryUse {
    /// Its own name, whatever it was imported as: `foldr`, `++`, `vec!`.
    pub name: String,
    /// What a rule may qualify it with (`Data.List`, `Iterator`, `std::iter`); empty if unknown.
    pub homes: Vec<String>,
    pub within: Option<DefinitionId>,
    pub position: Position,
    /// As for [`Reference::certain`].
    pub certain: bool,
}

/// A constructor or a field that the solution declares, in an expression or a pattern.
#[derive(Clone, Debug)]
pub struct ConstructorUse {
    pub name: String,
    pub within: DefinitionId,
    pub position: Position,
}

/// Where the learner's own code uses names from the starter, which `forbid` and `uses` treat as a library's.
#[derive(Clone, Debug, Default)]
pub struct StarterUses {
    pub ready_made: Vec<LibraryUse>,
    /// Of what the learner was to write. Only `uses` can mean these.
    pub tasks: Vec<LibraryUse>,
    /// The names for which a library's function cannot meet a demand.
    pub shadowing: BTreeSet<String>,
}

#[derive(Clone, Debug)]
pub struct Construct {
    pub kind: ConstructKind,
    /// How a message names it: `while`, `unwrap`, `|`.
    pub spelling: String,
    pub within: Option<DefinitionId>,
    pub position: Position,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstructKind {
    Loop,
    Mutation,
    Indexing,
    PartialFunction,
    Unsafe,
    ListComprehension,
    DoNotation,
    /// `if`, and guards.
    Conditional,
    /// A pattern that takes a value apart.
    PatternMatch,
    /// Recursion with no named cycle, such as `fix`.
    FixedPoint {
        tail_calls_only: bool,
    },
}

/// A module beyond the prelude (`Data.List`), or a path into `std` (`std::collections::HashMap`).
#[derive(Clone, Debug)]
pub struct Import {
    /// There are several if a name could have come from any of them.
    pub paths: Vec<String>,
    pub position: Position,
}
