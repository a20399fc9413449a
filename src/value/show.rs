//! Values as each language writes them, with nothing invisible in them.

use std::ops::Range;
use std::slice::from_ref;

use super::{Data, Function, Value, label};
use crate::language_id::Language;

pub fn show(value: &Value, language: Language) -> String {
    show_part(value, language, &[]).0
}

/// Such as `f 0 = True` and `f _ = False`.
pub fn show_equations(name: &str, function: &Function, language: Language) -> Vec<String> {
    let writer = || Writer { language, text: String::new(), part: 0..0 };
    let mut equations = Vec::new();
    for (key, result) in function.entries() {
        let mut left = writer();
        match key {
            Value::Tuple(arguments) if function.arity > 1 => left.applied(name, arguments, None),
            argument => left.applied(name, from_ref(argument), None),
        }
        equations.push(format!("{} = {}", left.text, show(result, language)));
    }
    let mut left = writer();
    left.text += name;
    left.put("(", " ");
    left.text += &vec!["_"; function.arity].join(left.pick(", ", " "));
    left.put(")", "");
    equations.push(format!("{} = {}", left.text, show(&function.otherwise, language)));
    equations
}

/// Also gives the bytes that spell one part. Each step of `path` is the index of an item, a field, a
/// character or a map's entry, or 0 for what `Some`, `Ok` or `Err` holds. An entry is a key and a value.
/// The index after the last stands for the closing bracket or quote.
pub fn show_part(value: &Value, language: Language, path: &[usize]) -> (String, Range<usize>) {
    let mut writer = Writer { language, text: String::new(), part: 0..0 };
    writer.value(value, Some(path));
    (writer.text, writer.part)
}

/// Whether a character cannot be seen for what it is: a control, a bidi override, an odd space and so on.
pub fn is_invisible(c: char) -> bool {
    if c.is_ascii() {
        return c.is_ascii_control();
    }
    // After a letter, `escape_debug` lets combining marks through.
    String::from_iter(['a', c]).escape_debug().count() > 2
}

/// The way down to the wanted part, if that is in the value being written.
type Path<'a> = Option<&'a [usize]>;

fn inside(path: Path<'_>, index: usize) -> Path<'_> {
    path?.strip_prefix(&[index])
}

struct Writer {
    language: Language,
    text: String,
    part: Range<usize>,
}

impl Writer {
    fn pick(&self, rust: &'static str, haskell: &'static str) -> &'static str {
        match self.language {
            Language::Rust => rust,
            Language::Haskell => haskell,
        }
    }

    fn put(&mut self, rust: &'static str, haskell: &'static str) {
        self.text += self.pick(rust, haskell);
    }

    fn noting(&mut self, path: Path, write: impl FnOnce(&mut Writer)) {
        let start = self.text.len();
        write(self);
        if path.is_some_and(<[usize]>::is_empty) {
            self.part = start..self.text.len();
        }
    }

    fn value(&mut self, value: &Value, path: Path) {
        self.noting(path, |writer| match value {
            Value::Int(int) => writer.text += &int.to_string(),
            Value::HugeInt(digits) => writer.text.extend(digits.escape_debug()),
            Value::Float(float) if float.is_infinite() => {
                writer.text += if *float < 0.0 { "-" } else { "" };
                writer.put("inf", "Infinity");
            }
            Value::Float(float) => writer.text += &format!("{float:?}"),
            Value::Bool(true) => writer.put("true", "True"),
            Value::Bool(false) | Value::Unequal(_) => writer.put("false", "False"),
            Value::Char(c) => writer.quoted('\'', &[*c], None),
            Value::String(text) => writer.quoted('"', &text.chars().collect::<Vec<_>>(), path),
            Value::List(items) => match unfinished_string(items) {
                Some(chars) => {
                    writer.quoted('"', &chars, path);
                    writer.text.push('…');
                }
                None => writer.sequence("[", "]", items, path, Writer::value),
            },
            Value::Set(items) => {
                writer.sequence(
                    writer.pick("{", "fromList ["),
                    writer.pick("}", "]"),
                    items,
                    path,
                    Writer::value,
                );
            }
            Value::Data(data) => writer.data(data, path),
            Value::Tuple(fields) => writer.sequence("(", ")", fields, path, Writer::value),
            Value::None => writer.put("None", "Nothing"),
            Value::Some(content) => writer.applied(writer.pick("Some", "Just"), from_ref(content), path),
            Value::Ok(content) => writer.applied(writer.pick("Ok", "Right"), from_ref(content), path),
            Value::Err(content) => writer.applied(writer.pick("Err", "Left"), from_ref(content), path),
            Value::Map(entries) => {
                writer.sequence(
                    writer.pick("{", "fromList ["),
                    writer.pick("}", "]"),
                    entries,
                    path,
                    Writer::entry,
                );
            }
            Value::Function(function) => writer.lambda(function),
            Value::Unfinished => writer.text.push('…'),
        });
    }

    fn sequence<T>(
        &mut self,
        open: &str,
        close: &str,
        items: &[T],
        path: Path,
        write: fn(&mut Writer, &T, Path),
    ) {
        self.text += open;
        for (index, item) in items.iter().enumerate() {
            if index > 0 {
                self.put(", ", ",");
            }
            write(self, item, inside(path, index));
        }
        self.noting(inside(path, items.len()), |writer| writer.text += close);
    }

    fn entry(&mut self, (key, value): &(Value, Value), path: Path) {
        if matches!(key, Value::Unfinished) {
            return self.value(key, path);
        }
        self.noting(path, |writer| {
            writer.put("", "(");
            writer.value(key, inside(path, 0));
            writer.put(": ", ",");
            writer.value(value, inside(path, 1));
            writer.put("", ")");
        });
    }

    fn lambda(&mut self, function: &Function) {
        let names: Vec<_> = ["x", "y", "z"].into_iter().take(function.arity).collect();
        self.put("|", "\\");
        self.text += &names.join(self.pick(", ", " "));
        self.put("| ", " -> ");
        if function.entries().is_empty() {
            return self.value(&function.otherwise, None);
        }
        self.put("match ", "case ");
        self.text += &if function.arity > 1 { format!("({})", names.join(", ")) } else { names.concat() };
        self.put(" { ", " of { ");
        for (key, result) in function.entries() {
            self.value(key, None);
            self.put(" => ", " -> ");
            self.value(result, None);
            self.put(", ", "; ");
        }
        self.put("_ => ", "_ -> ");
        self.value(&function.otherwise, None);
        self.text += " }";
    }

    fn data(&mut self, Data { tag, fields }: &Data, path: Path) {
        if tag.labels.is_empty() {
            return self.applied(&tag.name, fields, path);
        }
        self.text += &tag.name;
        self.put(" { ", " {");
        for (index, (name, field)) in tag.labels.iter().zip(&fields[..]).enumerate() {
            self.text += if index > 0 { ", " } else { "" };
            self.text += &label(name, self.language);
            self.put(": ", " = ");
            self.value(field, inside(path, index));
        }
        self.put(" }", "}");
    }

    fn applied(&mut self, constructor: &str, fields: &[Value], path: Path) {
        self.text += constructor;
        for (index, field) in fields.iter().enumerate() {
            let (open, close) = if needs_brackets(field) { (" (", ")") } else { (" ", "") };
            self.put(if index == 0 { "(" } else { ", " }, open);
            self.value(field, inside(path, index));
            self.put(if index + 1 == fields.len() { ")" } else { "" }, close);
        }
    }

    fn quoted(&mut self, quote: char, chars: &[char], path: Path) {
        self.text.push(quote);
        for (index, &c) in chars.iter().enumerate() {
            self.noting(inside(path, index), |writer| match c {
                _ if c == quote || matches!(c, '\\' | '\n' | '\r' | '\t') => {
                    writer.text.extend(c.escape_default())
                }
                _ if !is_invisible(c) => writer.text.push(c),
                _ if writer.language == Language::Rust => writer.text.extend(c.escape_unicode()),
                _ => {
                    let digit_follows = chars.get(index + 1).is_some_and(char::is_ascii_digit);
                    writer.text += &format!("\\{}{}", u32::from(c), if digit_follows { "\\&" } else { "" });
                }
            });
        }
        self.noting(inside(path, chars.len()), |writer| writer.text.push(quote));
    }
}

/// As an argument in Haskell.
fn needs_brackets(value: &Value) -> bool {
    match value {
        Value::Int(int) => *int < 0,
        Value::HugeInt(digits) => digits.starts_with('-'),
        Value::Float(float) => float.is_sign_negative() && !float.is_nan(),
        Value::Data(data) => !data.fields.is_empty(),
        other => {
            matches!(other, Value::Some(_) | Value::Ok(_) | Value::Err(_) | Value::Map(_) | Value::Set(_))
        }
    }
}

fn unfinished_string(items: &[Value]) -> Option<Vec<char>> {
    let [produced @ .., Value::Unfinished] = items else { return None };
    let chars = produced.iter().map(|item| if let Value::Char(c) = item { Some(*c) } else { None });
    chars.collect::<Option<Vec<_>>>().filter(|chars| !chars.is_empty())
}
