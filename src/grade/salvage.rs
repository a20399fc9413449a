//! Takes the code that does not compile out of a copy of a sheet, and remembers whose errors those were.
//!
//! A Rust function keeps its signature and gets another body. Anything else is removed, and then the
//! compiler itself shows what depended on it.

use std::ops::RangeInclusive;

use crate::language::{CompilerMessage, Declaration, Frontend, rewritten, words};
use crate::rules::facts::Definition;
use crate::source::Source;

pub struct Salvage {
    pub source: Source,
    losses: Vec<Loss>,
}

/// A declaration that was stubbed or removed.
struct Loss {
    declaration: Declaration,
    lines: RangeInclusive<usize>,
    is_stub: bool,
    /// The learner's own errors behind it, and none that came of our cuts.
    causes: Vec<CompilerMessage>,
}

impl Salvage {
    pub fn new(source: &Source) -> Salvage {
        Salvage { source: source.clone(), losses: Vec::new() }
    }

    /// Returns whether anything could be taken out.
    pub fn cut(&mut self, frontend: &dyn Frontend, messages: &[CompilerMessage]) -> bool {
        let Some(declarations) = frontend.declarations(self.source.root(), messages) else { return false };
        let (mut edits, mut losses) = (Vec::new(), Vec::new());
        for error in messages.iter().filter(|message| message.is_error) {
            let Some(offset) = self.offset_of(error) else { continue };
            let Some(around) = declarations.iter().rfind(|found| found.bytes.contains(&offset)) else {
                continue;
            };
            let mut causes = self.causes_named_in(&error.text);
            if causes.is_empty() {
                causes = self.causes(|loss| loss.declaration.names.is_empty());
                causes.push(error.clone());
            }
            for found in declarations
                .iter()
                .filter(|found| found.bytes == around.bytes || found.shares_name_with(around))
            {
                let stub =
                    found.stub.clone().filter(|(body, stub)| self.source.root()[body.clone()] != **stub);
                let removed = declarations.iter().find(|outer| outer.bytes == found.whole).unwrap_or(found);
                let declaration = if stub.is_some() { found } else { removed }.clone();
                let lines = declaration.lines(self.source.root());
                losses.push(Loss { declaration, lines, is_stub: stub.is_some(), causes: causes.clone() });
                edits.push(stub.unwrap_or((found.whole.clone(), "")));
            }
        }
        let has_cut = !edits.is_empty();
        self.source = self.source.with_root(rewritten(self.source.root(), edits));
        self.losses.extend(losses);
        has_cut
    }

    pub fn has_stubs(&self) -> bool {
        self.losses.iter().any(|loss| loss.is_stub)
    }

    /// Every error of the learner's that was met.
    pub fn errors(&self) -> Vec<CompilerMessage> {
        self.causes(|_| true)
    }

    /// The errors behind whatever the text names that has been lost.
    pub fn causes_named_in(&self, text: &str) -> Vec<CompilerMessage> {
        let named = words(text);
        self.causes(|loss| !loss.declaration.names.is_disjoint(&named))
    }

    /// The errors behind the stubs that these definitions are.
    pub fn causes_of_stubs(&self, reached: &[&Definition]) -> Vec<CompilerMessage> {
        let is_in = |loss: &Loss, found: &Definition| {
            loss.lines.contains(&found.position.line) && loss.declaration.names.contains(&found.name)
        };
        self.causes(|loss| loss.is_stub && reached.iter().any(|found| is_in(loss, found)))
    }

    fn causes(&self, is_chosen: impl Fn(&Loss) -> bool) -> Vec<CompilerMessage> {
        let mut causes = Vec::<CompilerMessage>::new();
        for cause in self.losses.iter().filter(|loss| is_chosen(loss)).flat_map(|loss| &loss.causes) {
            if !causes.contains(cause) {
                causes.push(cause.clone());
            }
        }
        causes.sort_by_key(|cause| (cause.line, cause.column));
        causes
    }

    /// The byte that a message points at, or else the nearest code before it on its line.
    fn offset_of(&self, message: &CompilerMessage) -> Option<usize> {
        let mut lines = self.source.root().split_inclusive('\n');
        let start: usize = lines.by_ref().take(message.line?.checked_sub(1)?).map(str::len).sum();
        let (line, column) = (lines.next()?.trim_end(), message.column.unwrap_or(1));
        let mut code = line.char_indices().enumerate().filter(|(_, (_, c))| !c.is_whitespace()).peekable();
        let first = *code.peek()?;
        let (_, (within, _)) = code.take_while(|(before, _)| *before < column).last().unwrap_or(first);
        Some(start + within)
    }
}
