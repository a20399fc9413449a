//! Reads LLVM IR for one thing: which symbols each function names, and where in the source.

use std::collections::HashMap;

/// A function or a constant.
#[derive(Default)]
pub struct Symbol<'a> {
    /// Its `DISubprogram`; a constant has none.
    metadata: Option<&'a str>,
    pub is_constant: bool,
    pub instructions: Vec<Instruction<'a>>,
}

pub struct Instruction<'a> {
    /// The symbol that it calls, if it calls one, is the first.
    pub symbols: Vec<&'a str>,
    pub call: Option<Call>,
    location: Option<&'a str>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Call {
    Direct,
    Indirect,
}

pub struct Module<'a> {
    pub symbols: HashMap<&'a str, Symbol<'a>>,
    metadata: HashMap<&'a str, &'a str>,
}

impl<'a> Module<'a> {
    pub fn parse(text: &'a str) -> Module<'a> {
        let mut module = Module { symbols: HashMap::new(), metadata: HashMap::new() };
        let mut lines = text.lines();
        while let Some(line) = lines.next() {
            if line.starts_with('!') {
                module.metadata.extend(line.split_once(" = "));
            } else if let Some((name, contents)) =
                line.strip_prefix('@').and_then(|rest| rest.split_once(" = "))
            {
                let instructions =
                    vec![Instruction { symbols: symbols(contents), call: None, location: None }];
                module.symbols.insert(
                    name.trim_matches('"'),
                    Symbol { metadata: None, is_constant: true, instructions },
                );
            } else if line.starts_with("define ") {
                let instructions = instructions(lines.by_ref().take_while(|line| *line != "}"));
                let function = Symbol { metadata: debug_reference(line), is_constant: false, instructions };
                module.symbols.extend(symbols(line).first().map(|name| (*name, function)));
            }
        }
        module
    }

    /// The name that a function has in the source, and the path of its file.
    pub fn origin(&self, function: &Symbol) -> Option<(&'a str, &'a str)> {
        let subprogram = function.metadata?;
        let path = self.field(self.field(subprogram, "file")?, "filename")?;
        let name = self.field(subprogram, "name")?.split('<').next()?;
        Some((name, path))
    }

    /// The line, and the column in bytes, of an instruction in the function that it was written in.
    pub fn place(&self, instruction: &Instruction) -> Option<(usize, usize)> {
        let outermost =
            std::iter::successors(instruction.location, |location| self.field(location, "inlinedAt"))
                .last()?;
        Some((self.field(outermost, "line")?.parse().ok()?, self.field(outermost, "column")?.parse().ok()?))
    }

    fn field(&self, node: &str, name: &str) -> Option<&'a str> {
        let text = self.metadata.get(node)?;
        let key = format!("{name}: ");
        let (start, _) = text.match_indices(&key).find(|(start, _)| text[..*start].ends_with(['(', ' ']))?;
        let value = &text[start + key.len()..];
        match value.strip_prefix('"') {
            Some(quoted) => quoted.split('"').next(),
            None => value.split([',', ')']).next(),
        }
    }
}

fn instructions<'a>(lines: impl Iterator<Item = &'a str>) -> Vec<Instruction<'a>> {
    let mut found: Vec<Instruction> = Vec::new();
    for line in lines.map(str::trim_start).filter(|line| !line.starts_with(';')) {
        let location = debug_reference(line);
        match found.last_mut() {
            Some(invoke) if line.starts_with("to label ") => invoke.location = location,
            _ if location.is_some() || line.contains('@') || line.contains("invoke ") => {
                found.push(Instruction { symbols: symbols(line), call: call(line), location });
            }
            _ => {}
        }
    }
    found
}

/// The callee is the first name with `(` straight after it.
fn call(line: &str) -> Option<Call> {
    let mut words = line.split(' ').skip_while(|word| !matches!(*word, "call" | "invoke"));
    let callee = words.find(|word| word.starts_with(['@', '%']) && word.contains('('))?;
    Some(if callee.starts_with('@') { Call::Direct } else { Call::Indirect })
}

fn debug_reference(line: &str) -> Option<&str> {
    line.split_once("!dbg ")?.1.split([' ', ',']).next()
}

/// The names after `@`, outside string constants.
fn symbols(mut line: &str) -> Vec<&str> {
    let mut found = Vec::new();
    while let Some(start) = line.find(['@', '"']) {
        let is_symbol = line[start..].starts_with('@');
        let rest = &line[start + usize::from(is_symbol)..];
        let ends_name = |c: char| !(c.is_ascii_alphanumeric() || "_.$-".contains(c));
        let (word, after) = match rest.strip_prefix('"') {
            Some(quoted) => quoted.split_once('"').unwrap_or((quoted, "")),
            None => rest.split_at(rest.find(ends_name).unwrap_or(rest.len())),
        };
        found.extend(is_symbol.then_some(word));
        line = after;
    }
    found
}
