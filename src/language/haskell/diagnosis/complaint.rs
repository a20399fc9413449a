//! Reads which type GHC found and which it needed, whichever way its version words that.

use std::sync::LazyLock;

use regex::Regex;

use super::types::{arity, clash, described, kind, spelt};
use crate::language::diagnosis::quoted;
use crate::language::names::first_quoted;

fn patterns<const N: usize>(texts: [&str; N]) -> [Regex; N] {
    texts.map(|text| Regex::new(text).expect("the pattern is well formed"))
}

static MISMATCHES: LazyLock<[Regex; 4]> = LazyLock::new(|| {
    patterns([
        r"Expected(?: type)?: (?<needs>.+?) Actual(?: type)?: (?<has>.+?)(?: ‘| •| NB:|$)",
        r"expected type:? ‘?(?<needs>.+?)’? with actual type:? ‘?(?<has>.+?)(?:’| ‘| •| NB:|$)",
        r"match type:? ‘?(?<has>.+?)’? with:? ‘?(?<needs>.+?)(?:’| ‘| •| arising|$)",
        r"infinite type: (?<has>.+?) ~ (?<needs>.+?)(?: •|$)",
    ])
});
static INSTANCE: LazyLock<[Regex; 1]> = LazyLock::new(|| {
    patterns([
        r"(?:No instance for|Could not deduce):? [(‘](?<class>[A-Z][a-zA-Z0-9.]*) (?<type>.+?)[)’] (?:arising|from)",
    ])
});
static ROLE: LazyLock<[Regex; 1]> = LazyLock::new(|| {
    patterns([
        r"In (?:the (?<place>[a-z]+) argument of ‘(?<function>[^’]+)’|(?<other>the pattern|a stmt|the|an?) )",
    ])
});

#[derive(Default)]
pub struct Complaint {
    /// Such as `list for item; in pattern;` or `lacks Eq for item;`.
    pub gist: String,
    pub words: Vec<(String, String)>,
}

/// `code` is what GHC points at.
pub fn read(said: &str, code: &str) -> Complaint {
    let word = |name: &str, text: String| (name.to_owned(), text);
    if let Some(found) = INSTANCE[0].captures(said) {
        let (class, subject) = (&found["class"], &found["type"]);
        if class == "Num" && said.contains("from the literal") && kind(subject) != "item" {
            let sentence = sentence(said, code, "a number", &described(subject));
            return Complaint {
                gist: format!("number for {}; literal;", kind(subject)),
                words: vec![word("types", sentence)],
            };
        }
        let used = said.split_once("from a use of").and_then(|(_, rest)| first_quoted(rest)).unwrap_or(code);
        let words =
            vec![word("class", class.to_owned()), word("type", spelt(subject)), word("use", quoted(used))];
        return Complaint { gist: format!("lacks {class} for {};", kind(subject)), words };
    }
    let Some(found) = MISMATCHES.iter().find_map(|pattern| pattern.captures(said)) else {
        return Complaint::default();
    };
    let (has, needs) = (&found["has"], &found["needs"]);
    let (inner_has, inner_needs) = clash(has, needs);
    let role = ROLE[0].captures(said).and_then(|role| Some(role.name("other")?.as_str()));
    let marks = [
        (role == Some("the pattern"), " in pattern;"),
        (role == Some("a stmt") && said.contains("'do' block"), " in statement;"),
        ((inner_has, inner_needs) != (has, needs), " inside;"),
        (arity(inner_has) > arity(inner_needs), " takes more;"),
        (arity(inner_has) < arity(inner_needs), " takes fewer;"),
        (spelt(inner_needs) == format!("[{}]", spelt(inner_has)), " lacks list;"),
        (spelt(inner_has) == format!("[{}]", spelt(inner_needs)), " extra list;"),
    ];
    let marks: String = marks.into_iter().filter(|(holds, _)| *holds).map(|(_, mark)| mark).collect();
    let gist = format!("{} for {};{marks}", kind(inner_has), kind(inner_needs));
    let mut types = sentence(said, code, &described(has), &described(needs));
    if (inner_has, inner_needs) != (has, needs) {
        types += &format!(" Inside, it has `{}` where `{}` belongs.", spelt(inner_has), spelt(inner_needs));
    }
    Complaint { gist, words: vec![word("types", types)] }
}

fn sentence(said: &str, code: &str, has: &str, needs: &str) -> String {
    let (code, role) = (quoted(code), ROLE[0].captures(said));
    let part = |name| Some(role.as_ref()?.name(name)?.as_str());
    let operator = part("function")
        .and_then(|name| name.strip_prefix('(')?.strip_suffix(')'))
        .filter(|it| !it.contains(' '));
    let place = match (part("place"), operator, part("function")) {
        _ if part("other") == Some("the pattern") => {
            return format!(
                "The pattern `{code}` fits what is {has}, but the value that it is given is {needs}."
            );
        }
        (Some(place), Some(operator), _) => {
            format!("the {} side of `{operator}`", if place == "first" { "left" } else { "right" })
        }
        (Some(place), _, Some(function)) => format!("the {place} argument of `{}`", quoted(function)),
        _ => "what stands here".to_owned(),
    };
    format!("`{code}` is {has}, but {place} has to be {needs}.")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn old_and_new_wordings_come_to_the_same() {
        for said in [
            "• Couldn't match type ‘[a]’ with ‘Int’ Expected type: [Int] Actual type: [[a]] • In the expression: xs",
            "[GHC-83865] • Couldn't match type ‘[a]’ with ‘Int’ Expected: [Int] Actual: [[a]] • In the expression: xs",
        ] {
            assert_eq!(read(said, "xs").gist, "list for number; inside;");
        }
        for said in
            ["• No instance for (Eq a) arising from", "[GHC-39999] • No instance for ‘Eq a’ arising from"]
        {
            assert_eq!(read(said, "==").gist, "lacks Eq for item;");
        }
    }
}
