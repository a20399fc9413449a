//! Turns the examples in doc comments into test functions.

use std::fmt::Write;

use pulldown_cmark::{CodeBlockKind, Event, Parser, Tag};

use crate::language::rust::syntax::Syntax;

/// The words after a fence that leave an example Rust.
const ATTRIBUTES: [&str; 7] =
    ["rust", "should_panic", "no_run", "ignore", "compile_fail", "test_harness", "standalone_crate"];

#[derive(Default)]
pub struct DocTests {
    /// One `#[test]` function for each example.
    pub code: String,
    /// How many must fail to compile, or bring their own harness.
    pub left_out: usize,
    names: Vec<String>,
}

impl DocTests {
    pub fn add_file(&mut self, text: &str) {
        let syntax = Syntax::of(text);
        let declarations = syntax.declarations();
        let is_adjacent =
            |a: &std::ops::Range<usize>, b: &std::ops::Range<usize>| text[a.end..b.start].trim().is_empty();
        for comments in syntax.comments.chunk_by(is_adjacent) {
            let lines = comments.iter().filter_map(|bytes| {
                let comment = &text[bytes.clone()];
                comment
                    .strip_prefix("///")
                    .filter(|rest| !rest.starts_with('/'))
                    .or(comment.strip_prefix("//!"))
            });
            let markdown = textwrap::dedent(&lines.collect::<Vec<_>>().join("\n"));
            let documented =
                declarations.iter().rfind(|found| found.bytes.contains(&comments[comments.len() - 1].start));
            let name = documented.and_then(|found| found.name.clone()).map_or("module", |name| &text[name]);
            for (info, code) in code_blocks(&markdown) {
                self.add(&name.trim_start_matches("r#").to_lowercase(), &info, &code);
            }
        }
    }

    fn add(&mut self, item: &str, info: &str, code: &str) {
        let words: Vec<_> =
            info.split([',', ' ']).filter(|word| !word.is_empty() && !word.starts_with("edition")).collect();
        let has = |word| words.contains(&word);
        if has("ignore")
            || !words.iter().all(|word| ATTRIBUTES.contains(word) || has("compile_fail") || has("rust"))
        {
            return;
        }
        if has("compile_fail") || has("test_harness") {
            self.left_out += 1;
            return;
        }
        let mut body = code.lines().map(unhidden).collect::<Vec<_>>().join("\n");
        if Syntax::of(&body).declared().contains("main") {
            body +=
                "\nassert!(std::process::Termination::report(main()) == std::process::ExitCode::SUCCESS);";
        }
        let returns =
            if body.trim_end().ends_with("(())") { " -> Result<(), impl std::fmt::Debug>" } else { "" };
        self.names.push(item.to_owned());
        let name = format!("{item}_example_{}", self.names.iter().filter(|name| *name == item).count());
        let attribute = if has("should_panic") && !has("no_run") { "#[should_panic]\n" } else { "" };
        let _ = match has("no_run") {
            true => {
                writeln!(self.code, "\n#[test]\nfn {name}() {{\nfn _compiles(){returns} {{\n{body}\n}}\n}}")
            }
            false => writeln!(self.code, "\n#[test]\n{attribute}fn {name}(){returns} {{\n{body}\n}}"),
        };
    }
}

/// Each with what follows its opening fence.
fn code_blocks(markdown: &str) -> Vec<(String, String)> {
    let (mut blocks, mut is_inside) = (Vec::<(String, String)>::new(), false);
    for event in Parser::new(markdown) {
        match (event, blocks.last_mut()) {
            (Event::Start(Tag::CodeBlock(kind)), _) => {
                let info =
                    if let CodeBlockKind::Fenced(info) = kind { info.to_string() } else { String::new() };
                blocks.push((info, String::new()));
                is_inside = true;
            }
            (Event::Text(text), Some((_, code))) if is_inside => *code += &text,
            _ => is_inside = false,
        }
    }
    blocks
}

/// rustdoc hides a line that starts with `#`, and still compiles it.
fn unhidden(line: &str) -> &str {
    match line.trim_start() {
        "#" => "",
        text if text.starts_with("##") => &text[1..],
        text => text.strip_prefix("# ").unwrap_or(line),
    }
}
