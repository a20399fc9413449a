//! Lays out a task's Markdown for a terminal.

use anstyle::{AnsiColor, Style};
use pulldown_cmark::{Event, HeadingLevel, Options, Parser, Tag, TagEnd};
use textwrap::core::display_width;

use crate::language_id::Language;
use crate::report::text::style::{FAINT, STRONG, paint, unpainted};
use crate::report::text::{indent, plain_text, stack, wrapped};
use crate::source::Edits;

const CODE: Style = AnsiColor::Cyan.on_default();
const NARROWEST: usize = 20;
/// Stands for a space that must not end a line.
const TIE: char = '\u{E000}';

pub fn render(markdown: &str, languages: &[Language], width: usize) -> String {
    let markdown = for_languages(markdown, languages);
    let mut reader =
        Reader { events: Parser::new_ext(&markdown, Options::ENABLE_TABLES).peekable(), depth: 0 };
    stack(reader.blocks(width), "\n\n")
}

/// Leaves out the title, and any section headed by the name of a language that is not in `languages`.
/// With one language, its own section needs no heading.
pub fn for_languages(markdown: &str, languages: &[Language]) -> String {
    let (mut edits, mut skipped) = (Edits::default(), None);
    for (index, (event, bytes)) in Parser::new(markdown).into_offset_iter().enumerate() {
        let Event::Start(Tag::Heading { level, .. }) = event else { continue };
        if let Some((_, start)) = skipped.take_if(|(skipped, _)| level <= *skipped) {
            edits.replace(start..bytes.start, "");
        }
        match language_of(&markdown[bytes.clone()]) {
            _ if skipped.is_some() => {}
            _ if index == 0 && level == HeadingLevel::H1 => edits.replace(bytes, ""),
            Some(language) if !languages.contains(&language) => skipped = Some((level, bytes.start)),
            Some(_) if languages.len() == 1 => edits.replace(bytes, "\n"),
            _ => {}
        }
    }
    if let Some((_, start)) = skipped {
        edits.replace(start..markdown.len(), "");
    }
    edits.apply(markdown)
}

/// Of a heading such as `## Rust` or `## In Haskell:`.
fn language_of(heading: &str) -> Option<Language> {
    let title = heading.trim_matches(|c: char| c.is_whitespace() || "#*_=-:".contains(c)).to_lowercase();
    Language::ALL.into_iter().find(|language| language.id() == title.trim_start_matches("in "))
}

struct Reader<'a> {
    events: std::iter::Peekable<Parser<'a>>,
    depth: usize,
}

impl Reader<'_> {
    /// Up to the end of the block around them.
    fn blocks(&mut self, width: usize) -> Vec<String> {
        let mut blocks = Vec::new();
        loop {
            let loose_text = self.inline();
            blocks.push(filled(&loose_text, width));
            let block = match self.events.next() {
                None | Some(Event::End(_)) => return blocks,
                Some(Event::Start(Tag::Heading { .. })) => {
                    paint(STRONG, filled(&unpainted(&self.inline_to_end()), width))
                }
                Some(Event::Start(tag)) => self.block(&tag, width.max(NARROWEST)),
                Some(_) => paint(FAINT, "─".repeat(width)),
            };
            blocks.push(block);
        }
    }

    fn block(&mut self, tag: &Tag, width: usize) -> String {
        const DEEPEST: usize = 40;
        self.depth += 1;
        let block = match tag {
            _ if self.depth > DEEPEST => self.verbatim(),
            Tag::CodeBlock(_) => indent(&self.verbatim().replace('\t', "    "), 4),
            Tag::HtmlBlock => {
                Some(self.verbatim()).filter(|html| !html.starts_with("<!--")).unwrap_or_default()
            }
            Tag::List(first) => self.list(*first, width),
            Tag::Table(_) => self.table(),
            Tag::BlockQuote(_) => {
                let quoted = stack(self.blocks(width - 2), "\n\n");
                stack(quoted.lines().map(|line| format!("{} {line}", paint(FAINT, "│"))), "\n")
            }
            _ => stack(self.blocks(width), "\n\n"),
        };
        self.depth -= 1;
        block
    }

    fn list(&mut self, first: Option<u64>, width: usize) -> String {
        let mut items = Vec::new();
        while let Some(Event::Start(_)) = self.events.next() {
            let marker = first.map_or("•".to_owned(), |first| format!("{}.", first + items.len() as u64));
            let column = marker.chars().count() + 1;
            let item = indent(&stack(self.blocks(width - column), "\n"), column);
            items.push(format!("{marker} {}", item.get(column..).unwrap_or_default()));
        }
        items.join("\n")
    }

    fn table(&mut self) -> String {
        let mut rows: Vec<Vec<String>> = Vec::new();
        while let Some(Event::Start(_)) = self.events.next() {
            let mut cells = Vec::new();
            while let Some(Event::Start(_)) = self.events.next() {
                let cell = self.inline_to_end().replace(TIE, " ");
                cells.push(if rows.is_empty() { paint(STRONG, unpainted(&cell)) } else { cell });
            }
            rows.push(cells);
        }
        let widest = |column: usize| {
            rows.iter().filter_map(|row| row.get(column)).map(|cell| display_width(cell)).max()
        };
        let padded = |(column, cell): (usize, &String)| {
            format!("{cell}{}", " ".repeat(widest(column).unwrap_or(0) - display_width(cell) + 2))
        };
        let lines = rows.iter().map(|row| row.iter().enumerate().map(padded).collect::<String>());
        indent(&stack(lines.map(|line| line.trim_end().to_owned()), "\n"), 2)
    }

    /// All the text up to the end of the block, as it is.
    fn verbatim(&mut self) -> String {
        let (mut text, mut open) = (String::new(), 1);
        while open > 0 {
            match self.events.next() {
                Some(Event::Start(_)) => open += 1,
                Some(Event::End(_)) | None => open -= 1,
                Some(Event::Text(part) | Event::Html(part) | Event::Code(part)) => text += &plain_text(&part),
                Some(_) => {}
            }
        }
        text.trim_end().to_owned()
    }

    fn inline_to_end(&mut self) -> String {
        let text = self.inline();
        self.events.next();
        text
    }

    /// Up to the next start or end of a block.
    fn inline(&mut self) -> String {
        let (mut text, mut links) = (String::new(), Vec::new());
        while let Some(event) = self.events.next_if(is_inline) {
            text += &match event {
                Event::Text(part) | Event::InlineHtml(part) if !part.starts_with("<!--") => plain_text(&part),
                Event::Code(code) => paint(CODE, format!("`{}`", tied(&plain_text(&code)))),
                Event::SoftBreak => " ".to_owned(),
                Event::HardBreak => "\n".to_owned(),
                Event::Start(Tag::Emphasis) => Style::new().italic().to_string(),
                Event::Start(Tag::Strong) => STRONG.to_string(),
                Event::End(TagEnd::Emphasis | TagEnd::Strong) => anstyle::Reset.to_string(),
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    links.push(plain_text(&dest_url));
                    continue;
                }
                Event::End(_) => match links.pop() {
                    Some(address) if !text.ends_with(&address) => format!(" ({address})"),
                    _ => continue,
                },
                _ => continue,
            };
        }
        text
    }
}

fn is_inline(event: &Event) -> bool {
    match event {
        Event::Start(tag) => is_span(tag.to_end()),
        Event::End(tag) => is_span(*tag),
        other => *other != Event::Rule,
    }
}

fn is_span(tag: TagEnd) -> bool {
    matches!(tag, TagEnd::Emphasis | TagEnd::Strong | TagEnd::Link | TagEnd::Image)
}

/// Short code stays on one line.
fn tied(code: &str) -> String {
    if code.len() <= 2 * NARROWEST { code.replace(' ', &TIE.to_string()) } else { code.to_owned() }
}

fn filled(text: &str, width: usize) -> String {
    wrapped(text, width).replace(TIE, " ")
}
