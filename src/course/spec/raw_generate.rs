//! A check's `generate` key as it is written.

use std::fmt;

use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};

/// How many inputs to make, or a table that also shapes them.
#[derive(JsonSchema)]
#[schemars(untagged, rename = "Generate")]
pub enum RawGenerate {
    Count(#[schemars(range(min = 0, max = 10_000))] i64),
    Table(RawGenerateTable),
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(inline)]
pub struct RawGenerateTable {
    /// At most how many inputs to make. By default, 100.
    #[schemars(range(min = 0, max = 10_000))]
    pub count: Option<i64>,
    /// The shape of each param that the defaults don't suit.
    #[serde(default)]
    pub params: IndexMap<String, RawShape>,
}

/// Which values of a type to draw from.
#[derive(Default, PartialEq, Deserialize, JsonSchema)]
#[serde(deny_unknown_fields, expecting = "a table")]
#[schemars(rename = "Shape")]
pub struct RawShape {
    /// [low, high] for ints and floats at any depth, both ends included.
    #[schemars(with = "Option<[f64; 2]>")]
    pub range: Option<toml::Value>,
    /// The characters of chars and strings at any depth.
    #[schemars(length(min = 1))]
    pub alphabet: Option<String>,
    /// [low, high], or one number, for this list, set, string or map.
    #[schemars(with = "Option<Length>")]
    pub length: Option<toml::Value>,
    /// How many levels a recursive type may have, at any depth. By default, 12.
    #[schemars(range(min = 1, max = 100))]
    pub depth: Option<usize>,
    /// Whether this list or string is in ascending order, or this declared type's ints from left to right.
    #[serde(default)]
    pub sorted: bool,
    /// Whether no item of this list or string repeats, or no int of this declared type.
    #[serde(default)]
    pub distinct: bool,
    /// Whether no first field repeats in this list of tuples.
    #[serde(default)]
    pub distinct_keys: bool,
    /// Whether the lists or strings in this list are all as long as the first.
    #[serde(default)]
    pub rectangular: bool,
    /// An earlier param that this list or string is as long as.
    pub same_length_as: Option<String>,
    /// The only values to draw from.
    #[schemars(with = "Option<Vec<serde_json::Value>>", length(min = 1))]
    pub one_of: Option<Vec<toml::Value>>,
    /// The shape of a list's or set's items, of an option's content, or of a function's results.
    pub items: Option<Box<RawShape>>,
    /// The shapes of a tuple's fields, a map's key and value, a result's ok and err, or the fields of a type's only constructor.
    pub fields: Option<Vec<RawShape>>,
    /// The shapes of the fields of declared types' constructors, at any depth.
    #[serde(default)]
    pub constructors: IndexMap<String, Vec<RawShape>>,
}

impl RawShape {
    /// Whether it changes nothing for the types inside.
    pub fn has_only_length(&self) -> bool {
        *self == RawShape { length: self.length.clone(), ..RawShape::default() }
    }
}

#[derive(Deserialize, JsonSchema)]
#[serde(untagged)]
#[schemars(inline)]
pub enum Length {
    Exactly(usize),
    Between([usize; 2]),
}

/// Serde's untagged enums would lose the position and the cause of a slip inside the table.
impl<'de> Deserialize<'de> for RawGenerate {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<RawGenerate, D::Error> {
        struct CountOrTable;

        impl<'de> Visitor<'de> for CountOrTable {
            type Value = RawGenerate;

            fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
                f.write_str("a whole number or a table")
            }

            fn visit_i64<E: de::Error>(self, count: i64) -> Result<RawGenerate, E> {
                Ok(RawGenerate::Count(count))
            }

            fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<RawGenerate, A::Error> {
                RawGenerateTable::deserialize(MapAccessDeserializer::new(map)).map(RawGenerate::Table)
            }
        }

        deserializer.deserialize_any(CountOrTable)
    }
}
