//! Asks HLint.

use std::ffi::OsString;

use serde::Deserialize;

use super::diagnostics::FILE;
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::Token;
use crate::language::lint::{self, Lint, Linting, NoLints};
use crate::language::{Job, Session};
use crate::sandbox::Scratch;

const FLAGS: [&str; 3] = [FILE, "--json", "--no-exit-code"];

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Idea {
    pub hint: String,
    pub start_line: usize,
    pub start_column: usize,
    end_line: usize,
    end_column: usize,
    pub to: Option<String>,
}

pub fn lint(job: &Job, session: &Session) -> Linting {
    let text = job.source.root();
    // An unused extension changes nothing about the answer.
    let ideas = ideas(text, &["--ignore=Unused LANGUAGE pragma"], job, session);
    Linting {
        linter: "HLint",
        found: ideas.map(|all| all.into_iter().map(|idea| idea.into_lint(text)).collect()),
    }
}

pub fn ideas(text: &str, flags: &[&str], job: &Job, session: &Session) -> Result<Vec<Idea>, NoLints> {
    let program = which::which("hlint").ok().and_then(|found| found.canonicalize().ok());
    let program = program.ok_or(NoLints::NotInstalled("cabal install hlint"))?;
    let scratch = Scratch::new()?;
    scratch.write(FILE, text)?;
    // Cabal and Stack keep its data files beside the folder of the program.
    let shared = program.ancestors().nth(2).map(|home| home.join("share")).filter(|it| it.is_dir());
    let readable: Vec<_> = shared.into_iter().chain([program.clone()]).collect();
    let args = FLAGS.iter().chain(flags).map(OsString::from).collect();
    let printed = lint::run(&program, args, &readable, &scratch, job, session)?.successfully()?;
    let ideas: Vec<Idea> =
        serde_json::from_str(&printed.stdout).map_err(|error| NoLints::Failed(error.to_string()))?;
    if ideas.iter().any(|idea| idea.hint.starts_with("Parse error")) {
        return Err(NoLints::unreadable());
    }
    Ok(ideas)
}

impl Idea {
    fn into_lint(self, source: &str) -> Lint {
        let span = (self.start_line, self.start_column)..(self.end_line, self.end_column);
        let mut tokens = Syntax::of(source).tokens;
        tokens.retain(|token| span.contains(&(token.position.line, token.indent)));
        let take = |(to, (first, last)): (&String, (&Token, &Token))| {
            let to = to.replace('\n', &format!("\n{}", " ".repeat(first.indent - 1)));
            format!("{}{to}{}", &source[..first.offset], &source[last.offset + last.text.len()..])
        };
        let taken = self.to.as_ref().zip(tokens.first().zip(tokens.last())).map(take);
        Lint { line: self.start_line, message: self.hint, replacement: self.to, taken }
    }
}
