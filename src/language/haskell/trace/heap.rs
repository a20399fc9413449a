//! Values as they were read from the heap: spelt as Haskell would, or as data of a kata's type.

use crate::language_id::Language;
use crate::value::{Constructor, Type, Value, show};

const UNEVALUATED: &str = "_";
const LEFT_OUT: &str = "…";
const MOST_FIELDS: usize = 64;
/// Stands in the place of a package for the unit and the tuples.
const TUPLE: &str = "tuple";
const CONTAINERS: &str = "containers";
/// Their constructors have packed fields, so the pointers alone would mislead.
const OPAQUE_PACKAGES: [&str; 6] = [CONTAINERS, "array", "bytestring", "text", "unordered", "vector"];

pub enum Term<'a> {
    Unevaluated,
    /// The log stops short of it.
    LeftOut,
    Function,
    Number(&'a str),
    Char(char),
    Text {
        start: String,
        is_whole: bool,
    },
    Built {
        package: &'a str,
        name: &'a str,
        fields: Vec<Term<'a>>,
    },
}

/// In brackets, if it needs them as an argument.
pub fn operand(value: &str) -> String {
    let (mut depth, mut quote, mut letters) = (0, None, value.chars().peekable());
    let mut is_compound = value.starts_with('-');
    let mut previous = ' ';
    while let Some(letter) = letters.next() {
        match (quote, letter) {
            (Some(_), '\\') => drop(letters.next()),
            (Some(open), _) => quote = quote.filter(|_| letter != open),
            (None, '"' | '\'') if !previous.is_alphanumeric() => quote = Some(letter),
            (None, '(' | '[') => depth += 1,
            (None, ')' | ']') => depth -= 1,
            (None, _) => is_compound |= depth == 0 && matches!(letter, ' ' | ':'),
        }
        previous = letter;
    }
    if is_compound { format!("({value})") } else { value.to_owned() }
}

impl<'a> Term<'a> {
    /// The words are in prefix order, and may stop short.
    pub fn of(words: &'a str) -> Term<'a> {
        Term::read(&mut words.split_whitespace())
    }

    fn read(words: &mut impl Iterator<Item = &'a str>) -> Term<'a> {
        let Some((tag, rest)) = words.next().and_then(|word| word.split_at_checked(1)) else {
            return Term::LeftOut;
        };
        let mut parts = rest.splitn(3, '/');
        let number = parts.next().and_then(|number| number.parse::<u32>().ok());
        match (tag, number, parts.next(), parts.next()) {
            ("n", ..) => Term::Number(rest),
            ("f", ..) => Term::Function,
            ("c", Some(code), ..) => Term::Char(char::from_u32(code).unwrap_or(char::REPLACEMENT_CHARACTER)),
            ("t", Some(bits), Some(size), Some(units)) => packed_text(bits, size, units),
            ("k", Some(count), Some(package), Some(name)) => {
                let mut fields: Vec<_> = (0..count).take(MOST_FIELDS).map(|_| Term::read(words)).collect();
                // A class's dictionary is no part of the value.
                fields.retain(|field| !matches!(field, Term::Built { name, .. } if name.starts_with("C:")));
                Term::Built { package, name, fields }
            }
            _ => Term::Unevaluated,
        }
    }

    /// With `_` for what was never evaluated.
    pub fn spell(&self) -> String {
        let (package, name, fields) = match self {
            Term::Unevaluated => return UNEVALUATED.to_owned(),
            Term::LeftOut => return LEFT_OUT.to_owned(),
            Term::Function => return "<fn>".to_owned(),
            Term::Number(digits) => return (*digits).to_owned(),
            Term::Char(c) => return show(&Value::Char(*c), Language::Haskell),
            Term::Text { start, is_whole } => return quoted(start) + if *is_whole { "" } else { LEFT_OUT },
            Term::Built { package, name, fields } => (*package, *name, fields),
        };
        let operands = || fields.iter().map(|field| operand(&field.spell())).collect::<Vec<_>>();
        match (package, name) {
            (_, ":") => self.spell_list(),
            (TUPLE, _) => spell_tuple(fields.iter()),
            _ if let Some(entries) = self.entries() => {
                let spell = |entry: &&[Term]| match entry {
                    [item] => item.spell(),
                    pair => spell_tuple(pair.iter()),
                };
                format!("fromList [{}]", entries.iter().map(spell).collect::<Vec<_>>().join(","))
            }
            // A `Node` is that of `Data.Tree`, which hides nothing.
            _ if OPAQUE_PACKAGES.contains(&package) && name != "Node" => format!("<{package}>"),
            _ if name.starts_with(':') => operands().join(&format!(" {} ", name.replace(":%", "%"))),
            _ => [name.to_owned()].into_iter().chain(operands()).collect::<Vec<_>>().join(" "),
        }
    }

    fn spell_list(&self) -> String {
        let (mut items, end) = self.items();
        let is_cut = matches!(end, Term::LeftOut);
        items.pop_if(|last| is_cut && matches!(last, Term::LeftOut));
        let text = chars(&items).filter(|text| !text.is_empty());
        let mut items: Vec<_> = items.into_iter().map(Term::spell).collect();
        match text {
            Some(text) if end.is_nil() => quoted(&text),
            Some(text) if is_cut => quoted(&text) + LEFT_OUT,
            Some(text) => format!("{} ++ {}", quoted(&text), end.spell()),
            None if end.is_nil() || is_cut => {
                items.extend(is_cut.then(|| LEFT_OUT.to_owned()));
                format!("[{}]", items.join(","))
            }
            None => items.iter().map(|item| operand(item) + ":").collect::<String>() + &end.spell(),
        }
    }

    /// `None` if a part of it is missing, or it is not of the type.
    pub fn value(&self, kind: &Type) -> Option<Value> {
        let boxed = |content: &Term, kind| content.value(kind).map(Box::new);
        let (name, fields) = match self {
            Term::Built { name, fields, .. } => (*name, &fields[..]),
            _ => ("", &[][..]),
        };
        match (kind, self) {
            (Type::Int | Type::Sized(_), Term::Number(digits)) => Value::integer(digits),
            (Type::Float, Term::Number(digits)) => digits.parse().ok().map(Value::Float),
            (Type::Char, Term::Char(c)) => Some(Value::Char(*c)),
            (Type::Bool, _) => ["False", "True"].contains(&name).then(|| Value::Bool(name == "True")),
            (Type::Text, Term::Text { start, is_whole: true }) => Some(Value::String(start.clone())),
            (Type::String, _) => chars(&self.whole_list()?).map(Value::String),
            (Type::List(item), _) => {
                self.whole_list()?.iter().map(|term| term.value(item)).collect::<Option<_>>().map(Value::List)
            }
            (Type::Tuple(kinds), Term::Built { package: TUPLE, .. }) => {
                values(fields, kinds).map(Value::Tuple)
            }
            (Type::Option(content), _) => match (name, fields) {
                ("Nothing", []) => Some(Value::None),
                ("Just", [field]) => boxed(field, content).map(Value::Some),
                _ => None,
            },
            (Type::Result(ok, err), _) => match (name, fields) {
                ("Right", [field]) => boxed(field, ok).map(Value::Ok),
                ("Left", [field]) => boxed(field, err).map(Value::Err),
                _ => None,
            },
            (Type::Set(item), _) => {
                let items = self.entries()?.into_iter().map(|entry| entry.first()?.value(item));
                items.collect::<Option<_>>().map(Value::Set)
            }
            (Type::Map(key, value), _) => {
                let pair = |entry: &[Term]| entry.first()?.value(key).zip(entry.get(1)?.value(value));
                self.entries()?.into_iter().map(pair).collect::<Option<_>>().map(Value::Map)
            }
            (Type::Declared(declared), _) => {
                match (declared.constructor_named(name), &declared.constructors()[..]) {
                    (Some(known), _) => Some(Value::data(&known.tag, values(fields, &known.fields)?)),
                    // A `newtype` leaves nothing on the heap.
                    (None, [Constructor { tag, fields: kinds }]) if !declared.is_recursive() => {
                        Some(Value::data(tag, values(std::slice::from_ref(self), kinds)?))
                    }
                    (None, _) => None,
                }
            }
            _ => None,
        }
    }

    fn is_nil(&self) -> bool {
        matches!(self, Term::Built { name: "[]", .. })
    }

    /// Those at the front of a list, and what follows them.
    fn items(&self) -> (Vec<&Term<'a>>, &Term<'a>) {
        let (mut items, mut rest) = (Vec::new(), self);
        while let Term::Built { name: ":", fields, .. } = rest
            && let [item, next] = &fields[..]
        {
            items.push(item);
            rest = next;
        }
        (items, rest)
    }

    fn whole_list(&self) -> Option<Vec<&Term<'a>>> {
        let (items, end) = self.items();
        end.is_nil().then_some(items)
    }

    /// Of a map or a set, in order: a key and its value, or one item. A node's size is not among its fields.
    fn entries(&self) -> Option<Vec<&[Term<'a>]>> {
        match self {
            Term::Built { package: CONTAINERS, name: "Tip", fields } if fields.is_empty() => Some(Vec::new()),
            Term::Built { package: CONTAINERS, name: "Bin", fields } if fields.len() > 2 => {
                let (entry, sides) = fields.split_at(fields.len() - 2);
                // Where the log stops short, the missing side stands for its entries.
                let side = |at: usize| sides[at].entries().unwrap_or_else(|| vec![&sides[at..=at]]);
                Some([side(0), vec![entry], side(1)].concat())
            }
            _ => None,
        }
    }
}

fn values(terms: &[Term], kinds: &[Type]) -> Option<Vec<Value>> {
    let pairs = (terms.len() == kinds.len()).then(|| terms.iter().zip(kinds))?;
    pairs.map(|(term, kind)| term.value(kind)).collect()
}

fn chars(items: &[&Term]) -> Option<String> {
    items.iter().map(|item| if let Term::Char(c) = item { Some(*c) } else { None }).collect()
}

fn quoted(text: &str) -> String {
    show(&Value::String(text.to_owned()), Language::Haskell)
}

fn spell_tuple<'t>(fields: impl Iterator<Item = &'t Term<'t>>) -> String {
    format!("({})", fields.map(Term::spell).collect::<Vec<_>>().join(","))
}

fn packed_text(bits: u32, size: &str, units: &str) -> Term<'static> {
    let units: Vec<u16> = units.split(',').filter_map(|unit| unit.parse::<u16>().ok()).collect();
    let bytes: Vec<_> = units.iter().map(|unit| *unit as u8).collect();
    let start =
        if bits == 16 { String::from_utf16_lossy(&units) } else { String::from_utf8_lossy(&bytes).into() };
    Term::Text { start, is_whole: size.parse() == Ok(units.len()) }
}

#[test]
fn heap_words_are_read_as_data_unless_a_part_is_missing() {
    let kind = Type::List(Type::Tuple(vec![Type::Int, Type::String]).into());
    let value = Value::List(vec![Value::Tuple(vec![Value::Int(-1), Value::String(String::new())])]);
    assert_eq!(Term::of("k2/ghc/: k2/tuple/ n-1 k0/ghc/[] k0/ghc/[]").value(&kind), Some(value));
    for partial in ["k2/ghc/: k2/tuple/ n-1 k0/ghc/[] _", "k2/ghc/: _ k0/ghc/[]", "k2/ghc/: k2/tuple/ n-1"] {
        assert_eq!(Term::of(partial).value(&kind), None, "{partial}");
    }
}
