//! Each rule in plain words. The wording is in `explanations.toml`.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::rule::{Rule, joined};
use crate::language_id::Language;

#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Explanation {
    pub meaning: String,
    /// What to try instead.
    pub instead: String,
    /// A short example that complies.
    pub allowed: String,
    /// A short example that does not.
    pub refused: String,
    pub limits: String,
}

static WORDING: LazyLock<HashMap<String, HashMap<Language, Explanation>>> = LazyLock::new(|| {
    toml::from_str(include_str!("explanations.toml")).expect("the embedded explanations are well formed")
});

impl Rule {
    /// Only `meaning` is filled in for a rule about something that the language lacks.
    pub fn explain(&self, language: Language) -> Explanation {
        let (key, arguments) = match self {
            Rule::PointFree(name) => ("point-free".to_owned(), format!("`{name}`")),
            Rule::ImportsOnly(modules) => ("imports-only".to_owned(), format!("`{}`", modules.join("`, `"))),
            Rule::Forbid(names) => ("forbid".to_owned(), format!("`{}`", joined(names, "` or `"))),
            Rule::Uses(groups) => {
                let groups = groups.iter().map(|names| joined(names, "` or `"));
                ("uses".to_owned(), format!("`{}`", joined(groups, "`, and `")))
            }
            Rule::MaxLines(limit) => ("max-lines".to_owned(), limit.to_string()),
            plain => (plain.to_string().replace(' ', "-"), String::new()),
        };
        let Some(wording) = WORDING.get(&key).and_then(|languages| languages.get(&language)) else {
            return Explanation {
                meaning: format!("{language} has no such construct."),
                ..Explanation::default()
            };
        };
        Explanation {
            meaning: wording.meaning.replace("{}", &arguments),
            instead: wording.instead.replace("{}", &arguments),
            ..wording.clone()
        }
    }
}
