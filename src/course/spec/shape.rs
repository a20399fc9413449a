//! Validates the shape of one generated param against its type.

mod bounds;
mod keys;

use std::collections::BTreeMap;
use std::sync::Arc;

use indexmap::IndexMap;

use self::bounds::{ints, range, sequence};
use self::keys::check_keys;
use super::place::{Place, SpecError};
use super::raw_generate::RawShape;
use crate::value::shape::{Constructors, Container, FunctionShape, Order, Scale, Shape, Variant};
use crate::value::{Constructor, Declared, Type, Value, Width};

/// Simplest first. Every letter here changes case the same way in both languages.
const DEFAULT_ALPHABET: &str =
    "ab Aé1cdefghijklmnopqrstuvwxyzBCDEFGHIJKLMNOPQRSTUVWXYZ023456789.,-_!?'\"\\(:ÉñλЖ日🙂";
const DEFAULT_RANGE: (i64, i64) = (-1000, 1000);
const DEFAULT_DEPTH: usize = 12;
const DEEPEST: usize = 100;
/// The nodes of a recursive value, by how many sequences there are around it.
const MOST_NODES: [usize; 4] = [20, 5, 3, 2];

/// What a shape hands down to those inside it.
#[derive(Clone, Copy)]
struct Inherited<'a> {
    /// `None` if the range holds no whole number.
    ints: Option<(i64, i64)>,
    floats: (f64, f64),
    alphabet: &'a str,
    depth: usize,
    constructors: Option<(&'a Place<'a>, &'a IndexMap<String, Vec<RawShape>>)>,
    sequences_around: usize,
    is_param: bool,
    /// The recursive type that this is a part of, and how many more levels of it there may be.
    within: Option<(&'a Declared, usize)>,
}

/// The shapes of declared types, by name, levels and sequences around, while nothing inherited changes.
type Known = BTreeMap<(String, usize, usize), Option<Shape>>;

pub fn of_param(place: &Place, raw: &RawShape, kind: &Type) -> Result<Shape, SpecError> {
    let (low, high) = DEFAULT_RANGE;
    let defaults = Inherited {
        ints: Some(DEFAULT_RANGE),
        floats: (low as f64, high as f64),
        alphabet: DEFAULT_ALPHABET,
        depth: DEFAULT_DEPTH,
        constructors: None,
        sequences_around: 0,
        is_param: true,
        within: None,
    };
    let too_shallow = || {
        place.key("depth").flaw(
            format!("no `{kind}` can be made within this depth"),
            "raise `depth`, or list values in `one_of`",
        )
    };
    build(place, Some(raw), kind, defaults, &mut Known::new())?.ok_or_else(too_shallow)
}

/// `None` if no value fits in the levels that are left.
fn build<'a>(
    place: &Place,
    written: Option<&'a RawShape>,
    kind: &Type,
    mut inherited: Inherited<'a>,
    known: &mut Known,
) -> Result<Option<Shape>, SpecError> {
    let (default, mut fresh) = (RawShape::default(), Known::new());
    let raw = written.unwrap_or(&default);
    let known = if raw.has_only_length() { known } else { &mut fresh };
    if let Some(raw) = written {
        check_keys(place, raw, kind, inherited.is_param)?;
        inherited = inherit(place, raw, inherited)?;
    }
    inherited.is_param = false;
    let table = place.key("constructors");
    let own = (!raw.constructors.is_empty()).then_some((&table, &raw.constructors));
    let inherited = Inherited { constructors: own.or(inherited.constructors), ..inherited };
    if let Some(choices) = &raw.one_of {
        return Ok(Some(choice(place.key("one_of").values(choices, kind)?)));
    }
    let deeper = Inherited { sequences_around: inherited.sequences_around + 1, ..inherited };
    let item =
        |kind, inherited, known| build(&place.key("items"), raw.items.as_deref(), kind, inherited, known);
    let sequence = |container, item: Option<Shape>, empty| match item {
        Some(item) => sequence(place, raw, container, item, inherited.sequences_around).map(Some),
        None => Ok(Some(choice([empty]))),
    };
    Ok(match kind {
        Type::Int => Some(ints(place, Width::I64, inherited.ints)?),
        Type::Sized(width) => Some(ints(place, *width, inherited.ints)?),
        Type::Float => Some(Shape::Scalar(Scale::floats(inherited.floats.0, inherited.floats.1))),
        Type::Bool => Some(choice([false, true].map(Value::Bool))),
        Type::Char => Some(choice(inherited.alphabet.chars().map(Value::Char))),
        Type::String | Type::Text => {
            sequence(Container::String, item(&Type::Char, deeper, known)?, Value::String(String::new()))?
        }
        Type::List(inner) => sequence(Container::List, item(inner, deeper, known)?, Value::List(Vec::new()))?,
        Type::Set(inner) => sequence(Container::Set, item(inner, deeper, known)?, Value::Set(Vec::new()))?,
        Type::Map(..) => {
            let entry = fields(&place.key("fields"), raw.fields.as_deref(), kind.arguments(), deeper, known)?
                .map(Shape::tuple);
            sequence(Container::Map, entry, Value::Map(Vec::new()))?
        }
        Type::Tuple(kinds) => {
            fields(&place.key("fields"), raw.fields.as_deref(), kinds, inherited, known)?.map(Shape::tuple)
        }
        Type::Option(content) => Some(
            item(content, inherited, known)?
                .map_or_else(|| choice([Value::None]), |content| Shape::Option(content.into())),
        ),
        Type::Result(..) => {
            let sides =
                fields(&place.key("fields"), raw.fields.as_deref(), kind.arguments(), inherited, known)?;
            sides
                .and_then(|mut sides| sides.pop().zip(sides.pop()))
                .map(|(err, ok)| Shape::Result(ok.into(), err.into()))
        }
        Type::Declared(declared) => of_declared(place, raw, declared, inherited, known)?,
        Type::Function(arguments, result) => {
            // An argument may be any integer that another param holds.
            let wide = Inherited { ints: Some((i64::MIN, i64::MAX)), ..deeper };
            let shapes = fields(place, None, arguments, wide, &mut Known::new())?;
            shapes.zip(item(result, deeper, known)?).map(|(shapes, result)| {
                let arguments = arguments.iter().cloned().zip(shapes).collect();
                Shape::Function(Box::new(FunctionShape::new(arguments, result)))
            })
        }
    })
}

fn inherit<'a>(
    place: &Place,
    raw: &'a RawShape,
    mut inherited: Inherited<'a>,
) -> Result<Inherited<'a>, SpecError> {
    if let Some(toml) = &raw.range {
        (inherited.ints, inherited.floats) = range(&place.key("range"), toml)?;
    }
    inherited.alphabet = raw.alphabet.as_deref().unwrap_or(inherited.alphabet);
    if inherited.alphabet.is_empty() {
        return Err(place.key("alphabet").flaw("the alphabet is empty", "give at least one character"));
    }
    inherited.depth = raw.depth.unwrap_or(inherited.depth);
    if !(1..=DEEPEST).contains(&inherited.depth) {
        let help = "build a deeper value in the call";
        return Err(place.key("depth").flaw(format!("a depth is a whole number from 1 to {DEEPEST}"), help));
    }
    Ok(inherited)
}

fn choice(values: impl IntoIterator<Item = Value>) -> Shape {
    Shape::Scalar(Scale::choices(values))
}

fn fields<'a, 'k>(
    place: &Place,
    raws: Option<&'a [RawShape]>,
    kinds: impl IntoIterator<Item = &'k Type>,
    inherited: Inherited<'a>,
    known: &mut Known,
) -> Result<Option<Vec<Shape>>, SpecError> {
    let field = |(index, kind)| {
        build(&place.index(index), raws.and_then(|raws| raws.get(index)), kind, inherited, known)
    };
    kinds.into_iter().enumerate().map(field).collect()
}

fn of_declared<'a>(
    place: &Place,
    raw: &'a RawShape,
    declared: &'a Declared,
    mut inherited: Inherited<'a>,
    known: &mut Known,
) -> Result<Option<Shape>, SpecError> {
    let continues =
        |(outer, _): &(&Declared, usize)| Type::Tuple(declared.field_types()).declared().contains(outer);
    let levels = inherited.within.filter(continues).map_or(inherited.depth, |(_, levels)| levels);
    let around = inherited.sequences_around.min(MOST_NODES.len() - 1);
    let key = (declared.name().to_owned(), levels, around);
    if let Some(shape) = known.get(&key).or((levels == 0).then_some(&None)) {
        return Ok(shape.clone());
    }
    let is_recursive = declared.is_recursive();
    inherited.within = is_recursive.then_some((declared, levels - 1));
    inherited.sequences_around = around.max(is_recursive.into());
    let mut variants = Vec::new();
    for Constructor { tag, fields: kinds } in declared.constructors() {
        let (place, raws) = match inherited.constructors {
            Some((table, named))
                if raw.fields.is_none()
                    && let Some(raws) = named.get(&tag.name) =>
            {
                (table.key(&tag.name), Some(&raws[..]))
            }
            _ => (place.key("fields"), raw.fields.as_deref()),
        };
        let shapes = fields(&place, raws, &kinds, inherited, known)?;
        variants.extend(shapes.map(|fields| Variant { tag, fields }));
    }
    let shape = if declared.field_types().is_empty() {
        Some(choice(variants.iter().map(|variant| Value::data(&variant.tag, Vec::new()))))
    } else {
        let order = Order { sorted: raw.sorted, distinct: raw.distinct };
        let constructors = Constructors::new(variants, is_recursive.then_some(MOST_NODES[around]), order);
        constructors.map(Arc::new).map(Shape::Data)
    };
    Ok(known.entry(key).or_insert(shape).clone())
}
