//! Turns the `>>>` examples in a module's comments into checks.

use toml::{Table, toml};

use crate::language::haskell::answers::comment_lines;
use crate::language::haskell::facts::is_prelude;
use crate::language::haskell::syntax::Syntax;
use crate::language::haskell::syntax::lexer::Kind;
use crate::language::names::Names;

const PROMPT: &str = ">>>";

#[derive(Default)]
pub struct Examples {
    pub checks: Vec<Table>,
    /// How many use the module, but are no single expression with a plain result.
    pub left_out: usize,
}

pub fn examples(text: &str) -> Examples {
    let syntax = Syntax::of(text);
    let (declared, signatures) = (syntax.declared(), syntax.signatures());
    let mut lines = Vec::new();
    for (place, comment) in syntax.comments.iter().enumerate() {
        let gap = place.checked_sub(1).map_or("", |before| &text[syntax.comments[before].end..comment.start]);
        lines.extend((!gap.trim().is_empty() || gap.matches('\n').count() > 1).then_some(""));
        lines.extend(comment_lines(&text[comment.clone()]));
    }
    let (mut found, mut seen) = (Examples::default(), Names::new());
    for (at, line) in lines.iter().enumerate() {
        let Some(expression) = line.strip_prefix(PROMPT).map(str::trim) else { continue };
        let result: Vec<_> =
            lines[at + 1..].iter().take_while(|line| !line.is_empty() && !line.starts_with(PROMPT)).collect();
        let (words, call) = (Syntax::of(expression).mentioned(), Syntax::of(expression).tokens);
        let Some(last) =
            call.last().filter(|_| !words.is_disjoint(&declared) && seen.insert(expression.to_owned()))
        else {
            continue;
        };
        let expression = &expression[..last.bytes().end];
        let has_binder = call.iter().any(|token| matches!(token.text, "\\" | "<-" | "in"));
        let is_known = |name: &String| {
            declared.contains(name)
                || is_prelude(name)
                || !name.starts_with(char::is_alphabetic)
                || (has_binder && name.len() <= 2)
        };
        let is_action = signatures
            .iter()
            .any(|(name, signature)| words.contains(name) && Syntax::of(signature).mentions("IO"));
        let is_expression = !expression.starts_with(':')
            && !matches!(call[0].text, "let" | "import")
            && words.iter().all(is_known);
        match result[..] {
            [result]
                if is_expression && !is_action && !result.starts_with('<') && !result.contains("...") =>
            {
                found.checks.push(check(expression, result));
            }
            _ => found.left_out += 1,
        }
    }
    found
}

fn check(expression: &str, result: &str) -> Table {
    let (call, printed) = (format!("print ({expression})"), format!("{}\n", as_shown(result)));
    match result.strip_prefix("*** Exception:").map(str::trim) {
        Some(message) => toml! { name = expression haskell = call cases = [{ panics = message }] },
        None => toml! { name = expression haskell = call cases = [{ stdout = printed }] },
    }
}

/// People put a space after each comma, and `show` does so only in a record.
fn as_shown(result: &str) -> String {
    let tokens = Syntax::of(result).tokens;
    let (mut text, mut open, mut done) = (String::new(), Vec::new(), 0);
    for (at, token) in tokens.iter().enumerate() {
        let follows_comma =
            at > 0 && tokens[at - 1].text == "," && open.last().is_some_and(|bracket| *bracket != "{");
        text += &result[if follows_comma { token.offset } else { done }..token.bytes().end];
        done = token.bytes().end;
        match token.nesting() {
            1 => open.push(token.text),
            -1 if token.kind == Kind::Punctuation => drop(open.pop()),
            _ => {}
        }
    }
    text + &result[done..]
}
